package org.obstaclefem.core.internal;

import org.obstaclefem.core.ContactSolver;
import org.obstaclefem.core.internal.solver.ActiveSetSolver;
import org.obstaclefem.core.internal.solver.NewtonSolver;
import org.obstaclefem.core.plugin.Plugin;

/** Contributes the two contact solvers. */
public final class CorePlugin extends Plugin {
    public CorePlugin() {}

    @Override
    protected void configure() {
        add(
                ContactSolver.class,
                "newton",
                "Newton's method with nested iteration and a line search as safeguard",
                new NewtonSolver());
        add(
                ContactSolver.class,
                "active-set",
                "the paper's primal-dual active set method, from the solution without obstacle",
                new ActiveSetSolver());
    }
}
