package org.obstaclefem.core.internal.fields;

import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Kernel;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.internal.assembly.Formulation;
import org.obstaclefem.core.internal.assembly.LocalBlocks;
import org.obstaclefem.core.internal.assembly.PointData;

/** An eliminated multiplier: the kernel's contact condition, solved at whichever point is asked for. */
public record PointwiseField(Formulation formulation, Problem problem, Displacement displacement, double[] parameters)
        implements Field {
    @Override
    public int degree() {
        return displacement.degree();
    }

    @Override
    public Sampler on(Cell cell) {
        Kernel kernel = formulation.kernel();
        double offset = displacement.offset();
        PointData p = new PointData(formulation, problem, cell, offset);
        Sampler u = displacement.shifted().on(cell);
        Shape out = new Shape();
        return q -> {
            p.moveTo(q, parameters[cell.triangle()]);
            double b = kernel.b(p, 1, u.at(q));
            double push = Double.isFinite(p.lower())
                    ? Math.max(0, LocalBlocks.shiftedG(kernel, p, p.lower(), 1, offset) - b)
                    : 0;
            double pull = Double.isFinite(p.upper())
                    ? Math.min(0, LocalBlocks.shiftedG(kernel, p, p.upper(), 1, offset) - b)
                    : 0;
            return out.set((push + pull) / kernel.c(p, 1, 1), 0, 0, 0);
        };
    }
}
