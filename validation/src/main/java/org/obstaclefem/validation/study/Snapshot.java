package org.obstaclefem.validation.study;

import java.util.Optional;
import org.obstaclefem.adaptivity.Estimate;
import org.obstaclefem.adaptivity.FreeBoundary;
import org.obstaclefem.core.Solution;

/**
 * The objects behind a step's numbers.
 *
 * @param freeBoundary absent if the plan skips the errors, or the domain has no obstacle
 */
public record Snapshot(Solution solution, Optional<Estimate> estimate, Optional<FreeBoundary> freeBoundary) {}
