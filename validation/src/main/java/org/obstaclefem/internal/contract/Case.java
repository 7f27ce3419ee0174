package org.obstaclefem.internal.contract;

import org.obstaclefem.core.Method;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.TimeStepping;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.nonlinear.Newton;

/** A problem with its mesh. */
public record Case(Problem problem, Mesh mesh) {
    public Case refined(int times) {
        return new Case(problem, mesh.refine(times));
    }

    /** Solves it, inside the loops over time and over Newton's steps where it needs them. */
    public Solution solve(Method method, SolveOptions options) {
        Method inner = problem.isNonlinear() ? new Newton(method) : method;
        return (problem.timeline().isPresent() ? new TimeStepping(inner) : inner).solve(problem, mesh, options);
    }
}
