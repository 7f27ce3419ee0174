package org.obstaclefem.adaptivity;

import java.util.BitSet;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.obstaclefem.InputException;
import org.obstaclefem.adaptivity.internal.fitting.Fitting;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.TimeStepping;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Messages;

/** Solve, estimate, mark, refine. Set it up with the chained calls, then {@link #solve}. */
public final class AdaptiveLoop {
    /** Relative to its coordinates, a triangle this small would be mostly rounding after one more cut. */
    private static final double SMALLEST = 1e-10;

    /** One mesh's outcome, and the time that its estimate took. */
    public record Step(Solution solution, Estimate estimate, double estimateSeconds) {
        /** Runs and times an estimator. */
        public static Step of(Solution solution, Estimator estimator) {
            long begun = System.nanoTime();
            Estimate estimate = estimator.estimate(solution);
            return new Step(solution, estimate, (System.nanoTime() - begun) / 1e9);
        }
    }

    private final Method method;
    private SolveOptions options = SolveOptions.defaults();
    private Estimator estimator = Estimator.residual();
    private Marker marker = Marker.dorfler();
    private double theta = 0.9;
    private int maxDofs = 50_000;
    private double tolerance;
    private Consumer<Step> listener = step -> {};
    private TimeStepping.Listener timeListener = (step, solution) -> {};
    private boolean fits;

    /** By default: the residual estimator, Dörfler's marker with θ = 0.9, and 50,000 unknowns. */
    public AdaptiveLoop(Method method) {
        this.method = method;
    }

    public AdaptiveLoop options(SolveOptions value) {
        options = value;
        return this;
    }

    public AdaptiveLoop estimator(Estimator value) {
        estimator = value;
        return this;
    }

    public AdaptiveLoop marker(Marker value, double parameter) {
        if (!(parameter > 0 && parameter <= 1)) {
            throw new InputException(
                    "theta is " + Messages.number(parameter) + "; expected a number above 0 and at most 1");
        }
        marker = value;
        theta = parameter;
        return this;
    }

    /** Stops after the first step with this many unknowns or more. */
    public AdaptiveLoop maxDofs(int value) {
        maxDofs = value;
        return this;
    }

    /** Stops after the first step whose estimate is this or less. */
    public AdaptiveLoop tolerance(double value) {
        tolerance = value;
        return this;
    }

    public AdaptiveLoop onStep(Consumer<Step> value) {
        listener = value;
        return this;
    }

    /** Hears of the time steps on every mesh. */
    public AdaptiveLoop onTimeStep(TimeStepping.Listener value) {
        timeListener = value;
        return this;
    }

    /** Lets the mesh follow the computed free boundary. A piece that it cannot follow draws a warning that says why. */
    public AdaptiveLoop fit(boolean value) {
        fits = value;
        return this;
    }

    /**
     * Refines from the given mesh, each solve started from the one before, and returns the last solution. A problem with
     * time is run to its end on each mesh, which is then refined by the indicators of the whole run.
     */
    public Solution solve(Problem problem, Mesh mesh) {
        Term.require("the estimator", estimator.terms(), problem.terms());
        if (fits && problem.timeline().isPresent()) {
            throw new InputException("a mesh cannot be fitted to a free boundary that moves in time");
        }
        Step step = step(problem, mesh, options);
        // Near the origin coordinates are finer, but a jump in the data would draw refinement on for ever.
        double smallest = SMALLEST * SMALLEST * mesh.h();
        boolean warned = false;
        Fitting fitting = new Fitting(
                method.degree(), (other, start) -> method.solve(problem, other, options.startingFrom(start)));
        while (true) {
            step = fits ? fitted(step, fitting) : step;
            Solution solution = step.solution();
            listener.accept(step);
            if (solution.effort().dofs() >= maxDofs || step.estimate().total() <= tolerance) {
                fitting.warnings().forEach(options::warn);
                return solution;
            }
            Mesh current = solution.mesh();
            BitSet marked = marker.mark(step.estimate(), theta);
            IntPredicate divisible = t -> isDivisible(smallest, current, t);
            OptionalInt tiny = marked.stream().filter(divisible.negate()).findFirst();
            if (tiny.isPresent()) {
                if (!warned) {
                    int vertex = current.vertex(tiny.getAsInt(), 0);
                    options.warn("refinement has reached the limit of double precision at "
                            + Messages.point(current.x(vertex), current.y(vertex)) + ", and goes on elsewhere only");
                }
                warned = true;
                marked = markDivisible(step.estimate(), divisible);
            }
            if (marked.isEmpty()) {
                throw new SolveException("the marker chose no triangle, although the estimate is "
                        + Messages.number(step.estimate().total()));
            }

            step = step(problem, fitting.move(current.bisect(marked)), options.startingFrom(solution));
        }
    }

    /** What fitting takes beyond its solves counts as estimating. */
    private Step fitted(Step step, Fitting fitting) {
        long begun = System.nanoTime();
        Solution solution = fitting.improve(step.solution(), step.estimate().total());
        Estimate estimate =
                solution.mesh().equals(step.solution().mesh()) ? step.estimate() : estimator.estimate(solution);
        ToDoubleFunction<Solution> solving =
                s -> s.effort().assembleSeconds() + s.effort().solveSeconds();
        return new Step(
                solution,
                estimate,
                step.estimateSeconds()
                        + (System.nanoTime() - begun) / 1e9
                        - solving.applyAsDouble(solution)
                        + solving.applyAsDouble(step.solution()));
    }

    private Step step(Problem problem, Mesh mesh, SolveOptions own) {
        if (problem.timeline().isEmpty()) {
            return Step.of(new TimeStepping(method).solve(problem, mesh, own), estimator);
        }
        WholeRun run = new WholeRun(estimator, mesh);
        return run.step(new TimeStepping(method, (n, solution) -> {
                    run.add(solution);
                    timeListener.onStep(n, solution);
                })
                .solve(problem, mesh, own));
    }

    private BitSet markDivisible(Estimate estimate, IntPredicate divisible) {
        double[] squares = IntStream.range(0, estimate.size())
                .mapToDouble(t -> divisible.test(t) ? Math.pow(estimate.indicator(t), 2) : 0)
                .toArray();
        return marker.mark(new Estimate(squares, Map.of()), theta);
    }

    private static boolean isDivisible(double smallest, Mesh mesh, int triangle) {
        double x = mesh.x(mesh.vertex(triangle, 0));
        double y = mesh.y(mesh.vertex(triangle, 0));
        double length = Math.abs(mesh.x(mesh.vertex(triangle, 1)) - x) + Math.abs(mesh.y(mesh.vertex(triangle, 1)) - y);
        return length > SMALLEST * (Math.abs(x) + Math.abs(y)) + smallest;
    }
}
