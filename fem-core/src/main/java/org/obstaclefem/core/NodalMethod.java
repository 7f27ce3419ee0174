package org.obstaclefem.core;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntPredicate;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.core.element.FiniteElement;
import org.obstaclefem.core.internal.assembly.Formulation;
import org.obstaclefem.core.internal.contact.NodalBounds;
import org.obstaclefem.core.internal.solver.MatrixProblem;
import org.obstaclefem.core.internal.solver.NestedIteration;
import org.obstaclefem.core.internal.traits.BoundedFunctions;
import org.obstaclefem.internal.gate.Feasibility;
import org.obstaclefem.internal.gate.Gate;
import org.obstaclefem.mesh.Mesh;

/**
 * A kernel's A and f, with the obstacles as bounds on the coefficients of u_h: each lies between those of the
 * obstacles' interpolants. For quadratic elements with bounds at the midpoints of the edges:
 *
 * <pre>
 *   new NodalMethod(Element.lagrange(2), Kernel.mixed(), function -&gt; function &gt;= 3)</pre>
 *
 * <p>There is no multiplier space. The coefficient of λ_h is the residual of a function over its integral. If some
 * functions are unbounded or change their sign, λ_h is the mean of that on each triangle.
 */
public final class NodalMethod implements Method {
    private final Formulation formulation;

    /** Linear elements, bounded at the vertices. */
    public NodalMethod(Kernel kernel) {
        this(Element.lagrange(1), kernel);
    }

    /** With a bound on every coefficient. */
    public NodalMethod(FiniteElement element, Kernel kernel) {
        this(element, kernel, function -> true);
    }

    /**
     * With bounds on some coefficients. An obstacle on a boundary bounds all that sit there.
     *
     * @param bounded chooses among {@link FiniteElement#functions}; each of those must have a positive integral
     */
    public NodalMethod(FiniteElement element, Kernel kernel, IntPredicate bounded) {
        formulation = new Formulation(element, Optional.empty(), kernel, false, BoundedFunctions.of(element, bounded));
    }

    /** The discrete problem, for a method that solves it in its own way. */
    public DiscreteProblem assemble(Problem problem, Mesh mesh) {
        Feasibility.check(problem, mesh, degree());
        return MatrixProblem.of(formulation, problem, mesh);
    }

    @Override
    public Solution solve(Problem problem, Mesh mesh, SolveOptions options) {
        return Gate.isPassed(options)
                ? NestedIteration.solve(formulation, problem, mesh, options)
                : Gate.solve(this, problem, mesh, options);
    }

    @Override
    public int degree() {
        return formulation.element().degree();
    }

    @Override
    public Set<Term> terms() {
        return formulation.terms();
    }

    @Override
    public OptionalDouble complementarityDefect(Solution solution) {
        return OptionalDouble.of(NodalBounds.defect(formulation, solution));
    }

    @Override
    public boolean upwinds() {
        return formulation.upwinds();
    }

    @Override
    public boolean isConsistent() {
        return formulation.kernel().isConsistent();
    }
}
