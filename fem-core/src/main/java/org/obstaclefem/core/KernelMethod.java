package org.obstaclefem.core;

import java.util.OptionalDouble;
import java.util.Set;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.core.element.FiniteElement;
import org.obstaclefem.core.internal.assembly.Formulation;
import org.obstaclefem.core.internal.contact.Complementarity;
import org.obstaclefem.core.internal.contact.NodalBounds;
import org.obstaclefem.core.internal.solver.MatrixProblem;
import org.obstaclefem.core.internal.solver.NestedIteration;
import org.obstaclefem.internal.gate.Feasibility;
import org.obstaclefem.internal.gate.Gate;
import org.obstaclefem.mesh.Mesh;

/**
 * The method that an element, a multiplier space and a kernel define. Assembly, boundary conditions, the elimination
 * of interior functions, nested iteration, the solvers and threads come with it.
 *
 * <pre>
 *   new KernelMethod(Element.lagrange(2), MultiplierSpace.bernstein(0), new StabilizedKernel(Alpha.auto()))</pre>
 */
public final class KernelMethod implements Method {
    private final MultiplierSpace multiplier;
    private final Formulation formulation;

    public KernelMethod(Element element, MultiplierSpace multiplier, Kernel kernel) {
        this((FiniteElement) element, multiplier, kernel);
    }

    /** With any element. */
    public KernelMethod(FiniteElement element, MultiplierSpace multiplier, Kernel kernel) {
        this(element, multiplier, kernel, false);
    }

    private KernelMethod(FiniteElement element, MultiplierSpace multiplier, Kernel kernel, boolean interpolatesData) {
        this.multiplier = multiplier;
        formulation = Formulation.of(element, multiplier, kernel, interpolatesData);
    }

    /** The same method with the load and the obstacles replaced by their Lagrange interpolants. */
    public KernelMethod withInterpolatedData() {
        return new KernelMethod(formulation.element(), multiplier, formulation.kernel(), true);
    }

    /**
     * The discrete problem, for a method that solves it in its own way. Its multipliers are numbered as their space's
     * unknowns are; those of obstacles on the boundary follow, one for each point of a side.
     */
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
    public boolean isConsistent() {
        return formulation.kernel().isConsistent();
    }

    @Override
    public OptionalDouble complementarityDefect(Solution solution) {
        return OptionalDouble.of(
                formulation.multiplier().isPresent()
                        ? Complementarity.defect(formulation, solution)
                        : NodalBounds.defect(formulation, solution));
    }

    @Override
    public boolean upwinds() {
        return formulation.upwinds();
    }
}
