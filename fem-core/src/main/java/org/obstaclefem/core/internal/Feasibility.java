package org.obstaclefem.core.internal;

import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.obstaclefem.InputException;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.geometry.TriangleMap;
import org.obstaclefem.support.Messages;
import org.obstaclefem.support.Parallel;

/** Refuses problems in which no displacement fits between the obstacles and takes the boundary values. */
final class Feasibility {
    /** Relative to the data's size; mesh files often have only twelve digits. */
    private static final double ROUNDING = 1e-9;

    private Feasibility() {}

    static void check(Problem problem, Mesh mesh, int degree, Map<Integer, BoundaryCondition> conditions) {
        double size = Stream.of(problem.lower(), problem.upper())
                .flatMap(Optional::stream)
                .mapToDouble(g -> typicalSize(g, mesh))
                .min()
                .orElse(0);
        if (problem.lower().isPresent() && problem.upper().isPresent()) {
            checkObstacles(problem.lower().get(), problem.upper().get(), mesh, size);
        }
        double[] p = new double[2];
        int steps = Math.max(2, degree);
        conditions.forEach((side, condition) -> {
            for (int i = 0; !condition.isFlux() && i <= steps; i++) {
                mesh.pointOnSide(side, i / (double) steps, p);
                problem.lower().ifPresent(g -> requireOrdered(g, condition.data(), p[0], p[1], size));
                problem.upper().ifPresent(g -> requireOrdered(condition.data(), g, p[0], p[1], size));
            }
        });
    }

    private static void checkObstacles(ScalarFunction lower, ScalarFunction upper, Mesh mesh, double size) {
        Quadrature rule = Quadrature.ofDegree(5);
        Parallel.ranges(mesh.triangleCount(), Patches.SIZE, (from, to) -> {
            TriangleMap map = new TriangleMap(mesh, 2);
            for (int t = from; t < to; t++) {
                map.moveTo(t);
                for (int q = 0; q < rule.size(); q++) {
                    map.evaluate(rule.s(q), rule.t(q));
                    requireOrdered(lower, upper, map.x(), map.y(), size);
                }
                for (int side = 3 * t; side < 3 * t + 3; side++) {
                    requireOrdered(lower, upper, mesh.x(mesh.start(side)), mesh.y(mesh.start(side)), size);
                }
            }
        });
    }

    private static void requireOrdered(ScalarFunction below, ScalarFunction above, double x, double y, double size) {
        double low = below.at(x, y);
        double high = above.at(x, y);
        if (low - high > ROUNDING * (size + Math.abs(high))) {
            String limit = above.source().isEmpty() ? "the boundary value" : above.source();
            throw new InputException((below.source().isEmpty() ? "the boundary value" : below.source()) + " is above "
                    + limit + " at " + Messages.point(x, y) + ": " + Messages.number(low, 12) + " > "
                    + Messages.number(high, 12) + ", so the problem has no solution");
        }
    }

    /** The median of the non-zero values at some centroids: unlike the largest, it ignores a far-away stand-in. */
    private static double typicalSize(ScalarFunction obstacle, Mesh mesh) {
        TriangleMap map = new TriangleMap(mesh, 2);
        int samples = Math.min(mesh.triangleCount(), 200);
        double[] sizes = IntStream.range(0, samples)
                .mapToDouble(i -> {
                    map.moveTo((int) ((long) i * mesh.triangleCount() / samples));
                    map.evaluate(1.0 / 3, 1.0 / 3);
                    return Math.abs(obstacle.at(map.x(), map.y()));
                })
                .filter(v -> v > 0 && v < 1e20)
                .sorted()
                .toArray();
        return sizes.length == 0 ? 0 : sizes[sizes.length / 2];
    }
}
