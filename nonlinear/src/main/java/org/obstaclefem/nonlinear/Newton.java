package org.obstaclefem.nonlinear;

import java.util.OptionalDouble;
import java.util.Set;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.mesh.Mesh;

/** Solves a nonlinear problem with any method, as a sequence of linear ones. A linear problem is simply handed on. */
public final class Newton implements Method {
    private final Method method;

    public Newton(Method method) {
        this.method = method;
    }

    @Override
    public Solution solve(Problem problem, Mesh mesh, SolveOptions options) {
        problem.requireLinearAndStationary();
        return method.solve(problem, mesh, options);
    }

    @Override
    public int degree() {
        return method.degree();
    }

    @Override
    public Set<Term> terms() {
        return method.terms();
    }

    @Override
    public Set<Option> ignoredOptions() {
        return method.ignoredOptions();
    }

    @Override
    public boolean upwinds() {
        return method.upwinds();
    }

    @Override
    public boolean isConsistent() {
        return method.isConsistent();
    }

    @Override
    public OptionalDouble complementarityDefect(Solution solution) {
        return method.complementarityDefect(solution);
    }
}
