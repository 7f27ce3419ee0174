package org.obstaclefem.core.internal.assembly;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.internal.sparse.SparseMatrix;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.core.space.Space;
import org.obstaclefem.mesh.Mesh;

/** The pattern of a space's matrices. Each pair of unknowns is entered by exactly one triangle, so none is sought. */
final class Sparsity {
    private Sparsity() {}

    static SparseMatrix of(Space space, Patches patches) {
        int n = space.local();
        int[] sides = IntStream.range(0, n).map(space.basis()::sidesOf).toArray();
        int[] next = new int[space.size() + 1];
        Arrays.fill(next, 0, space.size(), 1);
        patches.forEach((from, to) -> visit(space, sides, from, to, next, null));
        for (int row = 0; row < space.size(); row++) {
            next[row + 1] += next[row];
        }
        int[] columns = new int[next[space.size()]];
        patches.forEach((from, to) -> visit(space, sides, from, to, next, columns));
        for (int row = 0; row < space.size(); row++) {
            columns[--next[row]] = row;
        }
        return new SparseMatrix(space.size(), next, columns, new double[0]);
    }

    /** Counts each row's entries or, given the columns, fills each row from its end. */
    private static void visit(Space space, int[] sides, int from, int to, int[] next, int @Nullable [] columns) {
        Mesh mesh = space.mesh();
        int[] unknowns = new int[sides.length];
        for (int t = from; t < to; t++) {
            int foreign = 0;
            for (int i = 0; i < 3; i++) {
                foreign |= mesh.vertex(t, i) > mesh.vertex(t, i == 2 ? 0 : i + 1) && !mesh.isBoundary(3 * t + i)
                        ? 1 << i
                        : 0;
            }
            for (int i = 0; i < sides.length; i++) {
                int row = space.unknown(t, i);
                unknowns[i] = row;
                for (int j = 0; j < i; j++) {
                    if ((sides[i] & sides[j] & foreign) != 0) {
                        continue;
                    }
                    if (columns == null) {
                        next[row]++;
                        next[unknowns[j]]++;
                    } else {
                        columns[--next[row]] = unknowns[j];
                        columns[--next[unknowns[j]]] = row;
                    }
                }
            }
        }
    }
}
