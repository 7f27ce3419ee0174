package org.obstaclefem.core.internal.contact;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.data.Jumps;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.core.internal.assembly.Setting;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.geometry.TriangleMap;

/**
 * The obstacles at the vertices, less the offset. Where one jumps, the vertex takes the side that binds. A vertex with
 * obstacles of both the domain and the boundary takes the nearer.
 *
 * @param lowerOnBoundary the vertices whose lower bound is a boundary's, and likewise the upper
 * @param areas the integral of each hat function
 * @param lengths its integral over the boundaries with an obstacle
 */
record NodalBounds(
        double[] lower,
        double[] upper,
        BitSet lowerOnBoundary,
        BitSet upperOnBoundary,
        double[] areas,
        Map<Integer, Double> lengths) {
    private static final Quadrature CORNERS_AND_CENTROID = Quadrature.at(0, 0, 1, 0, 0, 1, 1.0 / 3, 1.0 / 3);
    private static final int SHORT_RUN = 32;

    static NodalBounds of(Setting setting) {
        Mesh mesh = setting.mesh();
        NodalBounds bounds = new NodalBounds(
                new double[mesh.vertexCount()],
                new double[mesh.vertexCount()],
                new BitSet(),
                new BitSet(),
                new double[mesh.vertexCount()],
                new HashMap<>());
        Arrays.fill(bounds.lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(bounds.upper, Double.POSITIVE_INFINITY);
        setting.layout().patches().forEach((from, to) -> bounds.addTriangles(setting, from, to));
        setting.conditions().forEach((side, condition) -> {
            if (condition.hasObstacle()) {
                bounds.addSide(setting, side, condition);
            }
        });
        return bounds;
    }

    private void addTriangles(Setting setting, int from, int to) {
        Mesh mesh = setting.mesh();
        Cell cell = setting.cell(CORNERS_AND_CENTROID);
        TriangleMap map = new TriangleMap(mesh, 1);
        for (int t = from; t < to; t++) {
            map.moveTo(t);
            for (int i = 0; i < 3; i++) {
                areas[mesh.vertex(t, i)] += map.determinant() / 6;
            }
        }
        for (int sign = -1; sign <= 1; sign += 2) {
            ScalarFunction g =
                    (sign > 0 ? setting.problem().lower() : setting.problem().upper()).orElse(null);
            if (g == null) {
                continue;
            }
            addRun(setting, cell, g, sign, from, to);
        }
    }

    /** Jumps are sought only on the short runs where the obstacle may have one. */
    private void addRun(Setting setting, Cell cell, ScalarFunction g, int sign, int from, int to) {
        Mesh mesh = setting.mesh();
        boolean regional = setting.problem().terms().contains(Term.REGIONAL_DATA);
        if (!regional && Jumps.isSmooth(g, mesh, from, to)) {
            double[] known = sign > 0 ? lower : upper;
            for (int side = 3 * from; side < 3 * to; side++) {
                int v = mesh.start(side);
                if (Double.isInfinite(known[v])) {
                    tighten(v, sign, g.at(mesh.x(v), mesh.y(v)) - setting.offset());
                }
            }
        } else if (!regional && to - from > SHORT_RUN) {
            addRun(setting, cell, g, sign, from, (from + to) >>> 1);
            addRun(setting, cell, g, sign, (from + to) >>> 1, to);
        } else {
            for (int t = from; t < to; t++) {
                cell.moveTo(t);
                addCorners(cell, sign, setting.offset());
            }
        }
    }

    private void addCorners(Cell cell, int sign, double offset) {
        cell.medium().obstacle(sign).ifPresent(g -> {
            double[] values = new double[cell.size()];
            Arrays.setAll(values, q -> cell.value(g, q));
            boolean jumps = Jumps.find(g, cell, values).length > 0;
            for (int i = 0; i < 3; i++) {
                int v = cell.mesh().vertex(cell.triangle(), i);
                tighten(v, sign, g.at(cell.mesh().x(v), cell.mesh().y(v)) - offset);
                tighten(v, sign, (jumps ? Jumps.fromInside(g, cell, i) : values[i]) - offset);
            }
        });
    }

    private void addSide(Setting setting, int side, BoundaryCondition condition) {
        Mesh mesh = setting.mesh();
        int[] ends = {mesh.start(side), mesh.end(side)};
        for (int v : ends) {
            lengths.merge(
                    v,
                    Math.hypot(mesh.x(ends[1]) - mesh.x(ends[0]), mesh.y(ends[1]) - mesh.y(ends[0])) / 2,
                    Double::sum);
            condition
                    .lower()
                    .filter(g -> tighten(v, 1, g.at(mesh.x(v), mesh.y(v)) - setting.offset()))
                    .ifPresent(g -> lowerOnBoundary.set(v));
            condition
                    .upper()
                    .filter(g -> tighten(v, -1, g.at(mesh.x(v), mesh.y(v)) - setting.offset()))
                    .ifPresent(g -> upperOnBoundary.set(v));
        }
    }

    private boolean tighten(int vertex, int sign, double value) {
        double[] bound = sign > 0 ? lower : upper;
        boolean nearer = sign * value > sign * bound[vertex];
        bound[vertex] = nearer ? value : bound[vertex];
        return nearer;
    }
}
