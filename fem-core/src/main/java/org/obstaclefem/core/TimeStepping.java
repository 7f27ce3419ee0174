package org.obstaclefem.core;

import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.core.data.Timeline;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Messages;

/**
 * Steps a problem through time with any method: BDF2 on the problem's unequal steps, the first by backward Euler. Each
 * step is a stationary problem that starts from the last, and only the last two solutions are kept. A problem without
 * time is simply handed on.
 */
public final class TimeStepping implements Method {
    /** BDF2 loses its stability on a step that is much longer than the last. Only the second of a graded run can be. */
    private static final double STEEPEST = 3.5;

    /** Hears of each time step as soon as it is done. */
    @FunctionalInterface
    public interface Listener {
        /** The steps count from 1. The solution's problem tells the time. */
        void onStep(int step, Solution solution);
    }

    private final Method method;
    private final Listener listener;

    public TimeStepping(Method method) {
        this(method, (step, solution) -> {});
    }

    public TimeStepping(Method method, Listener listener) {
        this.method = method;
        this.listener = listener;
    }

    /** Returns the solution at the end, with the effort and the counters of all steps. */
    @Override
    public Solution solve(Problem problem, Mesh mesh, SolveOptions options) {
        Term.require("the method", method.terms(), problem.terms());
        if (problem.timeline().isEmpty()) {
            return method.solve(problem, mesh, options);
        }
        Timeline times = problem.timeline().get();
        Field last = InitialValue.of(problem, mesh, method.degree());
        Field beforeLast = last;
        Solution solution = null;
        for (int n = 1; n <= times.steps(); n++) {
            double length = times.time(n) - times.time(n - 1);
            double ratio = n == 1 ? 0 : length / (times.time(n - 1) - times.time(n - 2));
            double w = ratio > STEEPEST ? 0 : ratio;
            Problem step = problem.timeStep(
                    times.time(n),
                    (1 + 2 * w) / ((1 + w) * length),
                    new History((1 + w) / length, last, -w * w / ((1 + w) * length), beforeLast));
            Solution next = solveStep(
                    step, mesh, solution == null ? options.withoutStart() : options.startingFrom(solution), n);
            listener.onStep(n, next);
            beforeLast = last;
            last = next.displacement();
            solution = solution == null ? next : next.after(solution);
        }
        return Objects.requireNonNull(solution);
    }

    private Solution solveStep(Problem step, Mesh mesh, SolveOptions options, int n) {
        try {
            return method.solve(step, mesh, options);
        } catch (SolveException e) {
            throw new SolveException(
                    "in time step " + n + ", to t = "
                            + Messages.number(step.time().orElseThrow()) + ": " + e.getMessage(),
                    e);
        }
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

    /** The values of a combination of two fields. */
    private record History(double a, Field first, double b, Field second) implements Field {
        @Override
        public int degree() {
            return first.degree();
        }

        @Override
        public Sampler on(Cell cell) {
            Sampler u = first.on(cell);
            Sampler v = second.on(cell);
            Shape out = new Shape();
            return q -> out.set(a * u.value(q) + (b == 0 ? 0 : b * v.value(q)), 0, 0, 0);
        }
    }
}
