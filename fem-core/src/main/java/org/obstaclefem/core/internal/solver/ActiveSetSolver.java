package org.obstaclefem.core.internal.solver;

import org.obstaclefem.core.ContactSolver;
import org.obstaclefem.core.ContactSystem;

/**
 * The primal-dual active set method of Gustafsson, Stenberg and Videman: start without the obstacle, then solve exactly
 * on each active set in turn. Their algorithms can cycle; where this one does, a line search breaks the cycle.
 */
public final class ActiveSetSolver implements ContactSolver {
    /** The relative error of a linear solve that stands for an exact one. */
    private static final double EXACT = 1e-8;

    /** So many steps in a row that are not the smallest yet count as a cycle. */
    private static final int PATIENCE = 25;

    @Override
    public void solve(ContactSystem system) {
        system.release();
        NewtonSolver.iterate(system, accuracy -> system.activeSetStep(1, accuracy), step -> 1, EXACT, PATIENCE);
    }

    @Override
    public boolean startsFromCoarserMesh() {
        return false;
    }
}
