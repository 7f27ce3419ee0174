package org.obstaclefem.core.data;

import java.util.OptionalDouble;
import org.obstaclefem.core.Field;

/**
 * An estimate of the error e that the time steps have caused in a solution. It leaves out the error of the mesh.
 *
 * @param l2 the L² norm of e
 * @param energy (∫ κ∇e·∇e + m e²/T)^½, at the end time T, and empty before it; the second term lets an error without a slope count
 * @param largestNorm the largest L² norm that u has had in the run
 * @param values e itself, without derivatives; u − e is the better solution
 */
public record TimeError(double l2, OptionalDouble energy, double largestNorm, Field values) {
    /** The error that a tolerance in time limits. */
    public double relative() {
        return l2 == 0 ? 0 : l2 / largestNorm;
    }
}
