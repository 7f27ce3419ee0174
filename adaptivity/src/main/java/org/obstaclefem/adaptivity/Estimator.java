package org.obstaclefem.adaptivity;

import org.obstaclefem.core.Solution;
import org.obstaclefem.core.plugin.Pluggable;

/** Estimates the error of a solution, triangle by triangle. */
@Pluggable
@FunctionalInterface
public interface Estimator {
    Estimate estimate(Solution solution);

    /** The residual estimator, with the parts residual, jump, penetration, complementarity and oscillation. */
    static Estimator residual() {
        return ResidualEstimator::estimate;
    }
}
