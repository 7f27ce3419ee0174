package org.obstaclefem.core.internal.time;

import java.util.List;
import java.util.stream.Stream;
import org.obstaclefem.core.Field;

/** The solutions since the last start, newest first. Three are all that a step and its local error need. */
record Past(List<Level> levels) {
    private static final int KEPT = 3;

    /** BDF2 loses its stability on a step that is much longer than the last. Only the second of a graded run can be. */
    private static final double STEEPEST = 3.5;

    /**
     * One time.
     *
     * @param values u again, for differences. At a start they are extrapolated from later times, since u itself then
     *     differs from every discrete solution by the error of the mesh
     * @param error the error that the steps have caused so far
     */
    record Level(double time, Field u, Nodal values, Nodal error) {}

    /** A step's formula: ∂u/∂t becomes shift · u − last · u_(n−1) − beforeLast · u_(n−2). */
    record Formula(double shift, double last, double beforeLast) {
        static Formula of(double length, double ratio) {
            return new Formula(
                    (1 + 2 * ratio) / ((1 + ratio) * length),
                    (1 + ratio) / length,
                    -ratio * ratio / ((1 + ratio) * length));
        }

        boolean isEuler() {
            return beforeLast == 0;
        }
    }

    static Past start(double time, Field u, Nodal error) {
        return new Past(List.of(new Level(time, u, Nodal.ZERO, error)));
    }

    Level last() {
        return levels.get(0);
    }

    Level beforeLast() {
        return levels.get(Math.min(1, levels.size() - 1));
    }

    double time() {
        return last().time;
    }

    Past then(Level next) {
        return new Past(
                Stream.concat(Stream.of(next), levels.stream()).limit(KEPT).toList());
    }

    /** The last level alone, so that the next step is a start. */
    Past forgotten() {
        return new Past(List.of(last()));
    }

    Formula formula(double next) {
        double length = next - time();
        double ratio = levels.size() == 1 ? 0 : length / (time() - beforeLast().time);
        return Formula.of(length, ratio > STEEPEST ? 0 : ratio);
    }

    /** H(u). */
    Field history(Formula formula) {
        return new Combination(formula.last, last().u, formula.beforeLast, beforeLast().u);
    }

    /** H(e). */
    Nodal errorHistory(Formula formula) {
        return Nodal.sum(formula.last, last().error, formula.beforeLast, beforeLast().error);
    }

    /** The divided difference of u over a new time and all these. */
    Nodal dividedDifference(double next, Nodal u) {
        Nodal sum = u.times(weight(next));
        for (Level level : levels) {
            sum = sum.plus(weight(level.time) / (level.time - next), level.values);
        }
        return sum;
    }

    private double weight(double time) {
        return levels.stream()
                .filter(other -> other.time != time)
                .mapToDouble(other -> 1 / (time - other.time))
                .reduce(1, (a, b) -> a * b);
    }
}
