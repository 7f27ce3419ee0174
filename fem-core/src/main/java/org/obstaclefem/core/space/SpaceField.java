package org.obstaclefem.core.space;

import java.util.Optional;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.data.Bounds;
import org.obstaclefem.core.element.Basis;
import org.obstaclefem.internal.runs.PolynomialField;

/** A function of a space: its global unknowns, and each triangle's eliminated coefficients. */
record SpaceField(Space space, double[] unknowns, double[] eliminated) implements PolynomialField {
    @Override
    public Basis basis() {
        return space.basis();
    }

    @Override
    public void fetch(int[] triangles, int count, double[][] out) {
        for (int j = 0; j < space.local(); j++) {
            double[] row = out[j];
            for (int i = 0; i < count; i++) {
                row[i] = unknowns[space.unknown(triangles[i], j)];
            }
        }
        for (int j = 0, inner = space.eliminated(); j < inner; j++) {
            double[] row = out[space.local() + j];
            for (int i = 0; i < count; i++) {
                row[i] = eliminated[inner * triangles[i] + j];
            }
        }
    }

    @Override
    public int degree() {
        return space.basis().degree();
    }

    @Override
    public boolean isContinuous() {
        return space.basis().isContinuous();
    }

    @Override
    public Sampler on(Cell cell) {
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

    /** A linear function has its extremes at the vertices. Of the others only the zero function is known. */
    @Override
    public Optional<Bounds> range(int from, int to) {
        if (!space.isOnVertices() || degree() > 1) {
            return isZero(from, to) ? Optional.of(new Bounds(0, 0, false)) : Optional.empty();
        }
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int side = 3 * from; side < 3 * to; side++) {
            double value = unknowns[space.mesh().start(side)];
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        return Optional.of(new Bounds(low, high, false));
    }

    private boolean isZero(int from, int to) {
        for (int t = from; t < to; t++) {
            for (int i = 0; i < space.local(); i++) {
                if (unknowns[space.unknown(t, i)] != 0) {
                    return false;
                }
            }
        }
        return space.eliminated() == 0;
    }
}
