package org.obstaclefem.core.internal.solver;

import java.util.Arrays;
import org.obstaclefem.internal.algebra.sparse.SparseMatrix;
import org.obstaclefem.support.Parallel;

/**
 * Newton's matrix, which differs from A only in contact and at the boundary. To save a second copy, it lives in A's own
 * array while it is needed, and the blocks of rows that differ are swapped in and out.
 */
final class NewtonMatrix {
    private static final int BLOCK = 512;
    private static final int PIECE = 64;
    private static final double[] SAME = {};

    private final SparseMatrix a;

    /** For each block the values that are not in the matrix at present. */
    private final double[][] aside;

    NewtonMatrix(SparseMatrix a) {
        this.a = a;
        aside = new double[Parallel.pieces(a.rows, BLOCK)][];
        Arrays.fill(aside, SAME);
    }

    /**
     * Until {@link #leave}, A is Newton's matrix. The stale rows start afresh from A's, with the pinned unknowns taken out
     * of the system.
     */
    void enter(boolean[] stale, boolean[] pinned) {
        Parallel.ranges(aside.length, PIECE, (from, to) -> {
            double[] spare = new double[BLOCK];
            for (int block = from; block < to; block++) {
                swap(block, spare);
                for (int row = block * BLOCK; row < end(block); row++) {
                    if (stale[row]) {
                        reset(block, row, pinned);
                    }
                }
            }
        });
    }

    void leave() {
        Parallel.ranges(aside.length, PIECE, (from, to) -> {
            double[] spare = new double[BLOCK];
            for (int block = from; block < to; block++) {
                swap(block, spare);
            }
        });
    }

    /** Whether contact adds to a row's diagonal. Only between {@link #enter} and {@link #leave}. */
    boolean isStiffened(int row) {
        double[] plain = aside[row / BLOCK];
        return plain.length > 0 && a.diagonal(row) > plain[a.start[row] - a.start[row / BLOCK * BLOCK]];
    }

    private int end(int block) {
        return Math.min(a.rows, (block + 1) * BLOCK);
    }

    private void reset(int block, int row, boolean[] pinned) {
        int first = a.start[block * BLOCK];
        if (aside[block].length == 0) {
            aside[block] = Arrays.copyOfRange(a.values, first, a.start[end(block)]);
        }
        a.resetRow(row, aside[block], first, pinned);
    }

    private void swap(int block, double[] spare) {
        double[] other = aside[block];
        for (int i = 0, first = a.start[block * BLOCK]; i < other.length; i += spare.length) {
            int length = Math.min(spare.length, other.length - i);
            System.arraycopy(a.values, first + i, spare, 0, length);
            System.arraycopy(other, i, a.values, first + i, length);
            System.arraycopy(spare, 0, other, i, length);
        }
    }
}
