package org.obstaclefem.mesh.internal.generation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.mesh.geometry.Trace;
import org.obstaclefem.mesh.internal.topology.Measures;

/** A closed curve as the mesher sees it. */
public sealed interface Loop {
    boolean encloses(double px, double py);

    /** Left, bottom, right and top. */
    double[] bounds();

    double[] somePoint();

    record Circle(double x, double y, double radius) implements Loop {
        @Override
        public boolean encloses(double px, double py) {
            return Math.hypot(px - x, py - y) < radius;
        }

        @Override
        public double[] bounds() {
            return new double[] {x - radius, y - radius, x + radius, y + radius};
        }

        @Override
        public double[] somePoint() {
            return new double[] {x + radius, y};
        }
    }

    /** The corners x0, y0, x1, y1, ..., which may be samples of a smooth curve at equal steps of its parameter. */
    record Polygon(double[] corners, @Nullable Trace trace) implements Loop {
        @Override
        public boolean encloses(double px, double py) {
            double[] xy = corners;
            boolean inside = false;
            for (int a = xy.length - 2, b = 0; b < xy.length; a = b, b += 2) {
                if ((xy[a + 1] > py) != (xy[b + 1] > py)) {
                    inside ^= px < xy[a] + (py - xy[a + 1]) / (xy[b + 1] - xy[a + 1]) * (xy[b] - xy[a]);
                }
            }
            return inside;
        }

        @Override
        public double[] bounds() {
            return Measures.bounds(corners);
        }

        @Override
        public double[] somePoint() {
            return Arrays.copyOf(corners, 2);
        }
    }
}
