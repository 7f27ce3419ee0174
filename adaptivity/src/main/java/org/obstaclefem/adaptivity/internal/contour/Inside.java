package org.obstaclefem.adaptivity.internal.contour;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.DoubleList;
import org.obstaclefem.support.Parallel;

/**
 * Integrals over the side of a level function on which it is positive.
 *
 * @param wanted of λ* against each vertex's hat function
 * @param onLine λ* on the zero line, for each triangle that it crosses
 */
record Inside(double area, double[] wanted, Map<Integer, Double> onLine) {
    private static final double[] CORNERS = {0, 0, 1, 0, 0, 1};

    static Inside of(Solution solution, int sign, double[] level) {
        Mesh mesh = solution.mesh();
        double[] wanted = new double[mesh.vertexCount()];
        double[] areas = new double[Parallel.pieces(mesh.triangleCount(), Patches.SIZE)];
        Map<Integer, Double> onLine = new ConcurrentHashMap<>();
        new Patches(mesh).forEach((from, to) -> {
            Cell whole = solution.cell(Moments.RULE);
            ForceInContact force = new ForceInContact();
            for (int t = from; t < to; t++) {
                double[] corners = {level[mesh.vertex(t, 0)], level[mesh.vertex(t, 1)], level[mesh.vertex(t, 2)]};
                int positive = (corners[0] > 0 ? 1 : 0) + (corners[1] > 0 ? 1 : 0) + (corners[2] > 0 ? 1 : 0);
                if (positive == 3) {
                    whole.moveTo(t);
                    areas[from / Patches.SIZE] += add(whole, force, sign, q -> 1, wanted);
                } else if (positive > 0) {
                    DoubleList shares = new DoubleList();
                    Cell part = solution.cell(cut(corners, shares));
                    part.moveTo(t);
                    areas[from / Patches.SIZE] += add(part, force, sign, q -> shares.get(q) * part.size(), wanted);
                    onLine.put(t, force.at(part, 0, sign));
                }
            }
        });
        return new Inside(Arrays.stream(areas).sum(), wanted, onLine);
    }

    private static double add(Cell cell, ForceInContact force, int sign, IntToDoubleFunction factor, double[] wanted) {
        double area = 0;
        for (int q = 0; q < cell.size(); q++) {
            double w = cell.weight(q) * factor.applyAsDouble(q);
            area += w;
            Sums.spread(cell, q, w * force.at(cell, q, sign), wanted);
        }
        return area;
    }

    /** The middle of the zero line, without weight, and then points on the positive part, with their shares of the triangle. */
    private static Quadrature cut(double[] level, DoubleList shares) {
        DoubleList polygon = new DoubleList();
        double[] middle = new double[2];
        for (int i = 0; i < 3; i++) {
            int j = (i + 1) % 3;
            if (level[i] > 0) {
                polygon.addAll(CORNERS, 2 * i, 2);
            }
            for (int axis = 0; (level[i] > 0) != (level[j] > 0) && axis < 2; axis++) {
                double crossing = CORNERS[2 * i + axis]
                        + level[i] / (level[i] - level[j]) * (CORNERS[2 * j + axis] - CORNERS[2 * i + axis]);
                polygon.add(crossing);
                middle[axis] += crossing / 2;
            }
        }
        DoubleList points = new DoubleList();
        points.addAll(middle, 0, 2);
        shares.add(0);
        Quadrature rule = Moments.RULE;
        double[] p = polygon.toArray();
        for (int i = 2; i + 2 < p.length; i += 2) {
            for (int q = 0; q < rule.size(); q++) {
                for (int axis = 0; axis < 2; axis++) {
                    points.add(p[axis] + rule.s(q) * (p[i + axis] - p[axis]) + rule.t(q) * (p[i + 2 + axis] - p[axis]));
                }
                shares.add(
                        rule.weight(q) * ((p[i] - p[0]) * (p[i + 3] - p[1]) - (p[i + 2] - p[0]) * (p[i + 1] - p[1])));
            }
        }
        return Quadrature.at(points.toArray());
    }
}
