package org.obstaclefem.core.internal.contact;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.internal.assembly.Equations;
import org.obstaclefem.core.internal.assembly.LocalBlocks;
import org.obstaclefem.core.internal.assembly.LocalMatrices;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.internal.algebra.contact.ContactBlocks;
import org.obstaclefem.support.DoubleList;

/** Gathers the blocks of one patch into runs of triangles with equally many multipliers. */
final class BlockCollector implements Equations.Receiver {
    private final List<ContactBlocks> runs;
    private final int end;
    private final double[] parameters;

    /** By the origin of some matrices: the first triangle of the run that last stored them, plus 1, and their number there. */
    private final int[] storedIn = new int[Patches.SIZE];

    private final short[] storedAs = new short[Patches.SIZE];
    private @Nullable Run open;

    /** For the triangles before the end. It also writes their stabilization parameters, unless that array is empty. */
    BlockCollector(List<ContactBlocks> runs, int end, double[] parameters) {
        this.runs = runs;
        this.end = end;
        this.parameters = parameters;
    }

    @Override
    public void accept(LocalBlocks blocks) {
        for (int i = 0; i < blocks.size(); ) {
            if (open == null) {
                open = new Run(blocks.triangle(i), blocks.matrices(i));
            }
            i = open.add(blocks, i);
            if (i < blocks.size() || open.first + open.count == end) {
                runs.add(open.build());
                open = null;
            }
        }
        for (int i = 0; parameters.length > 0 && i < blocks.size(); i++) {
            parameters[blocks.triangle(i)] = blocks.matrices(i).parameter();
        }
    }

    private final class Run {
        private final int first;
        private final LocalMatrices shape;
        private final short[] sets;
        private final DoubleList pool = new DoubleList(), interiorLoad = new DoubleList();
        private double[] lower = {}, upper = {};
        private int count;
        private short setCount;

        Run(int first, LocalMatrices shape) {
            this.first = first;
            this.shape = shape;
            sets = new short[end - first];
        }

        /** Takes triangles from this one on while they have the run's number of multipliers, and returns the next. */
        int add(LocalBlocks blocks, int from) {
            int to = from;
            for (int size = blocks.size(); to < size && blocks.matrices(to).m == shape.m; to++) {
                LocalMatrices matrices = blocks.matrices(to);
                int origin = matrices.origin() % Patches.SIZE;
                if (storedIn[origin] != first + 1) {
                    storedIn[origin] = first + 1;
                    storedAs[origin] = store(matrices);
                }
                sets[count + to - from] = storedAs[origin];
            }
            for (int i = from; shape.n > shape.outer && i < to; i++) {
                interiorLoad.addAll(blocks.load(i), shape.outer, shape.n - shape.outer);
            }
            lower = with(lower, blocks, 1, from, to);
            upper = with(upper, blocks, -1, from, to);
            count += to - from;
            return to;
        }

        /** An obstacle gets its array with the first triangles that may have it. */
        private double[] with(double[] obstacle, LocalBlocks blocks, int sign, int from, int to) {
            if (!blocks.mayHaveObstacle(sign)) {
                return obstacle;
            }
            double[] values = obstacle;
            if (values.length == 0) {
                values = new double[sets.length * shape.m];
                Arrays.fill(values, -sign * Double.POSITIVE_INFINITY);
            }
            for (int k = 0, m = shape.m; k < m; k++) {
                double[] row = blocks.obstacle(sign, k);
                for (int i = from, at = count * m + k; i < to; i++, at += m) {
                    values[at] = row[i];
                }
            }
            return values;
        }

        private short store(LocalMatrices matrices) {
            for (int row = 0; row < (matrices.isSymmetric() ? 1 : 2) * matrices.m; row++) {
                pool.addAll(row < matrices.m ? matrices.b : matrices.d, row % matrices.m * matrices.n, matrices.outer);
            }
            pool.addAll(matrices.c, 0, matrices.c.length);
            pool.addAll(matrices.recovery, 0, matrices.recovery.length);
            return setCount++;
        }

        ContactBlocks build() {
            return new ContactBlocks(
                    first,
                    new ContactBlocks.Sizes(
                            shape.outer, shape.n - shape.outer, shape.m, shape.diagonal, shape.isSymmetric()),
                    pool.toArray(),
                    count == sets.length ? sets : Arrays.copyOf(sets, count),
                    trimmed(lower),
                    trimmed(upper),
                    interiorLoad.toArray());
        }

        private double[] trimmed(double[] each) {
            return each.length <= count * shape.m ? each : Arrays.copyOf(each, count * shape.m);
        }
    }
}
