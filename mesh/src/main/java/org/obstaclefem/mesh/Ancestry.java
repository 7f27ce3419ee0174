package org.obstaclefem.mesh;

import org.obstaclefem.mesh.internal.refinement.Refinement;

/** Where the triangles of a refined mesh lie in the mesh that it was refined from. */
public final class Ancestry {
    private final Mesh parent;
    private final int[] triangles;
    private final byte[] placements;

    Ancestry(Mesh parent, int[] triangles, byte[] placements) {
        this.parent = parent;
        this.triangles = triangles;
        this.placements = placements;
    }

    /** The coarser mesh. */
    public Mesh parent() {
        return parent;
    }

    /** The triangle of the coarser mesh that holds a child. */
    public int triangle(int child) {
        return triangles.length == 0 ? child / 4 : triangles[child];
    }

    /** Where a child's corner lies in its parent: 0 to 2 at that corner, 3 to 5 in the middle of side 0 to 2. */
    public int node(int child, int corner) {
        return Refinement.node(placements[child], corner);
    }
}
