package org.obstaclefem.validation.internal.errors;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Bounds;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.core.data.Resolution;
import org.obstaclefem.mesh.Mesh;

/**
 * Chooses the rule that integrates the errors on each triangle. Where the exact solution is smooth, it is well above
 * the error's leading term. A kink gets more points, and a thin layer or a singularity a rule that follows it.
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
    private final Map<Integer, Quadrature> layers = new HashMap<>();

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
        findLayers(solution.geometryOrder());
    }

    Quadrature on(int triangle) {
        if (!resolution.isKnown()) {
            return plain;
        }
        if (resolution.isRough(triangle)) {
            return layers.getOrDefault(triangle, ifKinked);
        }
        return roughLoad.get(triangle) ? ifKinked : ifSmooth;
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

    private void findLayers(int order) {
        List<ScalarFunction> gradient = Stream.of(ScalarFunction.Axis.values())
                .flatMap(axis -> exact.derivative(axis).stream())
                .toList();
        double overall = overallSlope();
        int[] steep = resolution
                .rough()
                .filter(t -> mayHoldLayer(gradient, t, overall))
                .toArray();
        if (steep.length > 0) {
            Resolution.Rules rules = resolution.rules(order);
            for (int t : steep) {
                rules.on(t, plain).ifPresent(rule -> layers.put(t, rule.points()));
            }
        }
    }

    private boolean mayHoldLayer(List<ScalarFunction> gradient, int triangle, double overall) {
        double[] box = mesh.bounds(triangle, triangle + 1);
        double x = 0, y = 0, possible = 0, seen = overall;
        for (int corner = 0; corner < 3; corner++) {
            x += mesh.x(mesh.vertex(triangle, corner)) / 3;
            y += mesh.y(mesh.vertex(triangle, corner)) / 3;
        }
        for (ScalarFunction slope : gradient) {
            Bounds range = slope.bounds(box[0], box[1], box[2], box[3]).orElse(new Bounds(0, 0, true));
            possible = Math.max(possible, Math.max(-range.low(), range.high()));
            seen = Math.max(seen, Math.abs(slope.at(x, y)));
        }
        return possible > LAYER * seen;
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
