package org.obstaclefem.mesh.internal.refinement;

import java.util.Arrays;

/** For each triangle of a refined mesh, its parent and its place in it. Nothing is stored if all were quartered. */
public final class Lineage {
    /** Node i of a placement is its digit i to base 6. */
    private static final int[] DIGITS = {1, 6, 36};

    private final int[] parents;
    private final byte[] placements;

    Lineage(Division division) {
        int stored = division.isUniform() ? 0 : division.children();
        parents = new int[stored];
        placements = new byte[stored];
        for (int parent = 0, child = 0; child < stored; parent++) {
            int[] nodes = division.pattern(parent).nodes;
            Arrays.fill(parents, child, child + nodes.length / 3, parent);
            for (int i = 0; i < nodes.length; i += 3) {
                placements[child++] = (byte) (nodes[i] + DIGITS[1] * nodes[i + 1] + DIGITS[2] * nodes[i + 2]);
            }
        }
    }

    public int parent(int child) {
        return parents.length == 0 ? child / 4 : parents[child];
    }

    /** Which of its parent's six nodes a child's corner is. */
    public int node(int child, int corner) {
        return placements.length == 0
                ? Pattern.QUARTERS.nodes[3 * (child & 3) + corner]
                : (placements[child] & 0xFF) / DIGITS[corner] % 6;
    }
}
