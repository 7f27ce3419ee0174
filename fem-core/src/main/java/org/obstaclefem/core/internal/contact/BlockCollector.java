package org.obstaclefem.core.internal.contact;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.internal.assembly.Equations;
import org.obstaclefem.core.internal.assembly.LocalBlocks;
import org.obstaclefem.core.internal.assembly.LocalMatrices;
import org.obstaclefem.internal.algebra.contact.ContactBlocks;
import org.obstaclefem.support.DoubleList;

/** Gathers the blocks of one patch into runs of triangles with equally many multipliers. */
final class BlockCollector implements Equations.Receiver {
    private final List<ContactBlocks> runs;
    private final int end;
    private final double[] parameters;
    private @Nullable Run open;

    /** For the triangles before the end. It also writes their stabilization parameters, unless that array is empty. */
    BlockCollector(List<ContactBlocks> runs, int end, double[] parameters) {
        this.runs = runs;
        this.end = end;
        this.parameters = parameters;
    }

    @Override
    public void accept(int triangle, LocalBlocks blocks) {
        if (open != null && open.shape.m != blocks.matrices().m) {
            runs.add(open.build());
            open = null;
        }
        if (open == null) {
            open = new Run(triangle, end - triangle, blocks.matrices());
        }
        open.add(blocks);
        if (triangle + 1 == end) {
            runs.add(open.build());
        }
        if (parameters.length > 0) {
            parameters[triangle] = blocks.matrices().parameter();
        }
    }

    private static final class Run {
        private final int first;
        private final LocalMatrices shape;
        private final IdentityHashMap<LocalMatrices, Integer> stored = new IdentityHashMap<>();
        private final short[] sets;
        private final DoubleList pool = new DoubleList(), interiorLoad = new DoubleList();
        private double[] lower = {}, upper = {};
        private int count, setCount;

        /** For at most so many triangles. */
        Run(int first, int room, LocalMatrices shape) {
            this.first = first;
            this.shape = shape;
            sets = new short[room];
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
            return new ContactBlocks(
                    first,
                    new ContactBlocks.Sizes(
                            shape.outer, shape.n - shape.outer, shape.m, shape.diagonal, shape.isSymmetric()),
                    pool.toArray(),
                    Arrays.copyOf(sets, count),
                    trimmed(lower),
                    trimmed(upper),
                    interiorLoad.toArray());
        }

        private double[] trimmed(double[] each) {
            return each.length <= count * shape.m ? each : Arrays.copyOf(each, count * shape.m);
        }
    }
}
