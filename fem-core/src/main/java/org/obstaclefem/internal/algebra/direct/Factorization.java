package org.obstaclefem.internal.algebra.direct;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.obstaclefem.internal.algebra.sparse.SparseMatrix;
import org.obstaclefem.support.Parallel;

/**
 * The multifrontal method without pivoting, for a matrix with a symmetric pattern: LDLᵀ, or LU if its values are not
 * symmetric. CSparseJ's own factorizations work entry by entry, which is several times slower. When values change, the
 * analysis is kept, and so is every subtree without a changed row.
 */
public final class Factorization {
    private static final double[] NONE = new double[0];

    private final SparseMatrix a;
    private final boolean symmetric;
    private final Fronts fronts;

    /** For each entry, where its mirror image stands; empty if symmetric. */
    private final int[] mirror;

    /** For each front: its rows of U; its columns of L, unless symmetric; and what it hands to its parent. */
    private final double[][] upper, lower, updates;

    private final boolean[] staleSubtrees;
    private final double[] work;
    private boolean stale = true;

    public Factorization(SparseMatrix a, boolean symmetric) {
        this.a = a;
        this.symmetric = symmetric;
        fronts = Fronts.of(a);
        mirror = symmetric ? new int[0] : a.mirror();
        upper = new double[fronts.count()][];
        lower = new double[fronts.count()][];
        updates = new double[fronts.count()][];
        staleSubtrees = new boolean[fronts.subtreeRoots.length];
        Arrays.fill(staleSubtrees, true);
        work = new double[a.rows];
    }

    /** Takes note that these rows have new values. An entry may only change if its column's row is among them too. */
    public void changed(IntPredicate rows) {
        for (int f = 0; f < fronts.count(); f++) {
            for (int k = fronts.first[f]; k < fronts.first[f + 1]; k++) {
                if (rows.test(fronts.order[k])) {
                    stale = true;
                    if (fronts.subtree[f] >= 0) {
                        staleSubtrees[fronts.subtree[f]] = true;
                    }
                }
            }
        }
    }

    public void solve(double[] b, double[] x) {
        if (stale) {
            factor();
        }
        for (int k = 0; k < work.length; k++) {
            work[k] = b[fronts.order[k]];
        }
        for (int f = 0; f < fronts.count(); f++) {
            int[] reach = fronts.reach[f];
            double[] columns = symmetric ? upper[f] : lower[f];
            for (int k = 0, at = 0; k < fronts.pivots(f); at += reach.length - k++) {
                double value = work[reach[k]] / columns[at];
                for (int j = k + 1; j < reach.length; j++) {
                    work[reach[j]] -= value * columns[at + j - k];
                }
            }
        }
        for (int f = fronts.count() - 1; f >= 0; f--) {
            int[] reach = fronts.reach[f];
            double[] rows = upper[f];
            for (int k = fronts.pivots(f) - 1, at = rows.length; k >= 0; k--) {
                at -= reach.length - k;
                double sum = work[reach[k]];
                for (int j = k + 1; j < reach.length; j++) {
                    sum -= rows[at + j - k] * work[reach[j]];
                }
                work[reach[k]] = sum / rows[at];
            }
        }
        for (int k = 0; k < work.length; k++) {
            x[fronts.order[k]] = work[k];
        }
    }

    private void factor() {
        Parallel.each(staleSubtrees.length, tree -> {
            int root = fronts.subtreeRoots[tree];
            int from = root;
            while (staleSubtrees[tree] && from > 0 && fronts.subtree[from - 1] == tree) {
                from--;
            }
            Front front = new Front(symmetric);
            for (int f = from; staleSubtrees[tree] && f <= root; f++) {
                factor(f, front);
            }
            staleSubtrees[tree] = false;
        });
        Front front = new Front(symmetric);
        for (int f = 0; f < fronts.count(); f++) {
            if (fronts.subtree[f] < 0) {
                factor(f, front);
            }
        }
        stale = false;
    }

    private void factor(int f, Front front) {
        int[] reach = fronts.reach[f];
        int size = reach.length;
        int pivots = fronts.pivots(f);
        front.clear(size);
        addEntries(f, front.rows);
        for (int child = fronts.firstChild[f]; child >= 0; child = fronts.nextSibling[child]) {
            addUpdate(child, reach, front.rows);
            if (fronts.subtree[child] == fronts.subtree[f]) {
                updates[child] = NONE;
            }
        }
        front.eliminate(pivots, size);
        if (upper[f] == null) {
            upper[f] = new double[pivots * size - pivots * (pivots - 1) / 2];
            lower[f] = symmetric ? NONE : new double[upper[f].length];
        }
        for (int k = 0, at = 0; k < pivots; at += size - k++) {
            System.arraycopy(front.rows[k], k, upper[f], at, size - k);
            for (int i = k; !symmetric && i < size; i++) {
                lower[f][at + i - k] = i == k ? 1 : front.rows[i][k];
            }
        }
        int rest = size - pivots;
        updates[f] = new double[symmetric ? rest * (rest + 1) / 2 : rest * rest];
        for (int i = pivots, at = 0; i < size; i++) {
            int from = symmetric ? i : pivots;
            System.arraycopy(front.rows[i], from, updates[f], at, size - from);
            at += size - from;
        }
    }

    private void addEntries(int f, double[][] rows) {
        int[] reach = fronts.reach[f];
        for (int k = 0; k < fronts.pivots(f); k++) {
            int row = fronts.order[reach[k]];
            for (int at = a.start[row]; at < a.start[row + 1]; at++) {
                int pivot = fronts.position[a.columns[at]];
                if (pivot >= reach[k]) {
                    int j = pivot < fronts.first[f + 1] ? pivot - reach[0] : Arrays.binarySearch(reach, pivot);
                    rows[k][j] += a.values[at];
                    if (!symmetric && j > k) {
                        rows[j][k] += a.values[mirror[at]];
                    }
                }
            }
        }
    }

    private void addUpdate(int child, int[] reach, double[][] rows) {
        int[] own = fronts.reach[child];
        int[] places = new int[own.length - fronts.pivots(child)];
        for (int i = 0, j = 0; i < places.length; i++) {
            while (reach[j] != own[fronts.pivots(child) + i]) {
                j++;
            }
            places[i] = j;
        }
        double[] update = updates[child];
        for (int i = 0, at = 0; i < places.length; i++) {
            double[] row = rows[places[i]];
            for (int j = symmetric ? i : 0; j < places.length; j++) {
                row[places[j]] += update[at++];
            }
        }
    }
}
