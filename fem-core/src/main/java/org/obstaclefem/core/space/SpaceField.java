package org.obstaclefem.core.space;

import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;

/** A function of a space: its global unknowns, and each triangle's eliminated coefficients. */
record SpaceField(Space space, double[] unknowns, double[] eliminated) implements Field {
    @Override
    public int degree() {
        return space.basis().degree();
    }

    @Override
    public boolean isContinuous() { return space.basis().isContinuous(); }

@Override public Sampler on(Cell cell) {
        int inner = space.eliminated();
        return new PolynomialSampler(cell, space.basis(), (t, out) -> {
            for (int i = 0; i < space.local(); i++) {
                out[i] = unknowns[space.unknown(t, i)];
            }
            for (int i = 0; i < inner; i++) {
                out[space.local() + i] = eliminated[inner * t + i];
            }
        });
    }
}
