package org.obstaclefem.core.internal.time;

import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.space.FieldLookup;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.support.Parallel;

/** The norm (∫ κ∇e·∇e + m e²/T)^½ of an error at the end time T. */
final class EnergyNorm {
    private EnergyNorm() {}

    static double of(Field error, Solution end) {
        double time = end.problem().time().orElseThrow();
        return Math.sqrt(Parallel.sum(end.mesh().triangleCount(), Patches.SIZE, (from, to) -> {
            Cell cell = end.cell(Quadrature.ofDegree(2 * Math.max(1, error.degree())));
            FieldLookup lookup = new FieldLookup(end, error);
            double sum = 0;
            for (int t = from; t < to; t++) {
                cell.moveTo(t);
                for (int q = 0; q < cell.size(); q++) {
                    Shape e = lookup.in(t, cell.x(q), cell.y(q));
                    double mass = cell.value(cell.medium().capacity(), q) * e.value() * e.value() / time;
                    sum += cell.weight(q) * (cell.diffusion(q, e, e) + mass);
                }
            }
            return Math.max(0, sum);
        }));
    }
}
