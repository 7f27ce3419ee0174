package org.obstaclefem.core.internal.assembly;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.data.Jumps;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.core.element.Basis;

/** The load and the obstacles at a cell's points: exact, or interpolated if the method asks. */
final class TriangleSamples {
    /** A run on which an obstacle may jump is surveyed again in parts of this length. */
    private static final int PART = 64;

    private final Cell cell;
    private final double offset;
    private final boolean averaged;
    private final boolean steady;
    private final @Nullable Cell nodes;
    private final double[] table;
    private final double[] load, lower, upper;
    private int loaded = -1;
    private int bounded = -1;
    private @Nullable Medium smooth;

    /** Where the surveyed part ends, and where its run does. */
    private int partEnd, runEnd;

    /** The media for which the arrays hold values that are the same on every triangle. */
    private @Nullable Medium constantLoad, absentObstacles;

    TriangleSamples(Formulation formulation, Cell cell, double offset, boolean steady) {
        this.steady = steady;
        this.cell = cell;
        this.offset = offset;
        int degree = formulation.element().degree();
        averaged = !formulation.isPointwise();
        nodes = formulation.interpolatesData() ? cell.with(Quadrature.nodes(degree)) : null;
        table = nodes == null
                ? new double[0]
                : Basis.of(Element.lagrange(degree)).table(cell.rule());
        load = new double[cell.size()];
        lower = new double[cell.size()];
        upper = new double[cell.size()];
    }

    /** Spares the search for jumps on a run of triangles, if the obstacles of the cell's medium are smooth there. */
    void survey(int from, int to) {
        runEnd = to;
        surveyPart(from, to);
        partEnd = smooth == null ? from : to;
    }

    private void surveyPart(int from, int to) {
        partEnd = to;
        Medium medium = cell.medium();
        smooth = Stream.of(medium.lower(), medium.upper())
                        .flatMap(Optional::stream)
                        .allMatch(g -> Jumps.isSmooth(g, cell.mesh(), from, to))
                ? medium
                : null;
    }

    @SuppressWarnings("ReferenceEquality") // A problem has one object for each medium.
    double[] load() {
        if (loaded != cell.triangle() && constantLoad != cell.medium()) {
            loaded = cell.triangle();
            constantLoad = steady && cell.medium().load().isConstant() ? cell.medium() : null;
            if (nodes == null) {
                for (int q = 0; q < load.length; q++) {
                    load[q] = cell.strongLoad(q);
                }
            } else {
                Cell at = nodes;
                double[] values = atNodes(at, cell.medium().load());
                Arrays.setAll(
                        values,
                        i -> values[i] + (at.load(i) - at.value(at.medium().load(), i)));
                interpolate(values, load);
                Arrays.setAll(load, q -> load[q] - cell.flowDivergence(q));
            }
        }
        return load;
    }

    double[] lower() {
        sampleObstacles();
        return lower;
    }

    double[] upper() {
        sampleObstacles();
        return upper;
    }

    @SuppressWarnings("ReferenceEquality") // A problem has one object for each medium.
    private void sampleObstacles() {
        if (bounded == cell.triangle()) {
            return;
        }
        bounded = cell.triangle();
        if (averaged && bounded >= partEnd && bounded < runEnd) {
            surveyPart(bounded, Math.min(runEnd, bounded + PART));
        }
        Medium medium = cell.medium();
        if (medium != absentObstacles) {
            absentObstacles = medium;
            Arrays.fill(lower, Double.NEGATIVE_INFINITY);
            Arrays.fill(upper, Double.POSITIVE_INFINITY);
        }
        if (medium.lower().isPresent()) {
            sample(medium.lower().get(), 1, lower);
        }
        if (medium.upper().isPresent()) {
            sample(medium.upper().get(), -1, upper);
            for (int q = 0; q < upper.length; q++) {
                upper[q] = upper[q] < lower[q] ? lower[q] : upper[q];
            }
        }
    }

    @SuppressWarnings("ReferenceEquality") // A problem has one object for each medium.
    private void sample(ScalarFunction g, int sign, double[] out) {
        if (nodes == null) {
            for (int q = 0; q < out.length; q++) {
                out[q] = cell.value(g, q);
            }
            if (averaged && cell.medium() != smooth) {
                Jumps.level(g, cell, out, sign);
            }
            for (int q = 0; offset != 0 && q < out.length; q++) {
                out[q] -= offset;
            }
        } else {
            double[] values = atNodes(nodes, g);
            Jumps.level(g, nodes, values, sign);
            Arrays.setAll(values, i -> values[i] - offset);
            interpolate(values, out);
            Arrays.setAll(out, q -> Double.isFinite(out[q]) ? out[q] : -sign * Double.POSITIVE_INFINITY);
        }
    }

    private double[] atNodes(Cell at, ScalarFunction function) {
        at.moveTo(cell.triangle());
        double[] values = new double[at.size()];
        Arrays.setAll(values, i -> at.value(function, i));
        if (Jumps.find(function, at, values).length > 0) {
            Arrays.setAll(values, i -> Jumps.fromInside(function, at, i));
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
}
