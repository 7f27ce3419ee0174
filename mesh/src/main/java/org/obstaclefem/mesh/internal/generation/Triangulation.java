package org.obstaclefem.mesh.internal.generation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.obstaclefem.mesh.internal.topology.Measures;
import org.obstaclefem.mesh.internal.topology.Sides;
import org.obstaclefem.support.IntList;
import org.tinfour.common.SimpleTriangle;
import org.tinfour.common.Vertex;
import org.tinfour.standard.IncrementalTin;

/** The Delaunay triangulation of the mesher's points at one moment, and where the segments lie in it. */
final class Triangulation {
    final double[] xy;
    final int[] corners;
    final int[] twins;
    /** For each side, the segment that it lies on, or -1. */
    final int[] segmentOf;
    /** The segments that are not edges yet. */
    final BitSet missing = new BitSet();

    private final Segments segments;

    /** Feeds the points to Tinfour as they come, scaled to the size that its tolerances assume. */
    static final class Builder {
        private static final double SPAN = 1e7;

        private final IncrementalTin tin = new IncrementalTin(1);
        private final Segments segments;
        private final double[] box;
        private int added;

        Builder(Segments segments, double[] box) {
            this.segments = segments;
            this.box = box;
        }

        Triangulation current() {
            double scale = SPAN / Measures.extent(box);
            for (; added < segments.xy.size() / 2; added++) {
                tin.add(new Vertex(
                        (segments.x(added) - box[0]) * scale, (segments.y(added) - box[1]) * scale, 0, added));
            }
            IntList corners = new IntList();
            for (SimpleTriangle triangle : tin.triangles()) {
                corners.add(triangle.getVertexA().getIndex());
                corners.add(triangle.getVertexB().getIndex());
                corners.add(triangle.getVertexC().getIndex());
            }
            return new Triangulation(segments, corners.toArray());
        }
    }

    private Triangulation(Segments segments, int[] corners) {
        this.segments = segments;
        this.corners = corners;
        xy = segments.xy.toArray();
        Sides sides = new Sides(corners, xy.length / 2);
        twins = sides.twins();
        segmentOf = new int[corners.length];
        Arrays.fill(segmentOf, -1);
        for (int i = 0; i < segments.list.size(); i++) {
            int side = sides.find(
                    segments.list.get(i).start(), segments.list.get(i).end());
            if (side < 0) {
                missing.set(i);
            } else {
                segmentOf[side] = segmentOf[twins[side]] = i;
            }
        }
    }

    /** The triangles enclosed by an odd number of the chosen curves. No segment may be missing. */
    BitSet enclosedBy(Predicate<NamedCurve> chosen) {
        BitSet inside = new BitSet();
        BitSet seen = new BitSet();
        IntList open = new IntList();
        open.add(IntStream.range(0, twins.length)
                        .filter(side -> twins[side] < 0)
                        .findFirst()
                        .orElseThrow()
                / 3);
        seen.set(open.get(0));
        while (open.size() > 0) {
            int t = open.removeLast();
            for (int side = 3 * t; side < 3 * t + 3; side++) {
                if (twins[side] >= 0 && !seen.get(twins[side] / 3)) {
                    boolean crossing = segmentOf[side] >= 0
                            && chosen.test(segments.list.get(segmentOf[side]).owner());
                    inside.set(twins[side] / 3, inside.get(t) != crossing);
                    seen.set(twins[side] / 3);
                    open.add(twins[side] / 3);
                }
            }
        }
        return inside;
    }

    /** Whether a point lies in the circle that has this side as its diameter. */
    boolean encroaches(int side, double x, double y) {
        int a = corners[side];
        int b = corners[Sides.next(side)];
        return (xy[2 * a] - x) * (xy[2 * b] - x) + (xy[2 * a + 1] - y) * (xy[2 * b + 1] - y)
                < -1e-9 * Measures.squaredLength(xy, a, b);
    }

    /** The centre and the radius of a triangle's circumcircle. */
    double[] circumcircle(int triangle) {
        int a = corners[3 * triangle];
        int b = corners[3 * triangle + 1];
        int c = corners[3 * triangle + 2];
        double ab = Measures.squaredLength(xy, a, b) / (2 * Measures.cross(xy, a, b, c));
        double ac = Measures.squaredLength(xy, a, c) / (2 * Measures.cross(xy, a, b, c));
        double dx = (xy[2 * c + 1] - xy[2 * a + 1]) * ab - (xy[2 * b + 1] - xy[2 * a + 1]) * ac;
        double dy = (xy[2 * b] - xy[2 * a]) * ac - (xy[2 * c] - xy[2 * a]) * ab;
        return new double[] {xy[2 * a] + dx, xy[2 * a + 1] + dy, Math.hypot(dx, dy)};
    }
}
