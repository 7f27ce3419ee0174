package org.obstaclefem.core.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.obstaclefem.core.internal.direct.Factorization;
import org.obstaclefem.core.internal.sparse.RowBuilder;
import org.obstaclefem.core.internal.sparse.RowSum;
import org.obstaclefem.core.internal.sparse.SparseMatrix;
import org.obstaclefem.support.Parallel;

/** A V-cycle with Galerkin matrices: through the given interpolations, then by aggregation. */
final class Multigrid {
    private static final int COARSEST = 500;
    private static final int PIECE = 8192;

    private final List<Level> levels = new ArrayList<>();
    private final Factorization coarsest;
    private int cycles;

    /** The finest level is smoothed by the blocks, if there are any. Aggregates come from the matrix as it is now, and are kept while contact changes its values. */
    Multigrid(SparseMatrix finest, boolean symmetric, List<SparseMatrix> interpolations, List<int[]> blocks) {
        SparseMatrix a = finest;
        while (a.rows > COARSEST) {
            SparseMatrix p = levels.size() < interpolations.size()
                    ? interpolations.get(levels.size())
                    : Aggregation.interpolation(a);
            if (p.width == 0) {
                break;
            }
            Level level = new Level(a, p, symmetric, levels.isEmpty() ? blocks : List.of());
            levels.add(level);
            a = level.coarse;
        }
        coarsest = new Factorization(a, symmetric);
    }

    /** Renews only the coarse rows that depend on the stale rows of the finest matrix. */
    void changed(boolean[] stale) {
        boolean[] rows = stale;
        for (Level level : levels) {
            rows = level.renew(rows);
        }
        coarsest.changed(row -> true);
    }

    int cycles() {
        return cycles;
    }

    /** Writes an approximation of A⁻¹b to x and, if A is symmetric, its residual b − A x to r. */
    void apply(double[] b, double[] x, double[] r) {
        cycles++;
        cycle(0, b, x, r);
    }

    private void cycle(int depth, double[] b, double[] x, double[] r) {
        if (depth == levels.size()) {
            coarsest.solve(b, x);
            Arrays.fill(r, 0, b.length, 0);
            return;
        }
        Level level = levels.get(depth);
        level.smoother.forward(b, x, r);
        Parallel.ranges(level.coarse.rows, PIECE, (from, to) -> {
            for (int i = from; i < to; i++) {
                level.coarseB[i] = level.restriction.row(i, r);
            }
        });
        cycle(depth + 1, level.coarseB, level.coarseX, r);
        Parallel.ranges(level.a.rows, PIECE, (from, to) -> {
            for (int i = from; i < to; i++) {
                x[i] += level.interpolation.row(i, level.coarseX);
            }
        });
        level.smoother.backward(b, x, r, depth == 0);
    }

    private static final class Level {
        final SparseMatrix a, interpolation, restriction, coarse;
        final Relaxation smoother;
        final RowBuilder galerkin;
        final double[] coarseB, coarseX;
        final boolean[] coarseStale;

        Level(SparseMatrix a, SparseMatrix interpolation, boolean symmetric, List<int[]> blocks) {
            this.a = a;
            this.interpolation = interpolation;
            Supplier<Relaxation> scheduled = Parallel.start(() -> !blocks.isEmpty()
                    ? new BlockSmoother(a, symmetric, blocks)
                    : symmetric ? new Smoother(a) : new NonsymmetricSmoother(a));
            restriction = interpolation.transposed();
            galerkin = new RowBuilder(restriction.rows, this::galerkinRow);
            coarse = galerkin.build(restriction.rows);
            smoother = scheduled.get();
            coarseB = new double[coarse.rows];
            coarseX = new double[coarse.rows];
            coarseStale = new boolean[coarse.rows];
        }

        private void galerkinRow(int row, RowSum sum) {
            sum.add(row, 0);
            double weight = 0;
            for (int k = restriction.start[row], end = restriction.start[row + 1]; k < end; k++) {
                weight += restriction.values[k];
                if (k + 1 == end || restriction.columns[k + 1] != restriction.columns[k]) {
                    sum.addProduct(weight, a, restriction.columns[k], interpolation);
                    weight = 0;
                }
            }
        }

        boolean[] renew(boolean[] stale) {
            smoother.changed(stale);
            Arrays.fill(coarseStale, false);
            for (int i = 0; i < a.rows; i++) {
                if (stale[i]) {
                    for (int k = interpolation.start[i]; k < interpolation.start[i + 1]; k++) {
                        coarseStale[interpolation.columns[k]] = true;
                    }
                }
            }
            galerkin.renew(coarse, coarseStale);
            return coarseStale;
        }
    }
}
