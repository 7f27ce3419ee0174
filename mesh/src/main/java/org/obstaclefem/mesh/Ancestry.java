package org.obstaclefem.mesh;

import org.obstaclefem.mesh.internal.refinement.Lineage;

/** Where the triangles of a refined mesh lie in the mesh that it was refined from. */
public final class Ancestry {
    private final Mesh parent;
    private final Lineage lineage;

    Ancestry(Mesh parent, Lineage lineage) {
        this.parent = parent;
        this.lineage = lineage;
    }

    /** The coarser mesh. */
    public Mesh parent() {
        return parent;
    }

    /** The triangle of the coarser mesh that holds a child. */
    public int triangle(int child) {
        return lineage.parent(child);
    }

    /** Where a child's corner lies in its parent: 0 to 2 at that corner, 3 to 5 in the middle of side 0 to 2. */
    public int node(int child, int corner) {
        return lineage.node(child, corner);
    }
}
