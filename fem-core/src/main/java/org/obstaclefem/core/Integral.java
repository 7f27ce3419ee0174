package org.obstaclefem.core;

import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.support.Parallel;

/** Integrates a function of a solution's fields. */
record Integral(Solution solution, Quantity.Integrand integrand) {
    double overTriangles(IntPredicate chosen) {
        int degree = solution.displacement().degree();
        // An eliminated multiplier balances the load only at the method's own points.
        Quadrature rule =
                solution.multiplier().degree() >= degree ? solution.rule() : Quadrature.ofDegree(2 * degree + 4);
        return Parallel.sum(solution.mesh().triangleCount(), Patches.SIZE, (from, to) -> {
            Cell cell = solution.cell(rule);
            Field.Sampler u = solution.displacement().on(cell);
            Field.Sampler lambda = solution.multiplier().on(cell);
            double sum = 0;
            for (int t = from; t < to; t++) {
                sum += chosen.test(t) ? on(cell, t, u, lambda) : 0;
            }
            return sum;
        });
    }

    double overSides(int[] sides) {
        Map<Integer, BoundaryCondition> conditions = solution.problem().conditions(solution.mesh());
        int degree = solution.displacement().degree();
        double sum = 0;
        for (int side : sides) {
            Optional<BoundaryCondition> contact =
                    Optional.ofNullable(conditions.get(side)).filter(BoundaryCondition::hasObstacle);
            Cell cell = solution.cell(contact.map(c -> c.rule(side, degree))
                    .orElseGet(() -> Quadrature.onSide(side % 3, 2 * degree + 4)));
            Field force = contact.isPresent() ? solution.boundaryMultiplier() : solution.multiplier();
            // An inner edge comes with both its sides.
            sum += on(cell, side / 3, solution.displacement().on(cell), force.on(cell))
                    / (solution.mesh().isBoundary(side) ? 1 : 2);
        }
        return sum;
    }

    private double on(Cell cell, int triangle, Field.Sampler u, Field.Sampler lambda) {
        cell.moveTo(triangle);
        double time = solution.problem().time().orElse(0);
        double sum = 0;
        for (int q = 0; q < cell.size(); q++) {
            double force = lambda.value(q);
            sum += cell.weight(q) * integrand.at(cell.x(q), cell.y(q), time, u.at(q), force);
        }
        return sum;
    }
}
