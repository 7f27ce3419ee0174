package org.obstaclefem.internal.algebra.direct;

import edu.emory.mathcs.csparsej.tdouble.Dcs_amd;
import edu.emory.mathcs.csparsej.tdouble.Dcs_common;
import edu.emory.mathcs.csparsej.tdouble.Dcs_counts;
import edu.emory.mathcs.csparsej.tdouble.Dcs_etree;
import edu.emory.mathcs.csparsej.tdouble.Dcs_pinv;
import edu.emory.mathcs.csparsej.tdouble.Dcs_post;
import edu.emory.mathcs.csparsej.tdouble.Dcs_symperm;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.internal.algebra.sparse.SparseMatrix;
import org.obstaclefem.support.IntList;
import org.obstaclefem.support.Memory;

/**
 * The symbolic part of a factorization: CSparseJ's minimum degree order and elimination tree, cut into fronts. A front
 * is a chain of pivots with nearly the same pattern, so that it can be eliminated as a dense block.
 */
final class Fronts {
    /** A front takes in the next pivot if that stores no more zeros than this. */
    private static final int ZEROS = 24;

    /** Subtrees of at most this share of the pivots are factored in parallel, and renewed one by one. */
    private static final int SUBTREES = 64;

    /** So few rows fill in little in any order, and are not worth the time that Java takes to compile the ordering. */
    private static final int UNORDERED = 500;

    /** By the identity of the array of columns, for as long as that is in use. */
    @SuppressWarnings("ArrayAsKeyOfSetOrMap")
    private static final Map<int[], Fronts> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());

    /** The row of each pivot, and its inverse. */
    final int[] order, position;

    /** Front f has the pivots from {@code first[f]} up to {@code first[f + 1]}. */
    final int[] first;

    /** For each front the pivots that its rows reach, ascending, from its own on. */
    final int[][] reach;

    final int[] parent, firstChild, nextSibling;

    /** For each front, its subtree, or −1 for those above all; the fronts of a subtree are consecutive. */
    final int[] subtree;

    final int[] subtreeRoots;

    /** The steps of a problem with time share one pattern, and so its analysis. */
    static Fronts of(SparseMatrix a) {
        Fronts known = KNOWN.get(a.columns);
        Fronts fronts = known == null ? new Fronts(a) : known;
        KNOWN.put(a.columns, fronts);
        return fronts;
    }

    private Fronts(SparseMatrix a) {
        int n = a.rows;
        if (a.start[n] > Integer.MAX_VALUE / 3) {
            throw tooLarge();
        }
        Dcs_common.Dcs matrix = Pivoting.view(a);
        int[] degreeOrder = n > UNORDERED
                ? Dcs_amd.cs_amd(1, matrix)
                : IntStream.range(0, n).toArray();
        Dcs_common.Dcs permuted = Dcs_symperm.cs_symperm(matrix, Dcs_pinv.cs_pinv(degreeOrder, n), false);
        int[] tree = Dcs_etree.cs_etree(permuted, false);
        int[] post = Dcs_post.cs_post(tree, n);
        int[] counts = Dcs_counts.cs_counts(permuted, tree, post, false);
        if (20.0 * Arrays.stream(counts, 0, n).asLongStream().sum()
                > Runtime.getRuntime().maxMemory()) {
            throw tooLarge();
        }
        order = Arrays.stream(post, 0, n).map(i -> degreeOrder[i]).toArray();
        position = Dcs_pinv.cs_pinv(order, n);
        first = cut(tree, post, counts, n);
        int count = first.length - 1;
        reach = new int[count][];
        parent = new int[count];
        firstChild = new int[count];
        nextSibling = new int[count];
        link(a);
        subtree = new int[count];
        subtreeRoots = divide();
    }

    private static SolveException tooLarge() {
        return new SolveException("the matrix is too large to factor; use multigrid, or " + Memory.REMEDY);
    }

    int count() {
        return reach.length;
    }

    int pivots(int front) {
        return first[front + 1] - first[front];
    }

    int frontOf(int row) {
        int found = Arrays.binarySearch(first, position[row]);
        return found >= 0 ? found : -found - 2;
    }

    private static int[] cut(int[] tree, int[] post, int[] counts, int n) {
        IntList starts = new IntList();
        for (int j = 0, width = 0; j < n; j++, width++) {
            if (j == 0
                    || tree[post[j - 1]] != post[j]
                    || width * (counts[post[j]] + 1L - counts[post[j - 1]]) > ZEROS) {
                starts.add(j);
                width = 0;
            }
        }
        starts.add(n);
        return starts.toArray();
    }

    private void link(SparseMatrix a) {
        Arrays.fill(firstChild, -1);
        int[] seen = new int[a.rows];
        int[] found = new int[a.rows];
        for (int f = 0; f < count(); f++) {
            int size = pivots(f);
            for (int k = first[f]; k < first[f + 1]; k++) {
                found[k - first[f]] = k;
                for (int at = a.start[order[k]]; at < a.start[order[k] + 1]; at++) {
                    size = note(position[a.columns[at]], f, seen, found, size);
                }
            }
            for (int child = firstChild[f]; child >= 0; child = nextSibling[child]) {
                for (int pivot : reach[child]) {
                    size = note(pivot, f, seen, found, size);
                }
            }
            Arrays.sort(found, pivots(f), size);
            reach[f] = Arrays.copyOf(found, size);
            parent[f] = size == pivots(f) ? -1 : frontOf(order[found[pivots(f)]]);
            if (parent[f] >= 0) {
                nextSibling[f] = firstChild[parent[f]];
                firstChild[parent[f]] = f;
            }
        }
    }

    private int note(int pivot, int front, int[] seen, int[] found, int size) {
        if (pivot < first[front + 1] || seen[pivot] == front + 1) {
            return size;
        }
        seen[pivot] = front + 1;
        found[size] = pivot;
        return size + 1;
    }

    private int[] divide() {
        int[] below = new int[count()];
        for (int f = 0; f < count(); f++) {
            below[f] += pivots(f);
            if (parent[f] >= 0) {
                below[parent[f]] += below[f];
            }
        }
        int most = Math.max(1000, order.length / SUBTREES);
        IntList roots = new IntList();
        for (int f = count() - 1; f >= 0; f--) {
            // A row without neighbours joins the subtree that follows it, so that there are few subtrees.
            boolean joins = below[f] == 1 && parent[f] < 0 && f + 1 < count() && subtree[f + 1] >= 0;
            if (below[f] > most) {
                subtree[f] = -1;
            } else if (joins || (parent[f] >= 0 && subtree[parent[f]] >= 0)) {
                subtree[f] = subtree[f + 1];
            } else {
                subtree[f] = roots.size();
                roots.add(f);
            }
        }
        return roots.toArray();
    }
}
