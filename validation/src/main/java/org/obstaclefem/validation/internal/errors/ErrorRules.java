package org.obstaclefem.validation.internal.errors;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.internal.resolution.Search;
import org.obstaclefem.internal.resolution.BoundedFunction;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.core.data.Resolution;
import org.obstaclefem.mesh.Mesh;

/**
 * Chooses the rule that integrates the errors on each triangle. Where the exact solution is smooth, it is well above
 * the error's leading term. A kink gets more points, and a thin layer a rule that follows it.
 */
final class ErrorRules {
    /** On fewer triangles than this, the few with a kink hold much of the error, and cost little. */
    private static final int FEW = 2000;

    /** On more than this, the plain rule's errors at the kinks cancel to under 1% of the total. */
    private static final int MANY = 10_000;

    /** A kink changes the slope little. A layer may be this many times steeper than the centroid and the whole domain. */
    private static final double LAYER = 3;

    /** The vertices from which the range of the exact solution is taken. */
    private static final int SAMPLES = 256;

    /** For a triangle on which λ_h ends, as Nitsche's can. Such kinks repeat alike, and do not cancel. */
    final Quadrature subdivided;

    private final Quadrature plain, ifSmooth, ifKinked;
    private final Mesh mesh;
    private final ScalarFunction exact;
    private final Resolution resolution;
    private final BitSet roughLoad = new BitSet();
    private final int order;
    private final BitSet layers = new BitSet();
    private final Resolution.@Nullable Rules following;

    ErrorRules(Solution solution) {
        mesh = solution.mesh();
        exact = ExactRows.of(solution.problem());
        resolution = Resolution.of(exact, mesh);
        int degree = 2
                        * Math.max(
                                1,
                                Math.max(
                                        solution.displacement().degree(),
                                        solution.multiplier().degree()))
                + 4;
        boolean many = mesh.triangleCount() >= MANY;
        plain = Quadrature.ofDegree(degree);
        // On small triangles a smooth error is all leading term.
        ifSmooth = many ? Quadrature.ofDegree(degree - 2) : plain;
        subdivided = Quadrature.ofDegree(Math.min(10, degree - 2)).subdivided(mesh.triangleCount() < FEW ? 6 : 3);
        ifKinked = many ? plain : subdivided;
        findRoughLoads(solution.problem().media(mesh));
        order = solution.geometryOrder();
        findLayers();
        following = layers.isEmpty() ? null : resolution.rules(order);
    }

    /** A rule made for this triangle alone, if it holds a layer. */
    Optional<Quadrature> followingLayer(int triangle) {
        return following != null && layers.get(triangle)
                ? following.on(triangle, plain).map(Resolution.Rule::points)
                : Optional.empty();
    }

    /** The rule for any other triangle. */
    Quadrature on(int triangle) {
        if (!resolution.isKnown()) {
            return plain;
        }
        return resolution.isRough(triangle) || roughLoad.get(triangle) ? ifKinked : ifSmooth;
    }

    /** Whether the rule has no pieces. */
    boolean isPlain(Quadrature rule) {
        return rule.equals(plain) || rule.equals(ifSmooth);
    }

    /** λ jumps with the load. */
    private void findRoughLoads(IntFunction<Medium> media) {
        Map<ScalarFunction, Resolution> loads = new HashMap<>();
        for (int t = 0; t < mesh.triangleCount(); t++) {
            ScalarFunction load = media.apply(t).load();
            if (!load.isConstant()
                    && loads.computeIfAbsent(load, f -> Resolution.of(f, mesh)).isRough(t)) {
                roughLoad.set(t);
            }
        }
    }

    private void findLayers() {
        double overall = overallSlope();
        for (ScalarFunction.Axis axis : ScalarFunction.Axis.values()) {
            exact.derivative(axis)
                    .ifPresent(slope -> resolution.rough().filter(t -> holdsLayer(slope, t, overall)).forEach(layers::set));
        }
    }

    /** Whether the steep parts of a triangle hold more of the slope's square than all the rest. */
    private boolean holdsLayer(ScalarFunction slope, int triangle, double overall) {
        double x = 0, y = 0;
        for (int corner = 0; corner < 3; corner++) {
            x += mesh.x(mesh.vertex(triangle, corner)) / 3;
            y += mesh.y(mesh.vertex(triangle, corner)) / 3;
        }
        double seen = Math.max(overall, Math.abs(slope.at(x, y))), usual = seen * seen;
        Search.Excess steep = (low, high, s, t) -> Math.max(low * low, high * high) - LAYER * LAYER * usual;
        double[] box = mesh.bounds(triangle, triangle + 1);
        return slope.bounds(box[0], box[1], box[2], box[3])
                        .filter(range -> steep.of(range.low(), range.high(), 0, 0) > usual)
                        .isPresent()
                && new Search(new BoundedFunction(slope::at, slope::bounds), mesh, order, triangle, -1)
                                .forMean(steep, usual)
                                .mean()
                        > usual;
    }

    private double overallSlope() {
        int stride = 1 + mesh.vertexCount() / SAMPLES;
        DoubleSummaryStatistics values = IntStream.iterate(0, v -> v < mesh.vertexCount(), v -> v + stride)
                .mapToDouble(v -> exact.at(mesh.x(v), mesh.y(v)))
                .summaryStatistics();
        double[] box = mesh.bounds();
        return (values.getMax() - values.getMin()) / Math.hypot(box[2] - box[0], box[3] - box[1]);
    }
}
