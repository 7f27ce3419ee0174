package org.obstaclefem.core.internal.linear;

import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.notice.Notice;
import org.obstaclefem.internal.algebra.linear.LinearSystem;

/** What the user's options mean for a {@link LinearSystem}, and what the user hears of it. */
public final class LinearSolvers {
    private LinearSolvers() {}

    public static LinearSystem.Strategy strategy(SolveOptions options) {
        return switch (options.linearSolver()) {
            case AUTO -> LinearSystem.Strategy.LEAST_WORK;
            case CHOLESKY -> LinearSystem.Strategy.DIRECT;
            case MULTIGRID -> LinearSystem.Strategy.MULTIGRID;
        };
    }

    /** Tells the user if the solver that was asked for has given up. */
    public static void report(LinearSystem.Result result, boolean symmetric, SolveOptions options) {
        if (result.fellBack()) {
            options.report(Notice.of(
                    Notice.Kind.LINEAR_SOLVER,
                    "multigrid stalled, as it can on distorted triangles or under strong advection; falling back to "
                            + (symmetric ? "Cholesky" : "LU")));
        }
    }
}
