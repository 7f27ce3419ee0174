package org.obstaclefem.adaptivity.internal.contour;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntFunction;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Parallel;

/**
 * Integrals against each vertex's hat function, for one obstacle.
 *
 * @param force of λ_h where the method has contact
 * @param wanted of λ*
 * @param gap of the distance from the obstacle
 * @param mass of 1
 * @param typical the mean of (|λ_h| + |f|)/κ: about the solution's curvature
 * @param range of u_h
 */
record Moments(
        double[] force,
        double[] wanted,
        double[] gap,
        double[] mass,
        double[] coefficient,
        double typical,
        double range) {
    static Moments of(Solution solution, int sign) {
        Mesh mesh = solution.mesh();
        double[][] sums = new double[5][mesh.vertexCount()];
        double[][] parts = new double[Parallel.pieces(mesh.triangleCount(), Patches.SIZE)][];
        new Patches(mesh).forEach((from, to) -> {
            Cell cell = solution.cell(solution.rule());
            Field.Sampler u = solution.displacement().on(cell);
            Field.Sampler lambda = solution.multiplier().on(cell);
            Field.Sampler contact = solution.contact().on(cell);
            boolean same = solution.contact().equals(solution.multiplier());
            ForceInContact wanted = new ForceInContact();
            double[] part = {0, 0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
            double[] values = new double[sums.length];
            for (int t = from; t < to; t++) {
                cell.moveTo(t);
                ScalarFunction g =
                        cell.medium().obstacle(sign).orElse(ScalarFunction.constant(-sign * Double.POSITIVE_INFINITY));
                for (int q = 0; q < cell.size(); q++) {
                    double height = u.value(q);
                    double force = lambda.value(q);
                    values[0] = sign * force > 0 && (same || sign * contact.value(q) > 0) ? sign * force : 0;
                    values[1] = wanted.at(cell, q, sign);
                    values[2] = Math.max(0, sign * (height - cell.value(g, q)));
                    values[3] = 1;
                    values[4] = cell.coefficient(q);
                    for (int i = 0; i < 3; i++) {
                        double w = cell.weight(q)
                                * (i == 0
                                        ? 1 - cell.rule().s(q) - cell.rule().t(q)
                                        : i == 1
                                                ? cell.rule().s(q)
                                                : cell.rule().t(q));
                        for (int k = 0; k < values.length; k++) {
                            sums[k][mesh.vertex(t, i)] += w * values[k];
                        }
                    }
                    part[0] += cell.weight(q)
                            * (Math.abs(force) + Math.abs(cell.load(q) - cell.reaction(q) * height))
                            / cell.coefficient(q);
                    part[1] += cell.weight(q);
                    part[2] = Math.min(part[2], height);
                    part[3] = Math.max(part[3], height);
                }
            }
            parts[from / Patches.SIZE] = part;
        });
        IntFunction<DoubleSummaryStatistics> all =
                k -> Arrays.stream(parts).mapToDouble(part -> part[k]).summaryStatistics();
        return new Moments(
                sums[0],
                sums[1],
                sums[2],
                sums[3],
                sums[4],
                all.apply(0).getSum() / all.apply(1).getSum(),
                all.apply(3).getMax() - all.apply(2).getMin());
    }

    /** Whether the data ask for no force at a vertex, so that λ_h says nothing of contact there. */
    boolean isDegenerate(int v) {
        return Math.abs(wanted[v]) <= 1e-6 * typical * coefficient[v];
    }

    /** Whether the gap at a vertex is no more than the error of a coarse method. */
    boolean isClosed(int v) {
        return gap[v] / mass[v] <= Math.min(0.1 * mass[v] * typical, 0.005 * range);
    }
}
