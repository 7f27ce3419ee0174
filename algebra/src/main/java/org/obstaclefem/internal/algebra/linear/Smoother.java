package org.obstaclefem.internal.algebra.linear;

import org.obstaclefem.internal.algebra.sparse.CompressedRows;
import org.obstaclefem.support.Parallel;
import org.obstaclefem.support.Schedule;

/**
 * Gauss-Seidel in blocks of rows. Blocks that touch a common row never run at the same time, so the sweep is a true
 * one. Each sweep also yields the residual from the row that it has just read, which halves the passes over the matrix.
 */
final class Smoother implements Relaxation {
    static final int BLOCK = 4096;

    private final CompressedRows a;
    private final Schedule schedule;

    Smoother(CompressedRows a) {
        this.a = a;
        schedule = new Schedule(a.rows, BLOCK, a.rows, row -> a.start[row], k -> a.columns[k]);
    }

    @Override
    public void forward(double[] b, double[] x, double[] r) {
        Parallel.ranges(b.length, Parallel.VECTOR_PIECE, (from, to) -> System.arraycopy(b, from, r, from, to - from));
        int[] start = a.start;
        int[] columns = a.columns;
        schedule.forward((from, to) -> {
            for (int row = from, k = start[from]; row < to; row++) {
                double[] values = a.values(row);
                int offset = a.offset(row);
                double change = r[row] * (1 / values[k++ - offset]);
                x[row] = change;
                r[row] = 0;
                for (int end = start[row + 1]; k != end; k++) {
                    r[columns[k]] -= values[k - offset] * change;
                }
            }
        });
    }

    @Override
    public void backward(double[] b, double[] x, double[] r, boolean residual) {
        int[] start = a.start;
        int[] columns = a.columns;
        schedule.backward((from, to) -> {
            for (int row = to - 1; row >= from; row--) {
                double[] values = a.values(row);
                int offset = a.offset(row);
                int first = start[row];
                int end = start[row + 1];
                double sum = b[row];
                for (int k = first + 1; k != end; k++) {
                    sum -= values[k - offset] * x[columns[k]];
                }
                double relaxed = sum * (1 / values[first - offset]);
                double change = relaxed - x[row];
                x[row] = relaxed;
                if (residual) {
                    // Rows still to come get a wrong share here, and are reset when their turn comes.
                    r[row] = 0;
                    for (int k = first + 1; k != end; k++) {
                        r[columns[k]] -= values[k - offset] * change;
                    }
                }
            }
        });
    }

    @Override
    public double work() {
        return 2.0 * a.columns.length;
    }
}
