package org.obstaclefem.problems.internal;

/** A formula as bytecode. */
@FunctionalInterface
public interface Compiled {
    /** The fields are u, its two derivatives and λ, for the formulas that have them. */
    double at(double x, double y, double t, double[] fields);
}
