package org.obstaclefem.core.internal.assembly;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.core.data.Resolution;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.core.element.Basis;
import org.obstaclefem.internal.runs.TriangleRun;

/**
 * The load and the obstacles at the points of one triangle: exact, or interpolated if the method asks. Within a run they
 * are evaluated for all its triangles at once, and the cell is moved only if something else is wanted of it.
 */
final class TriangleSamples {
    private final Cell cell;
    private final double offset;
    private final boolean averaged, plainLoad;
    private final @Nullable Cell nodes;
    private final double[] table;
    private final Sampled load, lower, upper;
    private Medium medium;
    private @Nullable TriangleRun run;
    private int triangle = -1, slot, loaded = -1, bounded = -1;

    TriangleSamples(Formulation formulation, Problem problem, Cell cell, double offset) {
        this.cell = cell;
        this.offset = offset;
        int degree = formulation.element().degree();
        averaged = !formulation.isPointwise();
        plainLoad = !problem.isBoundToMesh() && !problem.terms().contains(Term.FLOW);
        nodes = formulation.interpolatesData() ? cell.with(Quadrature.nodes(degree)) : null;
        table = nodes == null
                ? new double[0]
                : Basis.of(Element.lagrange(degree)).table(cell.rule());
        load = new Sampled();
        lower = new Sampled();
        upper = new Sampled();
        enter(cell.medium());
    }

    /** Moves to triangle i of a run, whose cell this one is. */
    void moveTo(TriangleRun within, int i) {
        run = within;
        slot = i;
        moveTo(within.triangle(i), within.medium());
    }

    void followCell() {
        moveTo(cell.triangle(), cell.medium());
    }

    @SuppressWarnings("ReferenceEquality") // A problem has one object for each medium.
    private void moveTo(int next, Medium there) {
        triangle = next;
        if (there != medium) {
            enter(there);
        }
    }

    private void enter(Medium next) {
        medium = next;
        load.enter(Optional.of(next.load()), 0);
        lower.enter(next.lower(), Double.NEGATIVE_INFINITY);
        upper.enter(next.upper(), Double.POSITIVE_INFINITY);
    }

    /** The cell, on this triangle. */
    Cell cell() {
        if (cell.triangle() != triangle) {
            cell.moveTo(triangle);
        }
        return cell;
    }

    /** Whether {@link #load} is the same at all points of the medium. */
    boolean hasConstantLoad() {
        return plainLoad && load.constant;
    }

    /** f − ∇·F. */
    double[] load() {
        if (loaded != triangle) {
            sampleLoad();
            loaded = triangle;
        }
        return load.values;
    }

    private void sampleLoad() {
        double[] out = load.values;
        if (nodes != null) {
            Cell at = nodes;
            double[] values = atNodes(at, medium.load());
            Arrays.setAll(values, i -> values[i] + (at.load(i) - at.value(medium.load(), i)));
            interpolate(values, out);
            Arrays.setAll(out, q -> out[q] - cell().flowDivergence(q));
        } else if (!plainLoad) {
            for (int q = 0; q < out.length; q++) {
                out[q] = cell().strongLoad(q);
            }
        } else if (!load.constant || !load.filled) {
            load.evaluate(medium.load());
        }
    }

    /** The lower obstacle for the sign 1, the upper for −1. */
    boolean hasObstacle(int sign) {
        return (sign > 0 ? lower : upper).function != null;
    }

    double[] lower() {
        sampleObstacles();
        return lower.values;
    }

    double[] upper() {
        sampleObstacles();
        return upper.values;
    }

    private void sampleObstacles() {
        if (bounded == triangle) {
            return;
        }
        bounded = triangle;
        if (lower.function != null) {
            sample(lower, lower.function, 1);
        }
        if (upper.function != null) {
            sample(upper, upper.function, -1);
            for (int q = 0; q < upper.values.length; q++) {
                upper.values[q] = Math.max(upper.values[q], lower.values[q]);
            }
        }
    }

    private void sample(Sampled obstacle, ScalarFunction g, int sign) {
        double[] out = obstacle.values;
        if (nodes == null) {
            obstacle.evaluate(g);
            if (averaged && obstacle.mayJump(g)) {
                Resolution.level(g, cell(), out, sign);
            }
            for (int q = 0; offset != 0 && q < out.length; q++) {
                out[q] -= offset;
            }
        } else {
            double[] values = atNodes(nodes, g);
            Resolution.level(g, nodes, values, sign);
            Arrays.setAll(values, i -> values[i] - offset);
            interpolate(values, out);
            Arrays.setAll(out, q -> Double.isFinite(out[q]) ? out[q] : -sign * Double.POSITIVE_INFINITY);
        }
    }

    private double[] atNodes(Cell at, ScalarFunction function) {
        at.moveTo(triangle);
        double[] values = new double[at.size()];
        Arrays.setAll(values, i -> at.value(function, i));
        if (Resolution.jumps(function, at, values)) {
            Arrays.setAll(values, i -> Resolution.fromInside(function, at, i));
        }
        return values;
    }

    private void interpolate(double[] values, double[] out) {
        for (int q = 0; q < out.length; q++) {
            out[q] = 0;
            for (int i = 0; i < values.length; i++) {
                out[q] += values[i] * table[Basis.JET * (q * values.length + i)];
            }
        }
    }

    /** One datum of the medium. */
    private final class Sampled {
        final double[] values = new double[cell.size()];

        @Nullable
        ScalarFunction function;

        boolean constant, filled;
        private @Nullable Resolution resolution;
        private double[][] rows = {};

        /** The first triangles of the runs for which the rows, and whether the datum is smooth on all of it, are known. */
        private int first = -1, surveyed = -1;

        private boolean smoothRun;

        void enter(Optional<ScalarFunction> given, double absent) {
            function = given.orElse(null);
            constant = given.filter(ScalarFunction::isConstant).isPresent();
            filled = false;
            resolution = null;
            Arrays.fill(values, absent);
        }

        void evaluate(ScalarFunction f) {
            filled = true;
            if (run == null) {
                for (int q = 0; q < values.length; q++) {
                    values[q] = cell.value(f, q);
                }
                return;
            }
            if (first != run.triangle(0)) {
                first = run.triangle(0);
                rows = run.evaluate(f, rows.length == 0 ? run.newRows() : rows);
            }
            for (int q = 0; q < values.length; q++) {
                values[q] = rows[q][slot];
            }
        }

        boolean mayJump(ScalarFunction f) {
            if (resolution == null) {
                resolution = Resolution.of(f, cell.mesh());
            }
            if (run != null && surveyed != first) {
                surveyed = first;
                smoothRun = resolution.isSmooth(first, first + run.size());
            }
            return !smoothRun && (!resolution.isKnown() || resolution.isRough(triangle));
        }
    }
}
