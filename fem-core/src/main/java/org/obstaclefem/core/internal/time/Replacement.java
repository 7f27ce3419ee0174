package org.obstaclefem.core.internal.time;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Datum;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.core.data.Timeline;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Messages;

/** What a stop does to u: its events act, and then the obstacles take u with them. */
record Replacement(Problem problem, Mesh mesh, int degree) {
    /** The start of a run. */
    Past initial(Stop stop) {
        ScalarFunction u = afterEvents(stop, InitialValue.checked(problem, mesh, degree));
        return Past.start(0, between(stop, InitialValue.field(u, problem, mesh, degree)), Nodal.ZERO);
    }

    /** The start of the next segment, from the solution that ended the last. */
    Past restart(Stop stop, Solution solution, Past.Level last) {
        if (!stop.changesU()) {
            return Past.start(stop.time(), last.u(), last.error());
        }
        Field u = stop.events().isEmpty()
                ? last.u()
                : InitialValue.field(afterEvents(stop, new Before(solution, last.u())), problem, mesh, degree);
        // The error passes through the stop as the difference that it makes.
        Nodal interpolant = sampled(stop, solution, last.values());
        Nodal error = interpolant.plus(-1, sampled(stop, solution, last.values().plus(-1, last.error())));
        boolean closes = stop.after() >= problem.timeline().orElseThrow().end();
        return Past.start(
                stop.time(), closes ? forTheEnd(interpolant, between(stop, u), solution) : between(stop, u), error);
    }

    /**
     * A method's first step projects u, which spreads ripples from a kink. They keep the mass right and soon die out, but
     * at the end there is no time for that. So the last u is interpolated, except on triangles in which it jumps.
     */
    private static Field forTheEnd(Nodal interpolant, Field u, Solution solution) {
        DoubleSummaryStatistics range = interpolant.extremes();
        Cell cell = solution.cell(solution.rule());
        Field.Sampler miss = new Combination(1, u, -1, interpolant).on(cell);
        BitSet jumps = new BitSet();
        for (int t = 0; t < solution.mesh().triangleCount(); t++) {
            cell.moveTo(t);
            jumps.set(
                    t,
                    IntStream.range(0, cell.size())
                            .anyMatch(q ->
                                    Math.abs(miss.value(q)) > InitialValue.SLIGHT * (range.getMax() - range.getMin())));
        }
        return new Patched(interpolant, jumps, u);
    }

    private Nodal sampled(Stop stop, Solution solution, Field before) {
        Field u =
                stop.events().isEmpty() ? before : new Values(afterEvents(stop, new Before(solution, before)), degree);
        return Nodal.of(between(stop, u), solution);
    }

    private static ScalarFunction afterEvents(Stop stop, ScalarFunction before) {
        ScalarFunction u = before;
        for (Timeline.Event event : stop.events()) {
            u = new Datum(
                    "u after the event at t = " + Messages.number(event.time()),
                    Datum.Range.FINITE,
                    event.change().apply(u).atTime(event.time()));
        }
        return u;
    }

    private Field between(Stop stop, Field free) {
        Field u = free;
        for (double time : stop.obstacleTimes()) {
            u = new Clamped(u, problem.atTime(time).media(mesh));
        }
        return u;
    }

    /** A function's values as a field. */
    private record Values(ScalarFunction function, int degree) implements Field {
        @Override
        public Sampler on(Cell cell) {
            Shape out = new Shape();
            return q -> out.set(cell.value(function, q), 0, 0, 0);
        }
    }

    /** One field, but another on some triangles. */
    private record Patched(Field usual, BitSet triangles, Field other) implements Field {
        @Override
        public int degree() {
            return usual.degree();
        }

        @Override
        public Sampler on(Cell cell) {
            Sampler first = usual.on(cell), second = other.on(cell);
            return q -> triangles.get(cell.triangle()) ? second.at(q) : first.at(q);
        }
    }

    /** A field's values, moved to the nearer obstacle where they lie beyond it. */
    private record Clamped(Field free, IntFunction<Medium> media) implements Field {
        @Override
        public int degree() {
            return free.degree();
        }

        @Override
        public Sampler on(Cell cell) {
            Sampler u = free.on(cell);
            Shape out = new Shape();
            return q -> {
                Medium medium = media.apply(cell.triangle());
                double value = Math.max(u.value(q), level(medium.lower(), cell, q, Double.NEGATIVE_INFINITY));
                return out.set(Math.min(value, level(medium.upper(), cell, q, Double.POSITIVE_INFINITY)), 0, 0, 0);
            };
        }

        private static double level(Optional<ScalarFunction> obstacle, Cell cell, int q, double none) {
            return obstacle.isPresent() ? cell.value(obstacle.get(), q) : none;
        }
    }
}
