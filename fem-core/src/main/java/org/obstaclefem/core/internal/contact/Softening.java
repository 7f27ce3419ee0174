package org.obstaclefem.core.internal.contact;

import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.internal.assembly.Equations;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.support.Parallel;

/**
 * The factor on each triangle's C for a solver's softening. Where κ varies greatly, a stiff part would rock on its few
 * points of contact from step to step. So the first range of softenings acts on the stiff parts alone, twice as fast.
 */
final class Softening {

    /** Each triangle's κ over the greatest; empty if the contrast is small. */
    private final float[] shares;

    private final double range;

    Softening(Equations equations) {
        boolean matters = equations.findings().hasStiffParts()
                && equations.setting().problem().time().isEmpty();
        range = matters ? Math.sqrt(equations.findings().contrast()) : 1;
        shares = new float[matters ? equations.space().mesh().triangleCount() : 0];
        Parallel.ranges(shares.length, Patches.SIZE, (from, to) -> {
            Cell cell = equations.setting().cell(Quadrature.ofDegree(2));
            for (int t = from; t < to; t++) {
                cell.moveTo(t);
                shares[t] =
                        (float) (cell.meanCoefficient() / equations.findings().greatestCoefficient());
            }
        });
    }

    double range() {
        return range;
    }

    double of(int triangle, double softening) {
        return shares.length == 0 || softening == 1
                ? softening
                : Math.max(Math.max(1, softening / range), shares[triangle] * softening * Math.min(softening, range));
    }
}
