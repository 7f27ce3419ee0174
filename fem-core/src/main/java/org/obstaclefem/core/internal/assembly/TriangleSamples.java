package org.obstaclefem.core.internal.assembly;

import java.util.Arrays;
import java.util.IdentityHashMap;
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
import org.obstaclefem.internal.algebra.dense.Rows;
import org.obstaclefem.internal.runs.TriangleRun;

/**
 * The load and the obstacles at the points of a run of triangles, or of the one triangle under a cell: exact, or
 * interpolated if the method asks. Each has a row for each point, and a column for each triangle. The cell is moved only
 * if something else is wanted of it.
 */
final class TriangleSamples {
    private final Cell cell;
    private final @Nullable TriangleRun run;
    private final double offset;
    private final boolean averaged, plainLoad;
    private final @Nullable Cell nodes;
    private final double[] table, column;
    private final double[][] load, lower, upper;
    private final boolean[] loaded;
    private final IdentityHashMap<ScalarFunction, Resolution> resolutions = new IdentityHashMap<>();
    private Medium medium;
    private int first = -1, size, slot;
    private boolean bounded;

    /** Without a run it follows the cell. With one, the cell is the run's. */
    TriangleSamples(Formulation formulation, Problem problem, Cell cell, @Nullable TriangleRun run, double offset) {
        this.cell = cell;
        this.run = run;
        this.offset = offset;
        int degree = formulation.element().degree();
        averaged = !formulation.isPointwise();
        plainLoad = !problem.isBoundToMesh() && !problem.terms().contains(Term.FLOW);
        nodes = formulation.interpolatesData() ? cell.with(Quadrature.nodes(degree)) : null;
        table = nodes == null
                ? new double[0]
                : Basis.of(Element.lagrange(degree)).table(cell.rule());
        column = new double[cell.size()];
        load = newRows();
        lower = newRows();
        upper = newRows();
        loaded = new boolean[load[0].length];
        medium = cell.medium();
    }

    private double[][] newRows() {
        return run == null ? new double[cell.size()][1] : run.newRows();
    }

    /** Turns to the triangles that the run, or else the cell, now stands on. */
    void follow() {
        int next = run == null ? cell.triangle() : run.triangle(0);
        if (next != first) {
            first = next;
            size = run == null ? 1 : run.size();
            medium = run == null ? cell.medium() : run.medium();
            slot = 0;
            bounded = false;
            Arrays.fill(loaded, false);
        }
    }

    /** Picks one of those triangles. */
    void select(int i) {
        slot = i;
    }

    /** The cell, on the picked triangle. */
    Cell cell() {
        return cell(slot);
    }

    private Cell cell(int i) {
        return run == null ? cell : run.cell(i);
    }

    /** Whether {@link #load} is the same at all points of the medium. */
    boolean hasConstantLoad() {
        return plainLoad && medium.load().isConstant();
    }

    /** f − ∇·F on the picked triangle. */
    double load(int q) {
        if (!loaded[slot]) {
            sampleLoad();
        }
        return load[q][slot];
    }

    private void sampleLoad() {
        if (nodes == null && plainLoad) {
            evaluate(medium.load(), load);
            Arrays.fill(loaded, true);
            return;
        }
        if (nodes != null) {
            Cell at = nodes;
            double[] values = atNodes(at, slot, medium.load());
            Arrays.setAll(values, i -> values[i] + (at.load(i) - at.value(medium.load(), i)));
            interpolate(values);
        }
        Cell at = cell();
        for (int q = 0; q < load.length; q++) {
            load[q][slot] = nodes == null ? at.strongLoad(q) : column[q] - at.flowDivergence(q);
        }
        loaded[slot] = true;
    }

    /** The lower obstacle for the sign 1, the upper for −1. */
    boolean hasObstacle(int sign) {
        return medium.obstacle(sign).isPresent();
    }

    /** The rows of an obstacle that the medium has, less the offset. */
    double[][] obstacle(int sign) {
        if (!bounded) {
            bounded = true;
            medium.lower().ifPresent(g -> sample(g, 1, lower));
            medium.upper().ifPresent(g -> sample(g, -1, upper));
            for (int q = 0; hasObstacle(1) && hasObstacle(-1) && q < upper.length; q++) {
                for (int i = 0; i < size; i++) {
                    upper[q][i] = Math.max(upper[q][i], lower[q][i]);
                }
            }
        }
        return sign > 0 ? lower : upper;
    }

    private void sample(ScalarFunction g, int sign, double[][] out) {
        if (nodes != null) {
            for (int i = 0; i < size; i++) {
                interpolateObstacle(nodes, g, sign, i, out);
            }
            return;
        }
        evaluate(g, out);
        if (averaged) {
            removeJumps(g, sign, out);
        }
        for (int q = 0; offset != 0 && q < out.length; q++) {
            Rows.raise(out[q], -offset, size);
        }
    }

    private void removeJumps(ScalarFunction g, int sign, double[][] out) {
        Resolution resolution = resolutions.computeIfAbsent(g, key -> Resolution.of(g, cell.mesh()));
        for (int i = resolution.isSmooth(first, first + size) ? size : 0; i < size; i++) {
            if (!resolution.isKnown() || resolution.isRough(first + i)) {
                Rows.column(out, i, column);
                Resolution.level(g, cell(i), column, sign);
                for (int q = 0; q < out.length; q++) {
                    out[q][i] = column[q];
                }
            }
        }
    }

    private void interpolateObstacle(Cell at, ScalarFunction g, int sign, int i, double[][] out) {
        double[] values = atNodes(at, i, g);
        Resolution.level(g, at, values, sign);
        Rows.raise(values, -offset, values.length);
        interpolate(values);
        for (int q = 0; q < out.length; q++) {
            out[q][i] = Double.isFinite(column[q]) ? column[q] : -sign * Double.POSITIVE_INFINITY;
        }
    }

    private void evaluate(ScalarFunction function, double[][] out) {
        if (run != null) {
            run.evaluate(function, out);
        }
        for (int q = 0; run == null && q < out.length; q++) {
            out[q][0] = cell.value(function, q);
        }
    }

    private double[] atNodes(Cell at, int i, ScalarFunction function) {
        at.moveTo(first + i);
        double[] values = new double[at.size()];
        Arrays.setAll(values, k -> at.value(function, k));
        if (Resolution.jumps(function, at, values)) {
            Arrays.setAll(values, k -> Resolution.fromInside(function, at, k));
        }
        return values;
    }

    /** Leaves the values at the points in the column. */
    private void interpolate(double[] values) {
        for (int q = 0; q < column.length; q++) {
            column[q] = 0;
            for (int i = 0; i < values.length; i++) {
                column[q] += values[i] * table[Basis.JET * (q * values.length + i)];
            }
        }
    }
}
