package org.obstaclefem.adaptivity;

import java.util.BitSet;
import org.obstaclefem.mesh.Mesh;

/**
 * Red-green refinement. A triangle with all three sides cut becomes four similar ones (red). One with fewer is bisected
 * once (green) or twice (also called blue).
 *
 * <p>The classical scheme keeps its angles by undoing a green cut before the next one, so its meshes are not nested. Here
 * a green cut always starts at side 0, and the children get their side 0 as in newest-vertex bisection. The descendants
 * of a triangle then have at most four shapes, and each mesh lies within the one before, as multigrid needs.
 */
final class RedGreen implements Refiner {
    private static final int[] WHOLE = {0, 1, 2};
    private static final int[] GREEN = {2, 0, 3, 1, 2, 3};
    private static final int[] GREEN_AND_SIDE_1 = {2, 0, 3, 3, 1, 4, 2, 3, 4};
    private static final int[] GREEN_AND_SIDE_2 = {3, 2, 5, 0, 3, 5, 1, 2, 3};
    private static final int[] RED = {0, 3, 5, 4, 5, 3, 3, 1, 4, 5, 4, 2};

    @Override
    public Mesh refine(Mesh mesh, BitSet marked) {
        BitSet cut = new BitSet();
        marked.stream().forEach(triangle -> {
            for (int side = 3 * triangle; side < 3 * triangle + 3; side++) {
                cutEdge(mesh, side, cut);
            }
        });
        return mesh.split(triangle -> children(cut, 3 * triangle));
    }

    /** Cuts an edge, then side 0 of the triangle beyond it, and so on until an edge is cut already. */
    private static void cutEdge(Mesh mesh, int first, BitSet cut) {
        for (int side = first; !cut.get(side); ) {
            cut.set(side);
            int twin = mesh.twin(side);
            if (twin >= 0) {
                cut.set(twin);
                side = twin - twin % 3;
            }
        }
    }

    private static int[] children(BitSet cut, int firstSide) {
        if (!cut.get(firstSide)) {
            return WHOLE;
        }
        if (cut.get(firstSide + 1)) {
            return cut.get(firstSide + 2) ? RED : GREEN_AND_SIDE_1;
        }
        return cut.get(firstSide + 2) ? GREEN_AND_SIDE_2 : GREEN;
    }
}
