package org.obstaclefem.mesh.internal.building;

import java.util.Arrays;
import org.obstaclefem.mesh.internal.topology.Measures;
import org.obstaclefem.support.Parallel;

/** Sorts triangles along a Hilbert curve, so that caches and threads work on compact patches. */
final class HilbertOrder {
    private static final int LEVELS = 15, CELLS = 1 << LEVELS;
    private static final int PIECE = 8192;

    private HilbertOrder() {}

    static int[] of(double[] xy, int[] corners) {
        double[] centres = new double[2 * (corners.length / 3)];
        Parallel.ranges(corners.length / 3, PIECE, (from, to) -> {
            for (int t = from; t < to; t++) {
                int a = 2 * corners[3 * t], b = 2 * corners[3 * t + 1], c = 2 * corners[3 * t + 2];
                centres[2 * t] = xy[a] + xy[b] + xy[c];
                centres[2 * t + 1] = xy[a + 1] + xy[b + 1] + xy[c + 1];
            }
        });
        double[] box = Measures.bounds(centres);
        double scale = (CELLS - 1) / Measures.extent(box);
        long[] keys = new long[corners.length / 3];
        Parallel.ranges(keys.length, PIECE, (from, to) -> {
            for (int t = from; t < to; t++) {
                long index =
                        index((int) ((centres[2 * t] - box[0]) * scale), (int) ((centres[2 * t + 1] - box[1]) * scale));
                keys[t] = (index << 32) | t;
            }
        });
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
    }

    /** Without branches, which the bits of a coordinate would defeat. */
    private static long index(int column, int row) {
        long index = 0;
        int x = column;
        int y = row;
        for (int level = LEVELS - 1; level >= 0; level--) {
            int right = (x >> level) & 1;
            int up = (y >> level) & 1;
            index = 4 * index + ((3 * right) ^ up);
            // The lower quadrants are transposed, and the right one of them turned over too.
            int change = (x ^ y ^ -right) & (up - 1);
            x ^= change;
            y ^= change;
        }
        return index;
    }
}
