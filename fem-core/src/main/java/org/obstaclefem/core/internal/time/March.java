package org.obstaclefem.core.internal.time;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.data.TimeError;
import org.obstaclefem.core.data.Timeline;
import org.obstaclefem.core.notice.Notice;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Messages;

/** One run from the start to the end. Its memory does not grow with the steps. */
final class March {
    /** Of the range of u: a pulse that would move u by more must not be passed over in silence. */
    private static final double LARGE_PULSE = 0.1;

    /** Of u: what is left of that limit where u is constant. */
    private static final double ROUNDING = 1e-12;

    /** Hears of each accepted step, with what the method has noticed in it. */
    @FunctionalInterface
    interface Listener {
        void onStep(int step, Solution solution, List<Notice> notices);
    }

    /** What all runs on one mesh share. */
    record Course(
            Timeline times,
            Mesh mesh,
            Stepper stepper,
            Replacement replacement,
            List<Stop> stops,
            Past start,
            Pulses pulses) {}

    /** The last solution, with the effort of all steps, and the greatest pulse that the steps passed over. */
    record Outcome(Solution solution, int steps, TimeError error, Optional<Pulses.Pulse> pulse) {}

    private final Course course;
    private final Mesh mesh;
    private final Pace pace;
    private final Listener listener;
    private final DoubleSummaryStatistics extremes = new DoubleSummaryStatistics();
    private final double expectedNorm;
    private Past past;
    private @Nullable Solution last;
    private Optional<Pulses.Pulse> greatestPulse = Optional.empty();
    private double largestNorm;
    private int steps;

    /** The expected norm of u stands in for the largest so far while that is smaller, as after a start from zero. */
    March(Course course, Pace pace, double expectedNorm, Listener listener) {
        this.course = course;
        this.pace = pace;
        this.expectedNorm = expectedNorm;
        this.listener = listener;
        mesh = course.mesh;
        past = course.start;
    }

    Outcome run() {
        for (int i = 1; i < course.stops.size(); i++) {
            Segment segment = new Segment(course.stops.get(i - 1), course.stops.get(i));
            if (last != null) {
                past = course.replacement.restart(segment.from(), last, past.last());
            }
            pace.begin(segment);
            while (past.time() < segment.to().time()) {
                advance(segment, pace.propose(past.time(), segment));
            }
        }
        Solution end = Objects.requireNonNull(last);
        return new Outcome(
                end,
                steps,
                end.timeError().orElseThrow(),
                greatestPulse.filter(pulse -> pulse.height() > largePulse()));
    }

    /** Takes the step to this time, or leaves it to the pace to propose a shorter one. */
    private void advance(Segment segment, double time) {
        Optional<Stepper.Trial> tried;
        try {
            tried = judged(segment, time);
        } catch (SolveException e) {
            throw new SolveException(
                    "in time step " + (steps + 1) + ", to t = " + Messages.number(time) + ": " + e.getMessage(), e);
        }
        tried.ifPresent(trial -> report(trial.step()));
    }

    private Optional<Stepper.Trial> judged(Segment segment, double time) {
        double length = time - past.time();
        Optional<Stepper.Trial> tried = attempt(segment, time);
        if (tried.isEmpty()) {
            return tried;
        }
        Stepper.Trial trial = tried.get();
        double scale = Math.max(
                Math.max(largestNorm, expectedNorm), trial.step().values().norm(mesh));
        Optional<Pulses.Pulse> pulse = pulse(trial.step(), scale);
        if (pulse.isPresent() && pace.shortens(length)) {
            return Optional.empty();
        }
        double local = trial.local().norm(mesh);
        Pace.Verdict verdict = pace.judge(length, local == 0 ? 0 : local / scale, trial.order());
        if (verdict == Pace.Verdict.REJECT) {
            return Optional.empty();
        }
        boolean crosses = verdict == Pace.Verdict.CROSS;
        if (crosses && !trial.step().formula().isEuler()) {
            trial = course.stepper.attempt(segment, past.forgotten(), time, Optional.ofNullable(last));
        }
        Past next = course.stepper.accept(trial);
        past = crosses || settles(segment) ? next.forgotten() : next;
        greatestPulse = pulse.or(() -> greatestPulse);
        return Optional.of(trial);
    }

    /**
     * The first step after a stop also moves u onto the discrete constraints, which is a small jump that BDF2 must not
     * carry on. A run with given steps and without stops keeps to the plain scheme.
     */
    private boolean settles(Segment segment) {
        return past.time() == segment.from().time() && (course.times.choosesSteps() || course.stops.size() > 2);
    }

    /** Empty if the method has failed on a step that can be shortened. */
    private Optional<Stepper.Trial> attempt(Segment segment, double time) {
        try {
            return Optional.of(course.stepper.attempt(segment, past, time, Optional.ofNullable(last)));
        } catch (SolveException e) {
            if (pace.shortens(time - past.time())) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** A pulse within the step that is above the tolerance, or with given steps above all earlier ones. */
    private Optional<Pulses.Pulse> pulse(Stepper.Step step, double scale) {
        double tolerance = course.times.tolerance();
        double least = tolerance > 0
                ? tolerance * scale / Math.sqrt(mesh.area())
                : Math.max(largePulse(), greatestPulse.map(Pulses.Pulse::height).orElse(0.0));
        Segment segment = step.segment();
        return course.pulses.within(segment.dataTime(past.time()), segment.dataTime(step.time()), step.values(), least);
    }

    private double largePulse() {
        return extremes.getCount() == 0
                ? 0
                : LARGE_PULSE * (extremes.getMax() - extremes.getMin()) + ROUNDING * Math.abs(extremes.getMax());
    }

    private void report(Stepper.Step step) {
        extremes.combine(step.values().extremes());
        double norm = step.values().norm(mesh);
        double atStart = step.formula().isEuler() ? step.past().last().values().norm(mesh) : 0;
        largestNorm = Math.max(largestNorm, Math.max(norm, atStart));
        Nodal error = past.last().error();
        boolean ends = step.time() == course.stops.get(course.stops.size() - 1).time();
        Solution solution = step.solution()
                .withTimeError(new TimeError(
                        error.norm(mesh),
                        ends ? OptionalDouble.of(EnergyNorm.of(error, step.solution())) : OptionalDouble.empty(),
                        largestNorm,
                        error));
        steps++;
        listener.onStep(steps, solution, step.notices());
        last = last == null ? solution : solution.after(last);
    }
}
