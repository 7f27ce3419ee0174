package org.obstaclefem.core.internal.solver;

import java.util.Optional;
import java.util.function.Supplier;
import org.obstaclefem.InputException;
import org.obstaclefem.core.Alpha;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.MultiplierSpace;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.StabilizedKernel;
import org.obstaclefem.core.internal.assembly.Formulation;
import org.obstaclefem.core.internal.contact.Discretization;
import org.obstaclefem.mesh.Ancestry;
import org.obstaclefem.mesh.Mesh;

/** Solves on a mesh by way of the meshes that it was refined from. */
public final class NestedIteration {
    private static final double NANOSECONDS = 1e9;

    /** From this degree on, a mesh without a parent is first solved with quadratic elements, which find the contact cheaply. */
    private static final int HIGH_DEGREE = 4;

    private static final int FEWEST_TRIANGLES = 100;
    private static final Formulation QUADRATIC = new Formulation(
            Element.lagrange(2), Optional.of(MultiplierSpace.bernstein(0)), new StabilizedKernel(Alpha.auto()), false);

    private NestedIteration() {}

    public static Solution solve(Formulation formulation, Problem problem, Mesh mesh, SolveOptions options) {
        long begun = System.nanoTime();
        Optional<Solution> earlier = options.solver().startsFromCoarserMesh()
                ? earlier(formulation, problem, mesh, options)
                : Optional.empty();
        long assembling = System.nanoTime();
        Discretization discretization = Discretization.of(formulation, problem, mesh, options.start());
        double assemble = (System.nanoTime() - assembling) / NANOSECONDS;
        Start start = Start.of(discretization.equations().setting(), earlier);
        earlier.filter(solution -> start.kind() == Start.Kind.COARSER).ifPresent(discretization::inheritContact);
        IteratedSystem.Counts counts = new IteratedSystem(discretization, start, options).solve();
        double[] lambda = discretization.constraints().multipliers(start.u());
        Solution.Effort effort = new Solution.Effort(
                discretization.equations().space().dimension(),
                discretization.multiplierDofs(),
                counts.steps(),
                assemble,
                (System.nanoTime() - begun) / NANOSECONDS - assemble);
        Solution solution = discretization
                .solution(start.u(), lambda, effort)
                .withCounter(Solution.LINEAR_ITERATIONS, counts.linearIterations());
        for (var counter : counts.own().entrySet()) {
            solution = solution.withCounter(counter.getKey(), counter.getValue());
        }
        return counts.rounds() > 1 ? solution.withCounter("outerSteps", counts.rounds()) : solution;
    }

    /** The given start if it is on this mesh or its parent, or if there is no parent; else the solution on the parent. */
    private static Optional<Solution> earlier(
            Formulation formulation, Problem problem, Mesh mesh, SolveOptions options) {
        Optional<Mesh> parent = mesh.ancestry().map(Ancestry::parent);
        Supplier<Optional<Solution>> lowerDegree = () -> parent.isEmpty()
                        && formulation.element().degree() >= HIGH_DEGREE
                        && mesh.triangleCount() >= FEWEST_TRIANGLES
                ? Optional.of(solve(QUADRATIC, problem, mesh, options.withWarnings(warning -> {})))
                : Optional.empty();
        Optional<Solution> given = options.start()
                .filter(start -> parent.isEmpty()
                        || start.mesh().equals(mesh)
                        || start.mesh().equals(parent.get()));
        try {
            // A time step's history lives on this mesh alone.
            return given.or(() -> parent.filter(p -> problem.time().isEmpty())
                            .map(p -> solve(formulation, problem, p, options.withWarnings(warning -> {}))))
                    .or(lowerDegree);
        } catch (InputException | SolveException e) {
            // A coarse mesh can fail where the fine one does not; a real fault will show again on the fine one.
            return Optional.empty();
        }
    }
}
