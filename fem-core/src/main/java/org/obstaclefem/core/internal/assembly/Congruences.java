package org.obstaclefem.core.internal.assembly;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.mesh.Mesh;

/** The blocks of the last few shapes of triangle. Refinement makes few, so most triangles need no integration. */
final class Congruences {
    private static final int REMEMBERED = 32;

    /** Of about the least height; coordinates are rounded more coarsely than that only on very fine meshes. */
    private static final double SAME = 1e-11;

    private final Supplier<LocalMatrices> maker;
    private final double[] edges = new double[4 * REMEMBERED];
    private final @Nullable Medium[] media = new Medium[REMEMBERED];
    private final @Nullable LocalMatrices[] blocks = new LocalMatrices[REMEMBERED];
    private int stored;
    private double ux, uy, vx, vy;

    Congruences(Supplier<LocalMatrices> maker) {
        this.maker = maker;
    }

    /** The blocks of an earlier triangle that the cell's is a translate of. */
    @SuppressWarnings("ReferenceEquality") // A problem has one object for each medium.
    @Nullable
    LocalMatrices find(Cell cell) {
        measure(cell);
        double tolerance = 4 * SAME * cell.measure() / (Math.abs(ux) + Math.abs(uy) + Math.abs(vx) + Math.abs(vy));
        for (int i = Math.min(stored, REMEMBERED) - 1; i >= 0; i--) {
            if (Math.abs(edges[4 * i] - ux)
                                    + Math.abs(edges[4 * i + 1] - uy)
                                    + Math.abs(edges[4 * i + 2] - vx)
                                    + Math.abs(edges[4 * i + 3] - vy)
                            < tolerance
                    && media[i] == cell.medium()) {
                return blocks[i];
            }
        }
        return null;
    }

    /** Blocks to be filled in for the cell's triangle, in place of the oldest. */
    LocalMatrices add(Cell cell) {
        measure(cell);
        int i = stored++ % REMEMBERED;
        edges[4 * i] = ux;
        edges[4 * i + 1] = uy;
        edges[4 * i + 2] = vx;
        edges[4 * i + 3] = vy;
        media[i] = cell.medium();
        LocalMatrices old = blocks[i];
        LocalMatrices reused = old == null ? maker.get() : old;
        blocks[i] = reused;
        return reused;
    }

    private void measure(Cell cell) {
        Mesh mesh = cell.mesh();
        int a = mesh.vertex(cell.triangle(), 0);
        int b = mesh.vertex(cell.triangle(), 1);
        int c = mesh.vertex(cell.triangle(), 2);
        ux = mesh.x(b) - mesh.x(a);
        uy = mesh.y(b) - mesh.y(a);
        vx = mesh.x(c) - mesh.x(a);
        vy = mesh.y(c) - mesh.y(a);
    }
}
