package org.obstaclefem.adaptivity.internal.hidden;

import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Bounds;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.core.data.Timeline;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.support.Parallel;

/** Finds what loads, obstacles and boundary data do between two time steps, at one point of each triangle and side. */
public final class Pulses {
    private static final int MOST_CUTS = 100;

    /** The first eigenvalue of the Laplacian, times the area, on a square. */
    private static final double DECAY = 20;

    /** Its height is about the error in u that it causes. */
    public record Pulse(String source, double time, double height) {}

    private record Span(double from, double to, double promise) {}

    private final Timeline times;
    private final Solution end;
    private final double area;
    private double least;
    private @Nullable Pulse greatest;

    private Pulses(Solution end, double area, double least) {
        this.end = end;
        this.area = area;
        this.least = least;
        times = end.problem().whole().timeline().orElseThrow();
    }

    /** The greatest that is above a height, in the whole run that this solution ends; empty for any other. */
    public static Optional<Pulse> of(Solution solution, double least) {
        Problem whole = solution.problem().whole();
        if (whole.timeline()
                .filter(times -> solution.problem().time().orElse(0) == times.end())
                .isEmpty()) {
            return Optional.empty();
        }
        int triangles = solution.mesh().triangleCount();
        double area = solution.mesh().area();
        Pulses[] parts = new Pulses[Parallel.pieces(triangles, Patches.SIZE) + 1];
        Parallel.ranges(triangles, Patches.SIZE, (from, to) -> {
            parts[from / Patches.SIZE] = new Pulses(solution, area, least);
            parts[from / Patches.SIZE].inTriangles(from, to);
        });
        parts[parts.length - 1] = new Pulses(solution, area, least);
        whole.conditions(solution.mesh()).forEach(parts[parts.length - 1]::onSide);
        return Stream.of(parts)
                .flatMap(part -> Stream.ofNullable(part.greatest))
                .max(Comparator.comparingDouble(Pulse::height));
    }

    private void inTriangles(int from, int to) {
        Cell cell = end.cell(Quadrature.ofDegree(1));
        Field.Sampler u = end.displacement().on(cell);
        IntFunction<Medium> media = end.problem().whole().media(end.mesh());
        for (int t = from; t < to; t++) {
            Medium medium = media.apply(t);
            cell.moveTo(t);
            driving(
                    medium.load(),
                    cell,
                    (mean, length) -> mean / (rate(cell, length) + DECAY * cell.meanCoefficient() / area));
            medium.lower().ifPresent(g -> obstacle(g, 1, cell, u.value(0)));
            medium.upper().ifPresent(g -> obstacle(g, -1, cell, u.value(0)));
        }
    }

    private void onSide(int side, BoundaryCondition condition) {
        Cell cell = end.cell(Quadrature.onSide(side % 3, 1));
        cell.moveTo(side / 3);
        double kappa = cell.meanCoefficient();
        driving(
                condition.data(),
                cell,
                (mean, length) ->
                        condition.isFlux() ? mean / Math.sqrt(kappa * (rate(cell, length) + kappa / area)) : mean);
        double u = end.displacement().on(cell).value(0);
        condition.lower().ifPresent(g -> obstacle(g, 1, cell, u));
        condition.upper().ifPresent(g -> obstacle(g, -1, cell, u));
    }

    private static double rate(Cell cell, double length) {
        return cell.value(cell.medium().capacity(), 0) / length;
    }

    /** The effect is that of a mean excess during a step of some length. */
    private void driving(ScalarFunction f, Cell cell, DoubleBinaryOperator effect) {
        new Signal(f, cell, 0, 0, effect).inSteps(0, times.steps());
    }

    /** The last solution stands in for the one at the time of the pulse. */
    private void obstacle(ScalarFunction g, int sign, Cell cell, double u) {
        new Signal(g, cell, sign, u, (excess, length) -> excess).inSteps(0, times.steps());
    }

    /**
     * A datum at one place. As in space, its bounds say where to look, and only its true values count. An obstacle, which
     * has a sign, acts however briefly it rises; other data act by their mean.
     */
    private final class Signal {
        private final ScalarFunction f;
        private final int sign;
        private final double x, y, u;
        private final DoubleBinaryOperator effect;

        Signal(ScalarFunction f, Cell cell, int sign, double u, DoubleBinaryOperator effect) {
            this.f = f;
            this.sign = sign;
            this.u = u;
            this.effect = effect;
            x = cell.x(0);
            y = cell.y(0);
        }

        /** How far a range of values goes beyond two others. */
        private double excess(double low, double high, double first, double last) {
            double above = high - Math.max(first, last), below = Math.min(first, last) - low;
            return Math.max(
                    0,
                    sign == 0
                            ? Math.max(above, below)
                            : sign > 0 ? Math.min(above, high - u) : Math.min(below, u - low));
        }

        void inSteps(int from, int to) {
            if (!f.dependsOnTime()
                    || f.boundsInTime(x, y, times.time(from), times.time(to))
                            .map(Bounds::smooth)
                            .orElse(true)) {
                return;
            }
            if (to - from > 1) {
                inSteps(from, (from + to) / 2);
                inSteps((from + to) / 2, to);
                return;
            }
            try {
                inStep(times.time(from), times.time(to));
                if (sign == 0 && to < times.steps()) {
                    atStep(times.time(to), times.time(to) - times.time(from));
                }
            } catch (InputException e) {
                // Data may be singular at a time that no step needs, as at the start.
            }
        }

        /** A pulse that a step happens to hit counts as if it lasted the whole step. */
        private void atStep(double t, double length) {
            double value = at(t);
            offer(t, effect.applyAsDouble(excess(value, value, at(t - length / 4), at(t + length / 4)) / 2, length));
        }

        private void offer(double t, double height) {
            if (height > least) {
                least = height;
                greatest = new Pulse(f.source(), t, height);
            }
        }

        private void inStep(double start, double stop) {
            double first = at(start), last = at(stop), length = stop - start;
            PriorityQueue<Span> open = new PriorityQueue<>(
                    Comparator.comparingDouble(Span::promise).reversed());
            open.add(new Span(start, stop, 0));
            double found = 0, strongest = 0, when = start;
            for (int cuts = 0; cuts < MOST_CUTS && !open.isEmpty(); cuts++) {
                Span span = open.remove();
                double middle = (span.from + span.to) / 2, share = sign == 0 ? (span.to - span.from) / length : 1;
                Bounds bounds = f.boundsInTime(x, y, span.from, span.to).orElseThrow();
                double possible =
                        effect.applyAsDouble(share * excess(bounds.low(), bounds.high(), first, last), length);
                if (bounds.smooth()) {
                    double value = at(middle);
                    double part = effect.applyAsDouble(share * excess(value, value, first, last), length);
                    found = sign == 0 ? found + part : Math.max(found, part);
                    when = part > strongest ? middle : when;
                    strongest = Math.max(strongest, part);
                } else if (possible > least / MOST_CUTS) {
                    open.add(new Span(span.from, middle, possible));
                    open.add(new Span(middle, span.to, possible));
                }
            }
            offer(when, found);
        }

        private double at(double t) {
            return f.atTime(t).at(x, y);
        }
    }
}
