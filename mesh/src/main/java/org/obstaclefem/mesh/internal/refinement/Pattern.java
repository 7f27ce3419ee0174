package org.obstaclefem.mesh.internal.refinement;

import java.util.Arrays;
import org.obstaclefem.mesh.geometry.Lattice;
import org.obstaclefem.mesh.internal.topology.Measures;
import org.obstaclefem.mesh.internal.topology.Sides;

/**
 * A way to cut a triangle into children, whose corners are among its six nodes: 0 to 2 are its corners, and 3 to 5 the
 * middles of its sides. The sides of the children are numbered as in a mesh.
 */
final class Pattern {
    /** The reference coordinates of the nodes. */
    static final double[] PLACES = Lattice.points(2);

    /** Four children like the parent, each with its side 0 parallel to the parent's. */
    static final Pattern QUARTERS = new Pattern(0, 3, 5, 4, 5, 3, 3, 1, 4, 5, 4, 2);

    /** Three for each child. */
    final int[] nodes;

    /** The nodes in use, in the order in which the children meet them. */
    final int[] used;

    /** For each side of a child its twin within the parent, or −1. */
    final int[] twins;

    /** For each side of a child without such a twin, the half of the parent's outline in which it starts: 0 to 5. */
    final int[] halves;

    /** For each half of the outline, the side of a child that covers it. */
    final int[] covering = {-1, -1, -1, -1, -1, -1};

    Pattern(int... listed) {
        nodes = listed.clone();
        require(nodes.length % 3 == 0 && Arrays.stream(nodes).allMatch(node -> node >= 0 && node < 6));
        used = Arrays.stream(nodes).distinct().toArray();
        twins = new Sides(nodes, 6).twins();
        halves = new int[nodes.length];
        // Counterclockwise children tile the parent if their sides cancel but for one round of its outline.
        for (int side = 0; side < nodes.length; side++) {
            int end = Sides.next(side);
            require(Measures.cross(PLACES, nodes[side], nodes[end], nodes[Sides.next(end)]) > 0);
            require(twins[side] < 0 || twins[twins[side]] == side);
            if (twins[side] < 0) {
                cover(side, position(nodes[side]), position(nodes[end]));
            }
        }
        require(Arrays.stream(covering).allMatch(side -> side >= 0));
    }

    int children() {
        return nodes.length / 3;
    }

    /** Whether side 0, 1 or 2 of the parent is cut in two. */
    boolean cuts(int side) {
        return covering[2 * side] != covering[2 * side + 1];
    }

    /** How many halves of sides lie between corner 0 and a node, along the outline. */
    private static int position(int node) {
        return 2 * (node % 3) + node / 3;
    }

    private void cover(int side, int from, int to) {
        halves[side] = from;
        for (int half = from; half != to; half = (half + 1) % 6) {
            require(half / 2 == from / 2 && covering[half] < 0);
            covering[half] = side;
        }
    }

    private void require(boolean condition) {
        if (!condition) {
            throw new IllegalArgumentException("the children " + Arrays.toString(nodes)
                    + " do not tile their parent; expected three nodes from 0 to 5 for each, counterclockwise");
        }
    }
}
