package org.obstaclefem.validation.internal.readings;

import java.util.Arrays;
import java.util.Optional;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Bounds;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.support.Parallel;

/** The least and the greatest value of u_h, also between its nodes. */
public record Extremes(double least, double greatest) {
    /** The triangles that are searched between their nodes: more than meet at any vertex, and a few rivals. */
    private static final int CANDIDATES = 24;

    /** Each round looks at a patch a quarter as wide, so this many find a smooth peak to rounding. */
    private static final int ROUNDS = 10;

    private static final Quadrature PATCH = Quadrature.nodes(12);

    public static Extremes of(Solution solution) {
        int triangles = solution.mesh().triangleCount();
        Optional<Bounds> known = solution.displacement().range(0, triangles);
        if (known.isPresent() && solution.displacement().degree() == 1) {
            return new Extremes(known.get().low(), known.get().high());
        }
        double[] depths = new double[triangles], heights = new double[triangles];
        Quadrature nodes = Quadrature.nodes(Math.max(1, solution.displacement().degree()));
        Parallel.ranges(triangles, Patches.SIZE, (from, to) -> {
            Cell cell = solution.cell(nodes);
            Field.Sampler u = solution.displacement().on(cell);
            for (int t = from; t < to; t++) {
                cell.moveTo(t);
                depths[t] = heights[t] = Double.NEGATIVE_INFINITY;
                for (int q = 0; q < cell.size(); q++) {
                    double value = u.value(q);
                    depths[t] = Math.max(depths[t], -value);
                    heights[t] = Math.max(heights[t], value);
                }
            }
        });
        return new Extremes(-peak(solution, depths, -1) + 0.0, peak(solution, heights, 1));
    }

    /** The greatest value of sign · u_h, given each triangle's greatest at its nodes. */
    private static double peak(Solution solution, double[] atNodes, int sign) {
        Cell cell = solution.cell(PATCH);
        Field.Sampler u = solution.displacement().on(cell);
        double peak = Double.NEGATIVE_INFINITY;
        int triangle = 0, point = 0;
        for (int t : highest(atNodes)) {
            cell.moveTo(t);
            int q = highestPoint(u, sign);
            if (sign * u.value(q) > peak) {
                peak = sign * u.value(q);
                triangle = t;
                point = q;
            }
        }
        double s = PATCH.s(point), t = PATCH.t(point), size = 1;
        double[] points = new double[2 * PATCH.size()];
        for (int round = 0; round < ROUNDS; round++) {
            size /= 4;
            // A smaller copy of the triangle, centred on the best point as far as it fits inside.
            double left = Math.max(0, s - size / 3), bottom = Math.max(0, t - size / 3);
            double shrink = Math.min(1, (1 - size) / Math.max(left + bottom, Double.MIN_NORMAL));
            for (int q = 0; q < PATCH.size(); q++) {
                points[2 * q] = shrink * left + size * PATCH.s(q);
                points[2 * q + 1] = shrink * bottom + size * PATCH.t(q);
            }
            Cell zoom = solution.cell(Quadrature.at(points));
            zoom.moveTo(triangle);
            Field.Sampler near = solution.displacement().on(zoom);
            int q = highestPoint(near, sign);
            peak = Math.max(peak, sign * near.value(q));
            s = points[2 * q];
            t = points[2 * q + 1];
        }
        return Math.max(peak, Arrays.stream(atNodes).max().orElseThrow());
    }

    private static int highestPoint(Field.Sampler u, int sign) {
        int best = 0;
        double peak = Double.NEGATIVE_INFINITY;
        for (int q = 0; q < PATCH.size(); q++) {
            double value = sign * u.value(q);
            if (value > peak) {
                peak = value;
                best = q;
            }
        }
        return best;
    }

    /** The places of the greatest values, by insertion into a short sorted list. */
    private static int[] highest(double[] values) {
        int[] best = new int[Math.min(CANDIDATES, values.length)];
        for (int t = 0; t < values.length; t++) {
            int place = Math.min(t, best.length);
            for (; place > 0 && values[best[place - 1]] < values[t]; place--) {
                if (place < best.length) {
                    best[place] = best[place - 1];
                }
            }
            if (place < best.length) {
                best[place] = t;
            }
        }
        return best;
    }
}
