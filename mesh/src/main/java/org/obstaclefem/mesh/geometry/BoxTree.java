package org.obstaclefem.mesh.geometry;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.obstaclefem.support.Parallel;

/** Bounding boxes of ever longer runs of triangles. Consecutive triangles lie close together, so they prune well. */
public final class BoxTree {
    private static final int LEAF = 8;

    /** A curve is sampled at three points, and may stray somewhat further between them. */
    private static final double BULGE_MARGIN = 1.5;

    private final int triangles;
    private final int leaves;

    /** A heap of boxes, each as its greatest −x, −y, x and y. */
    private final double[] boxes;

    public BoxTree(Triangles mesh) {
        triangles = mesh.triangleCount();
        leaves = Integer.highestOneBit(2 * Parallel.pieces(triangles, LEAF) - 1);
        boxes = new double[8 * leaves];
        Arrays.fill(boxes, Double.NEGATIVE_INFINITY);
        for (int from = 0, at = 4 * leaves; from < triangles; from += LEAF) {
            double[] box = bound(mesh, from, Math.min(triangles, from + LEAF));
            for (int i = 0; i < 4; i++) {
                boxes[at++] = i < 2 ? -box[i] : box[i];
            }
        }
        for (int at = 4 * leaves - 1; at >= 4; at--) {
            boxes[at] = Math.max(boxes[2 * at - at % 4], boxes[2 * at - at % 4 + 4]);
        }
    }

    /** Writes the left, bottom, right and top of a box that holds a triangle with its curved sides. */
    public static void bound(Triangles mesh, int triangle, double[] box) {
        System.arraycopy(bound(mesh, triangle, triangle + 1), 0, box, 0, 4);
    }

    /** The same for a run of triangles. */
    public static double[] bound(Triangles mesh, int from, int to) {
        double left = Double.POSITIVE_INFINITY, bottom = left, right = -left, top = -left, margin = 0;
        for (int t = from; t < to; t++) {
            for (int corner = 0; corner < 3; corner++) {
                double x = mesh.x(mesh.vertex(t, corner));
                double y = mesh.y(mesh.vertex(t, corner));
                if (x < left) {
                    left = x;
                }
                if (x > right) {
                    right = x;
                }
                if (y < bottom) {
                    bottom = y;
                }
                if (y > top) {
                    top = y;
                }
                if (mesh.isCurved(3 * t + corner)) {
                    margin = Math.max(margin, BULGE_MARGIN * bulge(mesh, t));
                }
            }
        }
        return new double[] {left - margin, bottom - margin, right + margin, top + margin};
    }

    /** About how far a triangle's curved sides stray from its straight ones. */
    public static double bulge(Triangles mesh, int triangle) {
        double farthest = 0;
        for (int i = 0; i < 3; i++) {
            if (mesh.isCurved(3 * triangle + i)) {
                int a = mesh.vertex(triangle, i);
                int b = mesh.vertex(triangle, (i + 1) % 3);
                double[] p = new double[2];
                for (double w = 0.25; w < 1; w += 0.25) {
                    mesh.pointOnSide(3 * triangle + i, w, p);
                    double dx = p[0] - (1 - w) * mesh.x(a) - w * mesh.x(b);
                    double dy = p[1] - (1 - w) * mesh.y(a) - w * mesh.y(b);
                    farthest = Math.max(farthest, Math.sqrt(dx * dx + dy * dy));
                }
            }
        }
        return farthest;
    }

    /** Visits, in ascending order, every triangle that meets a box, and some that only come near it. */
    public void forEachNear(double left, double bottom, double right, double top, IntConsumer visitor) {
        int node = 1;
        while (node > 0) {
            int at = 4 * node;
            boolean meets =
                    -right <= boxes[at] && -top <= boxes[at + 1] && left <= boxes[at + 2] && bottom <= boxes[at + 3];
            if (meets && node < leaves) {
                node *= 2;
                continue;
            }
            for (int t = (node - leaves) * LEAF; meets && t < Math.min(triangles, (node - leaves + 1) * LEAF); t++) {
                visitor.accept(t);
            }
            // Up past all right children, then over to the sibling
            node >>= Integer.numberOfTrailingZeros(~node);
            node = node == 0 ? 0 : node + 1;
        }
    }
}
