package org.obstaclefem.core;

import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Vector;

/**
 * A discrete contact problem as a solver sees it: a convex, piecewise quadratic function J to minimize, and a current
 * iterate. The system counts the steps, and throws a {@link SolveException} when there have been too many.
 */
public interface ContactSystem {
    /** Moves the iterate to the solution without the obstacles, where that exists. */
    void release();

    /** The softening at which to begin a continuation; 1 if the iterate is already close. */
    double initialSoftening();

    /**
     * A primal-dual step: multipliers of the wrong sign leave the active set, violated conditions enter it, and the
     * linear system of the new set is solved. Such steps are fast when taken whole, but they can cycle.
     *
     * @param softening the factor ρ ≥ 1 on the block C; at 1 the problem is the true one
     * @param accuracy the relative error that the step may have while the active set is changing
     */
    Step activeSetStep(double softening, double accuracy);

    /**
     * A primal-dual step without softening. If the active set changes in few places only, the iterate is first moved by
     * small solves around them, until the set has settled there.
     */
    default Step settlingStep(double accuracy) {
        return activeSetStep(1, accuracy);
    }

    /**
     * Newton's step for J, whose active set solves each triangle's own complementarity problem at the iterate. J falls
     * along it. Where C is diagonal, it is the same as the primal-dual step.
     */
    Step newtonStep(double accuracy);

    /** If not, there is no J: a step's slope is then its product with the residual, and steps may cycle. */
    default boolean isSymmetric() {
        return true;
    }

    /** Whether κ varies so much that parts move as rigid bodies, which whole steps throw on and off the obstacle. */
    default boolean hasStiffParts() {
        return false;
    }

    /** The matrices, for a solver that computes its own iterates. Each call assembles them anew. */
    default DiscreteProblem matrices() {
        throw new UnsupportedOperationException("this system has no matrices");
    }

    /** A copy of the iterate, in the unknowns of {@link #matrices}. */
    default DenseVector iterate() {
        throw new UnsupportedOperationException("this system has no matrices");
    }

    /**
     * Makes this the iterate, which counts as a step, and tells whether it meets the stopping rule. That test costs a
     * linear solve.
     */
    default boolean offer(Vector candidate) {
        throw new UnsupportedOperationException("this system has no matrices");
    }

    /** A direction from the iterate. It is valid until it is taken or the next one is asked for. */
    interface Step {
        /** The energy norm, which includes the change of λ in the norm of C. */
        double size();

        /** Whether the iterate already meets the stopping rule, which it never does under softening. */
        boolean isNegligible();

        /** The derivative of J along the step, at this multiple of it. */
        double slope(double length);

        /** Adds this multiple of the step to the iterate. For a negligible step it does nothing. */
        void take(double length);
    }
}
