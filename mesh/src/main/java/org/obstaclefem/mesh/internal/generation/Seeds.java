package org.obstaclefem.mesh.internal.generation;

import java.util.BitSet;
import org.obstaclefem.mesh.internal.topology.Measures;
import org.obstaclefem.mesh.internal.topology.Sides;

/** The mesher's first interior points: a triangular lattice over the bounding box that keeps clear of the curves. */
final class Seeds {
    private static final double CLEARANCE = 0.55;

    private Seeds() {}

    static void place(Segments segments, double[] box, double size) {
        double rise = size * Math.sqrt(3) / 2;
        int halfColumns = (int) ((box[2] - box[0]) / size / 2) + 1;
        int halfRows = (int) ((box[3] - box[1]) / rise / 2) + 1;
        int columns = 2 * halfColumns + 1;
        int rows = 2 * halfRows + 1;
        double left = (box[0] + box[2]) / 2 - (halfColumns + halfRows % 2 / 2.0) * size;
        double bottom = (box[1] + box[3]) / 2 - halfRows * rise;
        BitSet blocked = new BitSet();
        for (Segments.Segment s : segments.list) {
            for (double along : new double[] {0, 0.5}) {
                double x = (1 - along) * segments.x(s.start()) + along * segments.x(s.end());
                double y = (1 - along) * segments.y(s.start()) + along * segments.y(s.end());
                int row = (int) ((y - bottom) / rise);
                int column = (int) ((x - left) / size);
                for (int j = Math.max(0, row - 1); j < Math.min(rows, row + 3); j++) {
                    for (int i = Math.max(0, column - 2); i < Math.min(columns, column + 3); i++) {
                        if (Math.hypot(left + (i + j % 2 / 2.0) * size - x, bottom + j * rise - y) < CLEARANCE * size) {
                            blocked.set(j * columns + i);
                        }
                    }
                }
            }
        }
        for (int j = 0; j < rows; j++) {
            for (int step = 0; step < columns; step++) {
                // Back and forth, so that each point is inserted beside the one before.
                int i = j % 2 == 0 ? step : columns - 1 - step;
                double x = left + (i + j % 2 / 2.0) * size;
                double y = bottom + j * rise;
                if (!blocked.get(j * columns + i) && x > box[0] && x < box[2] && y > box[1] && y < box[3]) {
                    segments.add(x, y);
                }
            }
        }
    }

    /** Moves each free point to the area-weighted centre of its triangles, unless it borders on empty space. */
    static void smooth(Segments segments, Triangulation mesh, int firstFree, double size) {
        double[] sums = new double[mesh.xy.length];
        double[] areas = new double[mesh.xy.length / 2];
        BitSet pinned = new BitSet();
        pinned.set(0, firstFree);
        for (int side = 0; side < mesh.corners.length; side++) {
            int a = mesh.corners[side];
            int b = mesh.corners[Sides.next(side)];
            int c = mesh.corners[Sides.next(Sides.next(side))];
            double area = Measures.cross(mesh.xy, a, b, c);
            areas[a] += area;
            for (int axis = 0; axis < 2; axis++) {
                sums[2 * a + axis] +=
                        area * (mesh.xy[2 * a + axis] + mesh.xy[2 * b + axis] + mesh.xy[2 * c + axis]) / 3;
            }
            if (Measures.squaredLength(mesh.xy, a, b) > 9 * size * size) {
                pinned.set(a);
            }
        }
        for (int i = 0; i < sums.length; i++) {
            if (!pinned.get(i / 2)) {
                segments.xy.set(i, sums[i] / areas[i / 2]);
            }
        }
    }
}
