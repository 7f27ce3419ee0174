package org.obstaclefem.mesh.internal.topology;

import java.util.stream.IntStream;
import org.obstaclefem.support.Parallel;

/** Sizes and angles of straight triangles. */
public final class Measures {
    private Measures() {}

    /** Twice the signed area. */
    public static double cross(double[] xy, int a, int b, int c) {
        return (xy[2 * b] - xy[2 * a]) * (xy[2 * c + 1] - xy[2 * a + 1])
                - (xy[2 * c] - xy[2 * a]) * (xy[2 * b + 1] - xy[2 * a + 1]);
    }

    /** The scalar product of the vectors from a to b and from a to c. */
    public static double dot(double[] xy, int a, int b, int c) {
        return (xy[2 * b] - xy[2 * a]) * (xy[2 * c] - xy[2 * a])
                + (xy[2 * b + 1] - xy[2 * a + 1]) * (xy[2 * c + 1] - xy[2 * a + 1]);
    }

    public static double squaredLength(double[] xy, int a, int b) {
        return dot(xy, a, b, b);
    }

    /** The angle at a, in degrees. */
    public static double angle(double[] xy, int a, int b, int c) {
        return Math.toDegrees(Math.atan2(Math.abs(cross(xy, a, b, c)), dot(xy, a, b, c)));
    }

    public static double area(Topology mesh) {
        return IntStream.range(0, mesh.triangleCount())
                .mapToDouble(t -> cross(mesh.xy, mesh.vertex(t, 0), mesh.vertex(t, 1), mesh.vertex(t, 2)) / 2)
                .sum();
    }

    public static double minAngle(Topology mesh) {
        double smallest = 180;
        for (int side = 0; side < mesh.corners.length; side++) {
            smallest = Math.min(smallest, angle(mesh.xy, mesh.start(side), mesh.end(side), mesh.end(Sides.next(side))));
        }
        return smallest;
    }

    public static double longestEdge(Topology mesh) {
        return Math.sqrt(Parallel.max(mesh.triangleCount(), Parallel.VECTOR_PIECE, (from, to) -> {
            double longest = 0;
            for (int t = from; t < to; t++) {
                for (int i = 0; i < 3; i++) {
                    double length = squaredLength(mesh.xy, mesh.vertex(t, i), mesh.vertex(t, i == 2 ? 0 : i + 1));
                    if (length > longest) {
                        longest = length;
                    }
                }
            }
            return longest;
        }));
    }

    public static double[] bounds(double[] xy) {
        double[] box = {xy[0], xy[1], xy[0], xy[1]};
        for (int i = 0; i < xy.length; i++) {
            if (xy[i] < box[i & 1]) {
                box[i & 1] = xy[i];
            }
            if (xy[i] > box[2 + (i & 1)]) {
                box[2 + (i & 1)] = xy[i];
            }
        }
        return box;
    }

    /** The longer side of a bounding box. */
    public static double extent(double[] box) {
        return Math.max(box[2] - box[0], box[3] - box[1]);
    }
}
