package org.obstaclefem.internal.resolution;

import java.util.Optional;
import org.obstaclefem.internal.resolution.Piece.Point;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.geometry.TriangleMap;

/** A datum on one triangle, in reference coordinates. For one thread. */
final class OnTriangle {
    /** A curved piece strays from its corners' box by less than this many times the shift of its centre. */
    private static final double BULGE = 3;

    private static final Point CENTROID = Piece.whole(-1).centre();

    final BoundedFunction function;
    private final TriangleMap map;

    OnTriangle(BoundedFunction function, Mesh mesh, int order, int triangle) {
        this.function = function;
        map = new TriangleMap(mesh, order);
        map.moveTo(triangle);
    }

    /** The map at a point, valid until the next call. */
    TriangleMap place(Point point) {
        map.evaluate(point.s(), point.t());
        return map;
    }

    /** The value as seen from inside the triangle. */
    double at(Point point) {
        place(point.towards(CENTROID, Tolerances.INSIDE));
        return function.at(map.x(), map.y());
    }

    /** The bounds on a piece as seen from inside, so that a jump along a level or upright side does not count. */
    Optional<? extends Enclosure> on(Piece piece) {
        return function.on(box(piece, Tolerances.INSIDE));
    }

    /** Left, bottom, right and top of a piece that is drawn by this fraction towards the triangle's centroid. */
    double[] box(Piece piece, double inward) {
        double left = Double.POSITIVE_INFINITY, bottom = left, right = -left, top = -left, x = 0, y = 0;
        for (Point corner : piece.corners()) {
            place(corner.towards(CENTROID, inward));
            left = Math.min(left, map.x());
            right = Math.max(right, map.x());
            bottom = Math.min(bottom, map.y());
            top = Math.max(top, map.y());
            x += map.x() / piece.corners().size();
            y += map.y() / piece.corners().size();
        }
        place(piece.centre());
        double margin = map.isCurved() ? BULGE * (Math.abs(map.x() - x) + Math.abs(map.y() - y)) : 0;
        return new double[] {left - margin, bottom - margin, right + margin, top + margin};
    }
}
