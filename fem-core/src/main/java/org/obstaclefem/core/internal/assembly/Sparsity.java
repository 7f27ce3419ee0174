package org.obstaclefem.core.internal.assembly;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.obstaclefem.core.element.Basis;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.core.space.Space;
import org.obstaclefem.internal.algebra.sparse.SparseMatrix;
import org.obstaclefem.mesh.Mesh;

/** The pattern of a space's matrices. Each pair of unknowns is entered by exactly one triangle, so none is sought. */
final class Sparsity {
    private Sparsity() {}

    static SparseMatrix of(Space space, Patches patches) {
        int[][] partners = partners(space);
        int[] next = new int[space.size() + 1];
        Arrays.fill(next, 0, space.size(), 1);
        patches.forEach((from, to) -> count(space, partners, from, to, next));
        for (int row = 0; row < space.size(); row++) {
            next[row + 1] += next[row];
        }
        int[] columns = new int[next[space.size()]];
        patches.forEach((from, to) -> fill(space, partners, from, to, next, columns));
        for (int row = 0; row < space.size(); row++) {
            columns[--next[row]] = row;
        }
        SparseMatrix pattern = new SparseMatrix(space.size(), next, columns, new double[0]);
        return space.mesh().isPeriodic() ? withoutRepeats(pattern) : pattern;
    }

    /** Across a seam two edges may join the same unknowns, so there each triangle enters all its pairs. */
    private static SparseMatrix withoutRepeats(SparseMatrix pattern) {
        int[] start = new int[pattern.rows + 1];
        int[] lastRow = new int[pattern.rows];
        Arrays.fill(lastRow, -1);
        int kept = 0;
        for (int row = 0; row < pattern.rows; row++) {
            for (int k = pattern.start[row]; k < pattern.start[row + 1]; k++) {
                if (lastRow[pattern.columns[k]] != row) {
                    lastRow[pattern.columns[k]] = row;
                    pattern.columns[kept++] = pattern.columns[k];
                }
            }
            start[row + 1] = kept;
        }
        return new SparseMatrix(pattern.rows, start, Arrays.copyOf(pattern.columns, kept), new double[0]);
    }

    /** For each set of sides that the neighbours enter, and each function, the others that it is paired with here. */
    private static int[][] partners(Space space) {
        int n = space.local();
        Basis basis = space.basis();
        int[][] partners = new int[8 * n][];
        Arrays.setAll(
                partners,
                k -> IntStream.range(0, n)
                        .filter(j -> j != k % n && (basis.sidesOf(k % n) & basis.sidesOf(j) & (k / n)) == 0)
                        .toArray());
        return partners;
    }

    /** An interior edge is entered by the side that runs to the higher vertex. */
    private static int foreignSides(Mesh mesh, int t) {
        int a = mesh.vertex(t, 0), b = mesh.vertex(t, 1), c = mesh.vertex(t, 2);
        int falling = ((b - a) >>> 31) | (((c - b) >>> 31) << 1) | (((a - c) >>> 31) << 2);
        int boundary = (mesh.isBoundary(3 * t) ? 1 : 0)
                | (mesh.isBoundary(3 * t + 1) ? 2 : 0)
                | (mesh.isBoundary(3 * t + 2) ? 4 : 0);
        return mesh.isPeriodic() ? 0 : falling & ~boundary;
    }

    private static void count(Space space, int[][] partners, int from, int to, int[] next) {
        int n = space.local();
        for (int t = from; t < to; t++) {
            int first = n * foreignSides(space.mesh(), t);
            for (int i = 0; i < n; i++) {
                next[space.unknown(t, i)] += partners[first + i].length;
            }
        }
    }

    /** Fills each row from its end. */
    private static void fill(Space space, int[][] partners, int from, int to, int[] next, int[] columns) {
        int n = space.local();
        for (int t = from; t < to; t++) {
            int first = n * foreignSides(space.mesh(), t);
            for (int i = 0; i < n; i++) {
                int row = space.unknown(t, i);
                int at = next[row];
                for (int j : partners[first + i]) {
                    columns[--at] = space.unknown(t, j);
                }
                next[row] = at;
            }
        }
    }
}
