package org.obstaclefem.core.internal.solver;

import java.util.Optional;
import java.util.function.Supplier;
import org.obstaclefem.InputException;
import org.obstaclefem.core.Alpha;
import org.obstaclefem.core.ContactSolver;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.MultiplierSpace;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.StabilizedKernel;
import org.obstaclefem.core.internal.assembly.Findings;
import org.obstaclefem.core.internal.assembly.Formulation;
import org.obstaclefem.core.internal.assembly.Layout;
import org.obstaclefem.core.internal.contact.Discretization;
import org.obstaclefem.core.internal.contact.SingularContact;
import org.obstaclefem.core.internal.linear.LinearSolvers;
import org.obstaclefem.core.reuse.Workspace;
import org.obstaclefem.internal.algebra.contact.NewtonSystem;
import org.obstaclefem.internal.algebra.sparse.NotPositiveDefiniteException;
import org.obstaclefem.internal.algebra.sparse.UnsolvableException;
import org.obstaclefem.mesh.Ancestry;
import org.obstaclefem.mesh.Mesh;

/** Solves on a mesh by way of the meshes that it was refined from. */
public final class NestedIteration {
    private static final double NANOSECONDS = 1e9;

    /**
     * From this degree on, a mesh without a parent is first solved with quadratic elements, which find the contact
     * cheaply.
     */
    private static final int HIGH_DEGREE = 4;

    private static final int FEWEST_TRIANGLES = 100;
    private static final Formulation QUADRATIC = new Formulation(
            Element.lagrange(2), Optional.of(MultiplierSpace.bernstein(0)), new StabilizedKernel(Alpha.auto()), false);

    private NestedIteration() {}

    public static Solution solve(Formulation formulation, Problem problem, Mesh mesh, SolveOptions options) {
        return solve(formulation, problem, mesh, options, false);
    }

    /** A preliminary solution only serves as the start of another solve. */
    private static Solution solve(
            Formulation formulation, Problem problem, Mesh mesh, SolveOptions options, boolean preliminary) {
        long begun = System.nanoTime();
        Optional<Solution> earlier = options.solver().startsFromCoarserMesh()
                ? earlier(formulation, problem, mesh, options)
                : Optional.empty();
        long assembling = System.nanoTime();
        Workspace workspace = options.workspace().orElseGet(Workspace::new);
        Discretization discretization = assemble(formulation, problem, mesh, options, workspace);
        double assemble = (System.nanoTime() - assembling) / NANOSECONDS;
        Start start = Start.of(discretization.equations().setting(), earlier);
        earlier.filter(solution -> start.kind() == Start.Kind.COARSER).ifPresent(discretization::inheritContact);
        SolveContext context = new SolveContext(discretization, options);
        double[] lambda = solve(context, start, preliminary, workspace);
        Solution.Effort effort = new Solution.Effort(
                discretization.equations().space().dimension(),
                discretization.multiplierDofs(),
                context.tally().steps(),
                assemble,
                (System.nanoTime() - begun) / NANOSECONDS - assemble);
        return context.tally().attachTo(discretization.solution(start.u(), lambda, effort));
    }

    private static Discretization assemble(
            Formulation formulation, Problem problem, Mesh mesh, SolveOptions options, Workspace workspace) {
        Layout layout = Discretization.layout(formulation, mesh, workspace);
        if (LinearSolvers.strategy(options).startsWithMultigrid(layout.space().size())) {
            layout.prepareTransfers();
        }
        return Discretization.of(formulation, problem, layout, workspace);
    }

    /** Moves the start's vector to the solution, and returns the multipliers. */
    private static double[] solve(SolveContext context, Start start, boolean preliminary, Workspace workspace) {
        Findings findings = context.equations().findings();
        try {
            if (findings.mayBeIndefinite()) {
                context.requireDefinite();
            }
            findings.notices().forEach(context.options()::report);
            return iterate(context, start, preliminary, context.system(workspace));
        } catch (NotPositiveDefiniteException e) {
            throw findings.indefinite();
        } catch (UnsolvableException e) {
            throw new SolveException(String.valueOf(e.getMessage()), e);
        }
    }

    private static double[] iterate(SolveContext context, Start start, boolean preliminary, NewtonSystem system) {
        ContactSolver solver = context.options().solver();
        IteratedSystem.Beginning beginning =
                start.kind() == Start.Kind.COLD ? IteratedSystem.Beginning.COLD : IteratedSystem.Beginning.WARM;
        Optional<SingularContact> singular = context.discretization().singularContact();
        if (singular.isPresent()) {
            MultiplierSequence sequence = new MultiplierSequence(context, singular.get(), system, start.u());
            double[] lambda = sequence.solve(solver, beginning);
            context.tally().add("outerSteps", sequence.rounds());
            return lambda;
        }
        StoppingRule rule = StoppingRule.from(start, context.equations(), preliminary);
        Iteration iteration = new Iteration(context, context.discretization().constraints(), rule, system, start.u());
        new IteratedSystem(context, iteration, beginning, Optional.empty()).solveBy(solver);
        return iteration.finish();
    }

    /**
     * The given start if it is on this mesh or its parent, or if there is no parent; else the solution on the parent.
     */
    private static Optional<Solution> earlier(
            Formulation formulation, Problem problem, Mesh mesh, SolveOptions options) {
        SolveOptions quiet = options.withNotices(notice -> {}).withoutWorkspace();
        Optional<Mesh> parent = mesh.ancestry().map(Ancestry::parent);
        Supplier<Optional<Solution>> lowerDegree = () -> parent.isEmpty()
                        && formulation.element().degree() >= HIGH_DEGREE
                        && mesh.triangleCount() >= FEWEST_TRIANGLES
                ? Optional.of(solve(QUADRATIC, problem, mesh, quiet, true))
                : Optional.empty();
        Optional<Solution> given = options.start()
                .filter(start -> parent.isEmpty()
                        || start.mesh().equals(mesh)
                        || start.mesh().equals(parent.get()));
        try {
            // The data of a time step or a Newton step live on this mesh alone.
            return given.or(() -> parent.filter(p -> !problem.isBoundToMesh())
                            .map(p -> solve(formulation, problem, p, quiet, true)))
                    .or(lowerDegree);
        } catch (InputException | SolveException e) {
            // A coarse mesh can fail where the fine one does not; a real fault will show again on the fine one.
            return Optional.empty();
        }
    }
}
