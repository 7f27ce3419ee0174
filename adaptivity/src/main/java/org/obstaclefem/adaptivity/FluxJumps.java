package org.obstaclefem.adaptivity;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.stream.IntStream;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Parallel;

/**
 * The edge terms of the residual estimator: ½ h/κ ‖[κ∇u_h·n]‖² on interior edges, with the larger mean κ of the two
 * sides, and h/κ ‖t − κ∇u_h·n‖² on flux boundaries. Edges with a given value have none.
 */
final class FluxJumps {
    private final Solution solution;
    private final Mesh mesh;
    private final Map<Integer, BoundaryCondition> conditions;
    private final BitSet conditioned = new BitSet();
    private final int degree;
    /** For each side the squared norm of its jump, and for each triangle its mean κ. */
    private final double[] norms;

    private final double[] coefficients;
    private final double[] diameters;

    private FluxJumps(Solution solution) {
        this.solution = solution;
        mesh = solution.mesh();
        conditions = solution.problem().conditions(mesh);
        conditions.keySet().forEach(conditioned::set);
        degree = 2 * solution.displacement().degree() + (solution.problem().hasPiecewiseConstantCoefficient() ? 0 : 2);
        norms = new double[3 * mesh.triangleCount()];
        coefficients = new double[mesh.triangleCount()];
        diameters = new double[mesh.triangleCount()];
    }

    /** The squared jump part of each triangle's indicator. */
    static double[] squared(Solution solution) {
        FluxJumps jumps = new FluxJumps(solution);
        Parallel.ranges(solution.mesh().triangleCount(), Patches.SIZE, jumps::integrate);
        double[] squares = new double[solution.mesh().triangleCount()];
        Arrays.setAll(squares, t -> jumps.weighted(3 * t) + jumps.weighted(3 * t + 1) + jumps.weighted(3 * t + 2));
        return squares;
    }

    private double weighted(int side) {
        int twin = mesh.twin(side);
        double kappa = coefficients[side / 3];
        return diameters[side / 3]
                * (twin < 0
                        ? norms[side] / kappa
                        : norms[Math.min(side, twin)] / (2 * Math.max(kappa, coefficients[twin / 3])));
    }

    private void integrate(int from, int to) {
        Cell interior = solution.cell(Quadrature.ofDegree(2));
        Cell[] cells = IntStream.range(0, 6)
                .mapToObj(i -> solution.cell(Quadrature.onSide(i % 3, degree)))
                .toArray(Cell[]::new);
        Field.Sampler[] samplers =
                Arrays.stream(cells).map(solution.displacement()::on).toArray(Field.Sampler[]::new);
        for (int t = from; t < to; t++) {
            interior.moveTo(t);
            coefficients[t] = interior.meanCoefficient();
            diameters[t] = interior.h();
            for (int side = 3 * t; side < 3 * t + 3; side++) {
                int twin = mesh.twin(side);
                BoundaryCondition condition = conditioned.get(side) ? conditions.get(side) : null;
                if (condition == null ? twin < side : !condition.isFlux()) {
                    continue;
                }
                Cell near = cells[side % 3];
                int far = 3 + Math.max(0, twin) % 3;
                near.moveTo(t);
                if (condition == null) {
                    cells[far].moveTo(twin / 3);
                }
                for (int q = 0, back = near.size() - 1; back >= 0; q++, back--) {
                    double expected = condition == null
                            ? -cells[far].flux(back, samplers[far].at(back))
                            : near.value(condition.data(), q);
                    double jump = near.flux(q, samplers[side % 3].at(q)) - expected;
                    norms[side] += near.weight(q) * jump * jump;
                }
            }
        }
    }
}
