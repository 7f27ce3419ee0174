package org.obstaclefem.validation.internal.readings;

import java.util.Map;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.support.Parallel;

/** The contact force, split among the lower obstacle, the upper one, and those on the boundary. */
public record ContactForces(double lower, double upper, double boundary) {
    /** The three add up to the given total. */
    public static ContactForces of(Solution solution, double total) {
        boolean lower = solution.problem().lower().isPresent();
        boolean upper = solution.problem().upper().isPresent();
        if (!lower && !upper) {
            return new ContactForces(0, 0, total);
        }
        double boundary = onBoundary(solution);
        if (!lower) {
            return new ContactForces(0, total - boundary, boundary);
        }
        double pull = upper ? downward(solution) : 0;
        return new ContactForces(total - boundary - pull, pull, boundary);
    }

    private static double downward(Solution solution) {
        return Parallel.sum(solution.mesh().triangleCount(), Patches.SIZE, (from, to) -> {
            Cell cell = solution.cell(solution.rule());
            Field.Sampler lambda = solution.multiplier().on(cell);
            double sum = 0;
            for (int t = from; t < to; t++) {
                cell.moveTo(t);
                for (int q = 0; q < cell.size(); q++) {
                    sum += cell.weight(q) * Math.min(0, lambda.value(q));
                }
            }
            return sum;
        });
    }

    private static double onBoundary(Solution solution) {
        double sum = 0;
        for (Map.Entry<Integer, BoundaryCondition> entry :
                solution.problem().conditions(solution.mesh()).entrySet()) {
            if (entry.getValue().hasObstacle()) {
                Cell cell = solution.cell(entry.getValue()
                        .rule(entry.getKey(), solution.displacement().degree()));
                cell.moveTo(entry.getKey() / 3);
                Field.Sampler lambda = solution.boundaryMultiplier().on(cell);
                for (int q = 0; q < cell.size(); q++) {
                    sum += cell.weight(q) * lambda.value(q);
                }
            }
        }
        return sum;
    }
}
