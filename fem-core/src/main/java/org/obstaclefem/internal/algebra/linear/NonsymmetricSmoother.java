package org.obstaclefem.internal.algebra.linear;

import java.util.Arrays;
import org.obstaclefem.internal.algebra.sparse.SparseMatrix;
import org.obstaclefem.support.Parallel;
import org.obstaclefem.support.Schedule;

/** Gauss-Seidel for a nonsymmetric matrix. Rows in which advection outweighs the diagonal are damped. */
final class NonsymmetricSmoother implements Relaxation {
    private final SparseMatrix a;
    private final Schedule schedule;

    NonsymmetricSmoother(SparseMatrix a) {
        this.a = a;
        schedule = new Schedule(a.rows, Smoother.BLOCK, a.rows, row -> a.start[row], k -> a.columns[k]);
    }

    @Override
    public void forward(double[] b, double[] x, double[] r) {
        Arrays.fill(x, 0, a.rows, 0);
        schedule.forward((from, to) -> {
            for (int row = from; row < to; row++) {
                relax(row, b, x);
            }
        });
        Parallel.ranges(a.rows, Parallel.VECTOR_PIECE, (from, to) -> {
            for (int row = from; row < to; row++) {
                r[row] = b[row] - a.row(row, x);
            }
        });
    }

    @Override
    public void backward(double[] b, double[] x, double[] r, boolean residual) {
        schedule.backward((from, to) -> {
            for (int row = to - 1; row >= from; row--) {
                relax(row, b, x);
            }
        });
    }

    private void relax(int row, double[] b, double[] x) {
        double left = b[row];
        double size = 0;
        for (int k = a.start[row], end = a.start[row + 1]; k < end; k++) {
            left -= a.values[k] * x[a.columns[k]];
            size += Math.abs(a.values[k]);
        }
        double diagonal = a.diagonal(row);
        x[row] += left / (size > 4 * diagonal ? (size - diagonal) / 3 : diagonal);
    }
}
