package org.obstaclefem.nonlinear;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.obstaclefem.InputException;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.internal.gate.Gate;
import org.obstaclefem.mesh.Ancestry;
import org.obstaclefem.mesh.Mesh;

/**
 * Solves a nonlinear problem with any method, as a sequence of linear obstacle problems. A linear problem is simply
 * handed on. For a problem with time, this goes inside the time stepping.
 *
 * <pre>{@code
 * Solution film = new Newton(method).solve(problem, mesh);
 * Solution later = new TimeStepping(new Newton(method)).solve(problemWithTime, mesh);
 * }</pre>
 *
 * <p>The iteration starts from the solution on the mesh's parent, so a fine mesh needs few steps. The solution's
 * problem is the last linear one, whose residual at u_h is that of the nonlinear equation; {@link Problem#whole} gives
 * the problem as it was stated.
 */
public final class Newton implements Method {
    /** The name of the counter for the linear problems that were solved on the mesh. */
    public static final String OUTER_STEPS = "outerSteps";

    private final Method method;

    public Newton(Method method) {
        this.method = method;
    }

    @Override
    public Solution solve(Problem problem, Mesh mesh, SolveOptions options) {
        if (!problem.isNonlinear() || problem.linearization().isPresent()) {
            return method.solve(problem, mesh, options);
        }
        Term.require("the method", method.terms(), problem.terms(mesh));
        if (problem.timeline().isPresent()) {
            throw new InputException("the problem has time, so Newton must be wrapped in TimeStepping to solve it");
        }
        if (!Gate.isPassed(options)) {
            return Gate.solve(this, problem, mesh, options);
        }
        long begun = System.nanoTime();
        Optional<Solution> earlier = earlier(problem, mesh, options);
        LinearSteps linear =
                new LinearSteps(method, earlier.map(options::startingFrom).orElseGet(options::withoutStart));
        Iteration iteration = earlier.map(start -> from(start, problem, mesh, linear))
                .orElseGet(() ->
                        new Iteration(problem, FirstGuess.of(problem, mesh, linear), Progress.Start.GUESS, 0, linear));
        // The coarser meshes count as solving, as they do in a linear solve.
        return iteration.run(options::report).withSeconds((System.nanoTime() - begun) / 1e9);
    }

    /** The given start if it is on this mesh or its parent, or if there is no parent; else the solution on the parent. */
    private Optional<Solution> earlier(Problem problem, Mesh mesh, SolveOptions options) {
        Optional<Mesh> parent = mesh.ancestry().map(Ancestry::parent);
        Optional<Solution> given = options.start()
                .filter(start -> parent.isEmpty() || start.mesh().equals(mesh) || isParent(start.mesh(), mesh));
        if (given.isPresent() || parent.isEmpty() || problem.isBoundToMesh()) {
            return given;
        }
        try {
            return Optional.of(solve(
                    problem,
                    parent.get(),
                    Gate.passed(options.withoutWorkspace().withNotices(notice -> {}))));
        } catch (InputException | SolveException e) {
            // A coarse mesh can fail where the fine one does not; a real fault will show again on the fine one.
            return Optional.empty();
        }
    }

    private static boolean isParent(Mesh coarser, Mesh mesh) {
        return mesh.ancestry().filter(a -> a.parent().equals(coarser)).isPresent();
    }

    private static Iteration from(Solution start, Problem problem, Mesh mesh, LinearSteps linear) {
        if (!isParent(start.mesh(), mesh)) {
            Iterate nearby = start.mesh().equals(mesh) ? Iterate.of(start) : Iterate.transferred(start, mesh);
            return new Iteration(problem, nearby, Progress.Start.NEARBY_SOLUTION, 0, linear);
        }
        if (start.displacement().degree() > 1) {
            return new Iteration(problem, Iterate.transferred(start, mesh), Progress.Start.COARSER_MESH, 0, linear);
        }
        Prolongation bent = new Prolongation(Iterate.of(start));
        return new Iteration(problem, bent.onto(mesh), Progress.Start.COARSER_MESH, bent.change(), linear);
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
