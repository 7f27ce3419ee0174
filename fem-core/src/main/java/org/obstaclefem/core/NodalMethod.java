package org.obstaclefem.core;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.core.internal.assembly.Formulation;
import org.obstaclefem.core.internal.contact.Complementarity;
import org.obstaclefem.core.internal.solver.MatrixProblem;
import org.obstaclefem.core.internal.solver.NestedIteration;
import org.obstaclefem.mesh.Mesh;

/**
 * Linear elements with lower ≤ u_h ≤ upper at the vertices, and a kernel's A and f. There is no multiplier space: λ at
 * a vertex is its residual over the integral of its hat function.
 */
public final class NodalMethod implements Method {
    private final Formulation formulation;

    public NodalMethod(Kernel kernel) {
        formulation = new Formulation(Element.lagrange(1), Optional.empty(), kernel, false);
    }

    /** The discrete problem, for a method that solves it in its own way. */
    public DiscreteProblem assemble(Problem problem, Mesh mesh) {
        return MatrixProblem.of(formulation, problem, mesh);
    }

    @Override
    public Solution solve(Problem problem, Mesh mesh, SolveOptions options) {
        return NestedIteration.solve(formulation, problem, mesh, options);
    }

    @Override
    public int degree() {
        return 1;
    }

    @Override
    public Set<Term> terms() {
        return formulation.terms();
    }

    @Override
    public OptionalDouble complementarityDefect(Solution solution) {
        return OptionalDouble.of(Complementarity.nodalDefect(solution));
    }

    @Override
    public boolean upwinds() {
        return formulation.upwinds();
    }
}
