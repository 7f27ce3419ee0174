package org.obstaclefem.internal.algebra.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.obstaclefem.internal.algebra.direct.Factorization;
import org.obstaclefem.internal.algebra.sparse.RowBuilder;
import org.obstaclefem.internal.algebra.sparse.SparseMatrix;
import org.obstaclefem.support.Parallel;

/** A cycle with Galerkin matrices: through the given interpolations, then by aggregation. */
final class Multigrid {
    private static final int COARSEST = 500;
    private static final int PIECE = 8192;

    /**
     * Stiff contact spoils the coarsest functions, so a V-cycle slows as levels are added. Below the two finest levels,
     * one that has at most this share of its finer neighbour's entries is therefore visited twice.
     */
    private static final double STEEP = 0.35;

    private final List<Level> levels = new ArrayList<>();
    private final Factorization coarsest;
    private final boolean symmetric;
    private int cycles;

    /** The finest level is smoothed by the blocks, if there are any. Aggregates come from the matrix as it is now, and are kept while contact changes its values. */
    Multigrid(SparseMatrix finest, boolean symmetric, List<Transfer> interpolations, List<int[]> blocks) {
        this.symmetric = symmetric;
        SparseMatrix a = finest;
        while (a.rows > COARSEST) {
            Transfer p = levels.size() < interpolations.size()
                    ? interpolations.get(levels.size())
                    : Transfer.of(Aggregation.interpolation(a));
            if (p.width() == 0) {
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
        cycle(0, b, x, r, true);
    }

    private void cycle(int depth, double[] b, double[] x, double[] r, boolean residual) {
        if (depth == levels.size()) {
            coarsest.solve(b, x);
            Arrays.fill(r, 0, b.length, 0);
            return;
        }
        Level level = levels.get(depth);
        level.smoother.forward(b, x, r);
        Parallel.ranges(level.coarse.rows, PIECE, (from, to) -> level.transfer.restrict(r, level.coarseB, from, to));
        boolean twice =
                depth > 0 && depth + 1 < levels.size() && level.coarse.columns.length <= STEEP * level.a.columns.length;
        cycle(depth + 1, level.coarseB, level.coarseX, r, twice);
        level.addCorrection(x);
        if (twice) {
            Parallel.ranges(level.coarse.rows, PIECE, (from, to) -> {
                for (int i = from; i < to; i++) {
                    level.coarseB[i] = symmetric ? r[i] : level.coarseB[i] - level.coarse.row(i, level.coarseX);
                }
            });
            cycle(depth + 1, level.coarseB, level.coarseX, r, false);
            level.addCorrection(x);
        }
        level.smoother.backward(b, x, r, residual);
    }

    private static final class Level {
        final SparseMatrix a, coarse;
        final Transfer transfer;
        final Relaxation smoother;
        final RowBuilder galerkin;
        final double[] coarseB, coarseX;
        final boolean[] coarseStale;

        Level(SparseMatrix a, Transfer transfer, boolean symmetric, List<int[]> blocks) {
            this.a = a;
            this.transfer = transfer;
            Supplier<Relaxation> scheduled = Parallel.start(() -> !blocks.isEmpty()
                    ? new BlockSmoother(a, symmetric, blocks)
                    : symmetric ? new Smoother(a) : new NonsymmetricSmoother(a));
            galerkin = new RowBuilder(transfer.width(), (row, sum) -> {
                sum.add(row, 0);
                transfer.addGalerkinRow(a, row, sum);
            });
            coarse = galerkin.build(transfer.width());
            smoother = scheduled.get();
            coarseB = new double[coarse.rows];
            coarseX = new double[coarse.rows];
            coarseStale = new boolean[coarse.rows];
        }

        void addCorrection(double[] x) {
            Parallel.ranges(a.rows, PIECE, (from, to) -> transfer.addInterpolated(coarseX, x, from, to));
        }

        boolean[] renew(boolean[] stale) {
            smoother.changed(stale);
            Arrays.fill(coarseStale, false);
            for (int i = 0; i < a.rows; i++) {
                if (stale[i]) {
                    transfer.mark(i, coarseStale);
                }
            }
            galerkin.renew(coarse, coarseStale);
            return coarseStale;
        }
    }
}
