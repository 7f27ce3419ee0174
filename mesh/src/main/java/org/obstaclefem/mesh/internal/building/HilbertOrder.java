package org.obstaclefem.mesh.internal.building;

import java.util.Arrays;
import org.obstaclefem.mesh.internal.topology.Measures;

/** Sorts triangles along a Hilbert curve, so that caches and threads work on compact patches. */
final class HilbertOrder {
    private static final int CELLS = 1 << 15;

    private HilbertOrder() {}

    static int[] of(double[] xy, int[] corners) {
        double[] centres = new double[2 * (corners.length / 3)];
        for (int side = 0; side < corners.length; side++) {
            centres[2 * (side / 3)] += xy[2 * corners[side]];
            centres[2 * (side / 3) + 1] += xy[2 * corners[side] + 1];
        }
        double[] box = Measures.bounds(centres);
        double scale = (CELLS - 1) / Measures.extent(box);
        long[] keys = new long[corners.length / 3];
        Arrays.setAll(
                keys,
                t -> index((int) ((centres[2 * t] - box[0]) * scale), (int) ((centres[2 * t + 1] - box[1]) * scale))
                                << 32
                        | t);
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
    }

    private static long index(int column, int row) {
        long index = 0;
        int x = column;
        int y = row;
        for (int half = CELLS / 2; half > 0; half /= 2) {
            boolean right = (x & half) != 0;
            boolean up = (y & half) != 0;
            index = 4 * index + (right ? (up ? 2 : 3) : (up ? 1 : 0));
            if (!up) {
                int turned = right ? ~x : x;
                x = right ? ~y : y;
                y = turned;
            }
        }
        return index;
    }
}
