package org.obstaclefem.core.internal;

import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.Solution;
import org.obstaclefem.support.Parallel;

/** The integrals that sum a solution up. */
public final class Functionals {
    private Functionals() {}

    public static Solution.Integrals of(Solution solution, Quadrature rule) {
        ScalarFunction load = solution.problem().load();
        double[] sums = Parallel.sums(solution.mesh().triangleCount(), Patches.SIZE, 4, (from, to, sum) -> {
            Cell cell = solution.cell(rule);
            Field.Sampler displacement = solution.displacement().on(cell);
            Field.Sampler multiplier = solution.multiplier().on(cell);
            for (int t = from; t < to; t++) {
                cell.moveTo(t);
                addTriangle(cell, load, displacement, multiplier, sum);
            }
        });
        return new Solution.Integrals(sums[0], sums[1] - fluxWork(solution), sums[2], sums[3]);
    }

    private static void addTriangle(
            Cell cell, ScalarFunction load, Field.Sampler displacement, Field.Sampler multiplier, double[] sum) {
        for (int q = 0; q < cell.size(); q++) {
            double w = cell.weight(q);
            Shape u = displacement.at(q);
            sum[0] += w * u.value();
            sum[1] += w * (cell.coefficient(q) * u.dot(u) / 2 - cell.value(load, q) * u.value());
            double lambda = multiplier.value(q);
            sum[2] += w * lambda;
            sum[3] += lambda == 0 ? 0 : w;
        }
    }

    private static double fluxWork(Solution solution) {
        double[] work = {0};
        solution.problem().conditions(solution.mesh()).forEach((side, condition) -> {
            if (condition.isFlux()) {
                Cell cell = solution.cell(
                        Equations.fluxRule(side, solution.displacement().degree()));
                cell.moveTo(side / 3);
                Field.Sampler u = solution.displacement().on(cell);
                for (int q = 0; q < cell.size(); q++) {
                    work[0] += cell.weight(q) * cell.value(condition.data(), q) * u.value(q);
                }
            }
        });
        return work[0];
    }
}
