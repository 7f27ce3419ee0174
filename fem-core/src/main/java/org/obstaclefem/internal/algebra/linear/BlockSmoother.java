package org.obstaclefem.internal.algebra.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.internal.algebra.direct.Factorization;
import org.obstaclefem.internal.algebra.sparse.RowBuilder;
import org.obstaclefem.internal.algebra.sparse.SparseMatrix;
import org.obstaclefem.support.IntList;
import org.obstaclefem.support.Parallel;
import org.obstaclefem.support.Schedule;
import org.obstaclefem.support.SmallLu;

/** Gauss-Seidel on overlapping blocks of rows, each solved exactly. It costs several point sweeps, and helps where they fail. */
final class BlockSmoother implements Relaxation {
    private static final int LARGEST_DENSE = 60;
    private static final int PIECE = 512;

    private final SparseMatrix a;
    private final boolean symmetric;
    private final List<int[]> blocks;
    private final Schedule schedule;

    /** Each overwrites a right-hand side with the solution; absent until first needed, and once a row has changed. */
    private final List<@Nullable Consumer<double[]>> solvers;

    /** Each block's rows are in ascending order. */
    BlockSmoother(SparseMatrix a, boolean symmetric, List<int[]> blocks) {
        this.a = a;
        this.symmetric = symmetric;
        this.blocks = blocks;
        solvers = new ArrayList<>(Collections.nCopies(blocks.size(), null));
        IntList touched = new IntList();
        int[] first = new int[blocks.size() + 1];
        int[] seen = new int[a.rows];
        for (int b = 0; b < blocks.size(); b++) {
            for (int row : blocks.get(b)) {
                for (int k = a.start[row]; k < a.start[row + 1]; k++) {
                    if (seen[a.columns[k]] != b / PIECE + 1) {
                        touched.add(a.columns[k]);
                    }
                    seen[a.columns[k]] = b / PIECE + 1;
                }
            }
            first[b + 1] = touched.size();
        }
        schedule = new Schedule(blocks.size(), PIECE, a.rows, b -> first[b], touched::get);
    }

    @Override
    public void changed(boolean[] rows) {
        for (int b = 0; b < blocks.size(); b++) {
            for (int row : blocks.get(b)) {
                if (rows[row]) {
                    solvers.set(b, null);
                }
            }
        }
    }

    @Override
    public void forward(double[] b, double[] x, double[] r) {
        Arrays.fill(x, 0, a.rows, 0);
        schedule.forward((from, to) -> {
            for (int block = from; block < to; block++) {
                relax(block, b, x);
            }
        });
        residual(b, x, r);
    }

    @Override
    public void backward(double[] b, double[] x, double[] r, boolean residual) {
        schedule.backward((from, to) -> {
            for (int block = to - 1; block >= from; block--) {
                relax(block, b, x);
            }
        });
        if (residual && symmetric) {
            residual(b, x, r);
        }
    }

    private void residual(double[] b, double[] x, double[] r) {
        Parallel.ranges(a.rows, Parallel.VECTOR_PIECE, (from, to) -> {
            for (int row = from; row < to; row++) {
                r[row] = b[row] - a.row(row, x);
            }
        });
    }

    private void relax(int block, double[] b, double[] x) {
        int[] rows = blocks.get(block);
        Consumer<double[]> solver = solvers.get(block);
        if (solver == null) {
            solver = factor(rows);
            solvers.set(block, solver);
        }
        double[] change = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            change[i] = b[rows[i]] - a.row(rows[i], x);
        }
        solver.accept(change);
        for (int i = 0; i < rows.length; i++) {
            x[rows[i]] += change[i];
        }
    }

    private Consumer<double[]> factor(int[] rows) {
        int n = rows.length;
        if (n > LARGEST_DENSE) {
            Factorization sparse = new Factorization(
                    new RowBuilder(n, (i, sum) -> {
                                for (int k = a.start[rows[i]]; k < a.start[rows[i] + 1]; k++) {
                                    int j = Arrays.binarySearch(rows, a.columns[k]);
                                    if (j >= 0) {
                                        sum.add(j, a.values[k]);
                                    }
                                }
                            })
                            .build(n),
                    symmetric);
            return right -> sparse.solve(right, right);
        }
        double[] dense = new double[n * n];
        for (int i = 0; i < n; i++) {
            for (int k = a.start[rows[i]]; k < a.start[rows[i] + 1]; k++) {
                int j = Arrays.binarySearch(rows, a.columns[k]);
                if (j >= 0) {
                    dense[i * n + j] = a.values[k];
                }
            }
        }
        if (!SmallLu.factor(dense, n)) {
            return right -> Arrays.setAll(right, i -> right[i] / a.absoluteSum(rows[i]));
        }
        return right -> SmallLu.solve(dense, n, right, 0);
    }
}
