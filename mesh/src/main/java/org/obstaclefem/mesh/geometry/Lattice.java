package org.obstaclefem.mesh.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The equally spaced nodes of a triangle in the order of Gmsh and VTK: corners, sides, then the interior likewise. */
public final class Lattice {
    private Lattice() {}

    public static int size(int degree) {
        return (degree + 1) * (degree + 2) / 2;
    }

    /** Each node's three barycentric coordinates, times the degree. */
    public static int[][] nodes(int degree) {
        List<int[]> nodes = new ArrayList<>();
        for (int ring = 0; 3 * ring <= degree; ring++) {
            int span = degree - 3 * ring;
            for (int corner = 0; corner < (span == 0 ? 1 : 3); corner++) {
                nodes.add(node(ring, span, corner, 0));
            }
            for (int side = 0; side < 3; side++) {
                for (int step = 1; step < span; step++) {
                    nodes.add(node(ring, span, side, step));
                }
            }
        }
        return nodes.toArray(int[][]::new);
    }

    /** The nodes as reference coordinates s0, t0, s1, t1, ... for a degree of one or more. */
    public static double[] points(int degree) {
        return Arrays.stream(nodes(degree))
                .flatMapToDouble(n -> DoubleStream.of(n[1] / (double) degree, n[2] / (double) degree))
                .toArray();
    }

    private static int[] node(int ring, int span, int side, int step) {
        int[] node = {ring, ring, ring};
        node[side] += span - step;
        node[(side + 1) % 3] += step;
        return node;
    }
}
