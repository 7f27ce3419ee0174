package org.obstaclefem.core.internal.contact;

import java.util.Arrays;
import java.util.IdentityHashMap;
import org.obstaclefem.core.internal.assembly.LocalBlocks;
import org.obstaclefem.core.internal.assembly.LocalMatrices;
import org.obstaclefem.core.space.Space;
import org.obstaclefem.support.DoubleList;

/**
 * The contact conditions of consecutive triangles with equally many multipliers, and how to recover their interior
 * functions. Congruent triangles share their matrices.
 */
final class ContactBlocks {
    final int first;
    final int count;

    /** The unknowns, the interior functions and the multipliers of one triangle. */
    final int n, inner, m;

    /** Whether only the diagonal of C is kept. */
    final boolean diagonal;

    final boolean symmetric;

    /** By rows, from {@link #b}, {@link #d} and {@link #c} on. */
    final double[] pool;

    /** Empty if there is no such obstacle. */
    final double[] lower, upper;

    /** 1 on the lower obstacle, −1 on the upper, and 0 when free. */
    final byte[] states;

    /** For each triangle the number of its matrices in the pool, where each set has this length. */
    private final short[] sets;

    private final int setLength;
    private final double[] interiorLoad;

    private ContactBlocks(Builder built) {
        first = built.first;
        count = built.count;
        n = built.shape.outer;
        inner = built.shape.n - n;
        m = built.shape.m;
        diagonal = built.shape.diagonal;
        symmetric = built.shape.isSymmetric();
        pool = built.pool.toArray();
        sets = Arrays.copyOf(built.sets, count);
        setLength = pool.length / built.setCount;
        lower = trimmed(built.lower);
        upper = trimmed(built.upper);
        interiorLoad = built.interiorLoad.toArray();
        states = new byte[count * m];
    }

    private double[] trimmed(double[] each) {
        return each.length <= count * m ? each : Arrays.copyOf(each, count * m);
    }

    int b(int t) {
        return sets[t - first] * setLength;
    }

    int d(int t) {
        return b(t) + (symmetric ? 0 : m * n);
    }

    int c(int t) {
        return d(t) + m * n;
    }

    double c(int t, int k, int l) {
        if (diagonal) {
            return k == l ? pool[c(t) + k] : 0;
        }
        return pool[c(t) + k * m + l];
    }

    /** Where a triangle's multipliers begin in the obstacles and the states. */
    int row(int t) {
        return (t - first) * m;
    }

    double obstacle(int sign, int row) {
        double[] values = sign > 0 ? lower : upper;
        return values.length > 0 ? values[row] : -sign * Double.POSITIVE_INFINITY;
    }

    /** The sum of a row of B: about the integral of its multiplier. */
    double reach(int t, int k) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += pool[b(t) + k * n + i];
        }
        return sum;
    }

    /** How far each unknown may move from u before a condition can be violated; 0 if one is violated or active. */
    double clearance(Space space, double[] u) {
        double least = Double.POSITIVE_INFINITY;
        double[] own = new double[n];
        for (int t = first, row = 0; t < first + count; t++) {
            for (int i = 0; i != n; i++) {
                own[i] = u[space.unknown(t, i)];
            }
            for (int at = b(t), end = row + m; row != end; row++) {
                double height = 0;
                double sensitivity = 0;
                for (int i = 0; i != n; i++, at++) {
                    height += pool[at] * own[i];
                    sensitivity += Math.abs(pool[at]);
                }
                double below = height - obstacle(1, row);
                double above = obstacle(-1, row) - height;
                double gap = below < above ? below : above;
                if (states[row] != 0 || !(gap > 0)) {
                    return 0;
                }
                if (gap < least * sensitivity) {
                    least = gap / sensitivity;
                }
            }
        }
        return least;
    }

    /** Writes u_i = A_ii⁻¹ (f_i + D_iᵀλ − A_ie u_e) to the triangle's place among all interior coefficients. */
    void recover(int t, double[] u, double[] lambda, double[] interior) {
        int at = c(t) + (diagonal ? m : m * m);
        System.arraycopy(interiorLoad, (t - first) * inner, interior, t * inner, inner);
        for (int j = 0; j < n + m; j++) {
            double factor = j < n ? -u[j] : lambda[j - n];
            for (int i = 0; i < inner; i++) {
                interior[t * inner + i] += factor * pool[at++];
            }
        }
    }

    /** Collects the blocks of consecutive triangles. */
    static final class Builder {
        private final int first;
        private final LocalMatrices shape;
        private final IdentityHashMap<LocalMatrices, Integer> stored = new IdentityHashMap<>();
        private final short[] sets;
        private final DoubleList pool = new DoubleList(), interiorLoad = new DoubleList();
        private double[] lower = {}, upper = {};
        private int count, setCount;

        /** For at most so many triangles. */
        Builder(int first, int room, LocalMatrices shape) {
            this.first = first;
            this.shape = shape;
            sets = new short[room];
        }

        boolean fits(LocalMatrices matrices) {
            return matrices.m == shape.m;
        }

        void add(LocalBlocks blocks) {
            LocalMatrices matrices = blocks.matrices();
            Integer known = blocks.isFresh() ? null : stored.get(matrices);
            sets[count] = (short) (known == null ? store(matrices) : known);
            for (int k = 0; k < shape.m; k++) {
                lower = with(lower, count * shape.m + k, blocks.lower[k], Double.NEGATIVE_INFINITY);
                upper = with(upper, count * shape.m + k, blocks.upper[k], Double.POSITIVE_INFINITY);
            }
            if (shape.n > shape.outer) {
                interiorLoad.addAll(blocks.f, shape.outer, shape.n - shape.outer);
            }
            count++;
        }

        /** An obstacle gets its array with its first value. */
        private double[] with(double[] obstacle, int row, double value, double absent) {
            if (value == absent) {
                return obstacle;
            }
            double[] values = obstacle;
            if (values.length == 0) {
                values = new double[sets.length * shape.m];
                Arrays.fill(values, absent);
            }
            values[row] = value;
            return values;
        }

        private int store(LocalMatrices matrices) {
            for (int row = 0; row < (matrices.isSymmetric() ? 1 : 2) * matrices.m; row++) {
                pool.addAll(row < matrices.m ? matrices.b : matrices.d, row % matrices.m * matrices.n, matrices.outer);
            }
            pool.addAll(matrices.c, 0, matrices.c.length);
            pool.addAll(matrices.recovery, 0, matrices.recovery.length);
            stored.put(matrices, setCount);
            return setCount++;
        }

        ContactBlocks build() {
            return new ContactBlocks(this);
        }
    }
}
