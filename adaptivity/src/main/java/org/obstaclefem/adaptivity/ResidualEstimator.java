package org.obstaclefem.adaptivity;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Partial;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.support.Parallel;

/**
 * The estimator of Gustafsson, Stenberg and Videman. With L = ∇·(κ∇·), a triangle's squared indicator is the sum of
 *
 * <pre>
 *   residual²        = h²/κ ‖L u_h + λ_h + f‖²
 *   jump²            = see FluxJumps
 *   penetration²     = κ ‖(g − u_h)₊‖² in H¹
 *   complementarity² = ∫ (u_h − g)₊ λ_h</pre>
 *
 * <p>with the last two mirrored for an upper obstacle. The oscillation h/√κ ‖f − Πf‖ is reported but not added.
 */
final class ResidualEstimator {
    private static final List<String> PARTS =
            List.of("residual", "jump", "penetration", "complementarity", "oscillation");

    /** The sign is 1 for the lower obstacle and −1 for the upper. */
    private record Obstacle(ScalarFunction g, Partial dx, Partial dy, int sign) {
        static Obstacle of(ScalarFunction g, int sign) {
            return new Obstacle(
                    g, Partial.first(g, ScalarFunction.Axis.X), Partial.first(g, ScalarFunction.Axis.Y), sign);
        }
    }

    private final Cell cell;
    private final Field.Sampler displacement;
    private final Field.Sampler multiplier;
    private final ScalarFunction load;
    private final Obstacle[] obstacles;
    private final Projection projection;
    private final double[] loads;
    private double penetration;
    private double complementarity;

    private ResidualEstimator(Solution solution) {
        Problem problem = solution.problem();
        int degree = Math.max(
                2,
                Math.max(solution.displacement().degree(), solution.multiplier().degree()));
        cell = solution.cell(Quadrature.ofDegree(2 * degree + 2));
        displacement = solution.displacement().on(cell);
        multiplier = solution.multiplier().on(cell);
        load = problem.load();
        obstacles = Stream.of(
                        problem.lower().map(g -> Obstacle.of(g, 1)),
                        problem.upper().map(g -> Obstacle.of(g, -1)))
                .flatMap(Optional::stream)
                .toArray(Obstacle[]::new);
        projection = new Projection(cell, solution.multiplier().degree());
        loads = new double[cell.size()];
    }

    static Estimate estimate(Solution solution) {
        double[] squares = FluxJumps.squared(solution);
        double[] sums = Parallel.sums(squares.length, Patches.SIZE, PARTS.size(), (from, to, sum) -> {
            ResidualEstimator worker = new ResidualEstimator(solution);
            for (int t = from; t < to; t++) {
                sum[1] += squares[t];
                squares[t] += worker.addTriangle(t, sum);
            }
        });
        Map<String, Double> parts = new LinkedHashMap<>();
        for (int i = 0; i < sums.length; i++) {
            parts.put(PARTS.get(i), Math.sqrt(sums[i]));
        }
        return new Estimate(squares, parts);
    }

    private double addTriangle(int t, double[] sums) {
        cell.moveTo(t);
        double residual = 0;
        penetration = 0;
        complementarity = 0;
        for (int q = 0; q < cell.size(); q++) {
            double lambda = multiplier.value(q);
            Shape u = displacement.at(q);
            loads[q] = cell.value(load, q);
            double imbalance = u.operator() + lambda + loads[q];
            residual += cell.weight(q) * imbalance * imbalance;
            for (Obstacle obstacle : obstacles) {
                addContact(obstacle, q, u, lambda);
            }
        }
        double scale = cell.h() * cell.h() / cell.meanCoefficient();
        sums[0] += scale * residual;
        sums[2] += penetration;
        sums[3] += complementarity;
        sums[4] += load.isConstant() ? 0 : scale * projection.squaredRemainder(loads);
        return scale * residual + penetration + complementarity;
    }

    private void addContact(Obstacle obstacle, int q, Shape u, double lambda) {
        double gap = obstacle.sign * (u.value() - cell.value(obstacle.g, q));
        if (gap < 0) {
            double dx = u.dx() - obstacle.dx.at(cell.x(q), cell.y(q), cell.width());
            double dy = u.dy() - obstacle.dy.at(cell.x(q), cell.y(q), cell.width());
            penetration += cell.weight(q) * cell.meanCoefficient() * (gap * gap + dx * dx + dy * dy);
        } else {
            complementarity += cell.weight(q) * gap * Math.max(0, obstacle.sign * lambda);
        }
    }
}
