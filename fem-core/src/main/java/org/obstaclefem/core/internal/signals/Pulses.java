package org.obstaclefem.core.internal.signals;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.data.Bounds;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.core.data.Role;
import org.obstaclefem.mesh.Mesh;

/**
 * Finds what loads, obstacles and boundary data do between the two ends of a time step, where the step does not look.
 * Bounds say where to search, so this serves formulas alone, and only true values count.
 */
public final class Pulses {
    /** The cuts of one step for one signal. A span that promises less than its share of them is passed over. */
    private static final int MOST_CUTS = 100;

    /** The first eigenvalue of the Laplacian, times the area, on a square. */
    private static final double DECAY = 20;

    /** Its height is about the error in u that it causes. */
    public record Pulse(ScalarFunction datum, double time, double height) {}

    private record Span(double from, double to, double promise) {}

    private final List<Signal> signals;
    private final IntFunction<Medium> media;
    private final double area;

    public Pulses(List<List<Signal>> signals, Problem problem, Mesh mesh) {
        this.signals = signals.stream()
                .flatMap(List::stream)
                .filter(signal -> signal.role().isObstacle()
                        || List.of(Role.LOAD, Role.BOUNDARY_FLUX, Role.BOUNDARY_VALUE)
                                .contains(signal.role()))
                .filter(signal -> signal.bounds(0, 0).isPresent())
                .toList();
        media = problem.media(mesh);
        area = mesh.area();
    }

    /**
     * The greatest pulse in a step, if it is above a height.
     *
     * @param u its value on each triangle, against which an obstacle is measured
     */
    public Optional<Pulse> within(double from, double to, IntToDoubleFunction u, double least) {
        Optional<Pulse> greatest = Optional.empty();
        for (Signal signal : signals) {
            if (!signal.bounds(from, to).orElseThrow().smooth()) {
                double height = greatest.map(Pulse::height).orElse(least);
                Pulse pulse = new Step(signal, from, to, u.applyAsDouble(signal.triangle())).search(height);
                greatest = pulse.height > height ? Optional.of(pulse) : greatest;
            }
        }
        return greatest;
    }

    /** How far u moves if the datum's mean over a step is off by one. */
    private double influence(Signal signal, double time, double length) {
        Medium medium = media.apply(signal.triangle());
        double rate = medium.capacity().valueInTime(signal.x(), signal.y(), time) / length;
        double kappa = Math.abs(medium.coefficient().get(0).valueInTime(signal.x(), signal.y(), time));
        return switch (signal.role()) {
            case LOAD -> 1 / (rate + DECAY * kappa / area);
            case BOUNDARY_FLUX -> 1 / Math.sqrt(kappa * (rate + kappa / area));
            default -> 1;
        };
    }

    /** One signal during one step. An obstacle acts however briefly it rises; other data act by their mean. */
    private final class Step {
        private final Signal signal;
        private final double from, to, first, last, u, influence;

        Step(Signal signal, double from, double to, double u) {
            this.signal = signal;
            this.from = from;
            this.to = to;
            this.u = u;
            first = signal.at(from);
            last = signal.at(to);
            influence = influence(signal, to, to - from);
        }

        Pulse search(double least) {
            PriorityQueue<Span> open = new PriorityQueue<>(
                    Comparator.comparingDouble(Span::promise).reversed());
            open.add(new Span(from, to, 0));
            double sum = 0, strongest = 0, when = from;
            for (int cuts = 0; cuts < MOST_CUTS && !open.isEmpty(); cuts++) {
                Span span = open.remove();
                double middle = (span.from + span.to) / 2;
                Bounds bounds = signal.bounds(span.from, span.to).orElseThrow();
                double promise = effect(span, bounds.low(), bounds.high());
                if (bounds.smooth()) {
                    double value = signal.at(middle);
                    double part = effect(span, value, value);
                    sum += part;
                    when = part > strongest ? middle : when;
                    strongest = Math.max(strongest, part);
                } else if (promise > least / MOST_CUTS) {
                    open.add(new Span(span.from, middle, promise));
                    open.add(new Span(middle, span.to, promise));
                }
            }
            if (signal.role().isObstacle()) {
                return new Pulse(signal.datum(), when, strongest);
            }
            double hit = hit();
            return hit > sum ? new Pulse(signal.datum(), to, hit) : new Pulse(signal.datum(), when, sum);
        }

        /** A pulse that the step's end happens to hit acts as if it lasted for the whole step. */
        private double hit() {
            double earlier = signal.at(to - (to - from) / 4), later = signal.at(to + (to - from) / 4);
            double excess = Math.max(last - Math.max(earlier, later), Math.min(earlier, later) - last);
            return excess > 0 ? influence * excess / 2 : 0;
        }

        /** The effect on u of values in this range, as far as they go beyond those at the step's ends. */
        private double effect(Span span, double low, double high) {
            double above = high - Math.max(first, last), below = Math.min(first, last) - low;
            double excess =
                    switch (signal.role()) {
                        case LOWER, BOUNDARY_LOWER -> Math.min(above, high - u);
                        case UPPER, BOUNDARY_UPPER -> Math.min(below, u - low);
                        default -> Math.max(above, below) * influence * (span.to - span.from) / (to - from);
                    };
            return excess > 0 ? excess : 0;
        }
    }
}
