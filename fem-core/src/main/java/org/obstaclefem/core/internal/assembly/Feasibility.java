package org.obstaclefem.core.internal.assembly;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.obstaclefem.InputException;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.geometry.TriangleMap;
import org.obstaclefem.support.Messages;
import org.obstaclefem.support.Parallel;

/** Refuses problems in which no displacement fits between the obstacles and takes the boundary values. */
final class Feasibility {
    /** Relative to the coordinates, and to the values: files often have only twelve digits. */
    private static final double PLACE_ROUNDING = 1e-9;

    private static final double VALUE_ROUNDING = 4e-12;

    /** The step towards a triangle's centroid over which a slope is taken. */
    private static final double STEP = 1e-6;

    private final Mesh mesh;

    private Feasibility(Mesh mesh) {
        this.mesh = mesh;
    }

    static void check(Problem problem, Mesh mesh, int degree, Map<Integer, BoundaryCondition> conditions) {
        Feasibility feasibility = new Feasibility(mesh);
        IntFunction<Medium> media = problem.media(mesh);
        if (problem.lower().isPresent() && problem.upper().isPresent()) {
            feasibility.checkObstacles(media);
        }
        Map<Integer, BoundaryCondition> valueAt = new HashMap<>();
        conditions.forEach((side, condition) -> {
            feasibility.checkSide(side, condition, media.apply(side / 3), Math.max(2, degree));
            if (!condition.isFlux()) {
                valueAt.putIfAbsent(mesh.start(side), condition);
                valueAt.putIfAbsent(mesh.end(side), condition);
            }
        });
        conditions.forEach((side, condition) -> IntStream.of(mesh.start(side), mesh.end(side))
                .forEach(v -> Optional.ofNullable(valueAt.get(v)).ifPresent(value -> {
                    condition
                            .lower()
                            .ifPresent(
                                    g -> feasibility.requireOrdered(g, value.data(), side / 3, mesh.x(v), mesh.y(v)));
                    condition
                            .upper()
                            .ifPresent(
                                    g -> feasibility.requireOrdered(value.data(), g, side / 3, mesh.x(v), mesh.y(v)));
                })));
    }

    private void checkSide(int side, BoundaryCondition condition, Medium medium, int steps) {
        Optional<ScalarFunction> value = condition.isFlux() ? Optional.empty() : Optional.of(condition.data());
        double[] p = new double[2];
        for (int i = 0; i <= steps; i++) {
            mesh.pointOnSide(side, i / (double) steps, p);
            for (Optional<ScalarFunction> below : List.of(medium.lower(), condition.lower(), value)) {
                for (Optional<ScalarFunction> above : List.of(medium.upper(), condition.upper(), value)) {
                    if (below.isPresent() && above.isPresent()) {
                        requireOrdered(below.get(), above.get(), side / 3, p[0], p[1]);
                    }
                }
            }
        }
    }

    private void checkObstacles(IntFunction<Medium> media) {
        Quadrature rule = Quadrature.ofDegree(5);
        Parallel.ranges(mesh.triangleCount(), Patches.SIZE, (from, to) -> {
            TriangleMap map = new TriangleMap(mesh, 2);
            for (int t = from; t < to; t++) {
                ScalarFunction lower = media.apply(t).lower().orElse(null);
                ScalarFunction upper = media.apply(t).upper().orElse(null);
                if (lower == null || upper == null) {
                    continue;
                }
                map.moveTo(t);
                for (int q = 0; q < rule.size(); q++) {
                    map.evaluate(rule.s(q), rule.t(q));
                    requireOrdered(lower, upper, t, map.x(), map.y());
                }
                for (int side = 3 * t; side < 3 * t + 3; side++) {
                    requireOrdered(lower, upper, t, mesh.x(mesh.start(side)), mesh.y(mesh.start(side)));
                }
            }
        });
    }

    private void requireOrdered(ScalarFunction below, ScalarFunction above, int triangle, double x, double y) {
        double low = below.at(x, y);
        double high = above.at(x, y);
        if (low > high
                && low - high
                        > VALUE_ROUNDING * Math.abs(high)
                                + rounding(below, triangle, x, y)
                                + rounding(above, triangle, x, y)) {
            boolean value = Stream.of(below, above).anyMatch(f -> !f.source().contains("obstacle"));
            throw new InputException(name(below) + " is above " + name(above) + " at " + Messages.point(x, y) + ": "
                    + Messages.number(low, 12) + " > " + Messages.number(high, 12)
                    + ", so the problem has no solution; "
                    + (value
                            ? "move the obstacle or the boundary value, or free that boundary by giving it a flux"
                            : "move one of the obstacles"));
        }
    }

    private static String name(ScalarFunction function) {
        return function.source().isEmpty() ? "the boundary value" : function.source();
    }

    /** What the rounding of a point does to a function, by its slope there; neither its level nor a jump enters. */
    private double rounding(ScalarFunction function, int triangle, double x, double y) {
        TriangleMap map = new TriangleMap(mesh, 1);
        map.moveTo(triangle);
        map.evaluate(0.3, 0.33);
        double dx = STEP * (map.x() - x);
        double dy = STEP * (map.y() - y);
        double slope = Math.abs(function.at(x + 2 * dx, y + 2 * dy) - function.at(x + dx, y + dy)) / Math.hypot(dx, dy);
        return Double.isFinite(slope) ? PLACE_ROUNDING * slope * (Math.abs(x) + Math.abs(y) + map.diameter()) : 0;
    }
}
