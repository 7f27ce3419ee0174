package org.obstaclefem.mesh.internal.generation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.mesh.geometry.Trace;
import org.obstaclefem.mesh.internal.topology.Arc;
import org.obstaclefem.mesh.internal.topology.Measures;
import org.obstaclefem.support.DoubleList;

/** The curves of a domain cut into segments, and the growing list of points that they and the mesh share. */
final class Segments {
    /** Corners below this angle keep their triangle, since no triangle in them can meet the angle bound. */
    private static final double SHARP = 25;

    /** Keeps an angle of just 25°, or a side of a whole number of edges, from tipping over by its last digits. */
    private static final double ROUNDING = 1e-9;

    private static final int LEAST_ON_CIRCLE = 12;

    /** A piece of a curve; on a polygon, of the edge between the points from and to. */
    record Segment(
            int start,
            int end,
            NamedCurve owner,
            int from,
            int to,
            @Nullable Arc traced) {
        Segment(int start, int end, NamedCurve owner, int from, int to) {
            this(start, end, owner, from, to, null);
        }

        Segment part(int first, int last, double low, double high) {
            return new Segment(first, last, owner, from, to, traced == null ? null : traced.part(low, high));
        }
    }

    final DoubleList xy = new DoubleList();
    final List<Segment> list = new ArrayList<>();

    private final Map<Integer, Double> cornerAngles = new HashMap<>();
    private final Map<Integer, Segment> origins = new HashMap<>();

    Segments(List<NamedCurve> curves, double size) {
        for (NamedCurve owner : curves) {
            if (owner.curve() instanceof Loop.Circle circle) {
                cut(owner, circle, size);
            } else if (owner.curve() instanceof Loop.Polygon polygon) {
                if (polygon.trace() == null) {
                    cut(owner, polygon.corners(), size);
                } else {
                    cut(owner, polygon.trace(), CurveSamples.parameters(polygon.corners(), size));
                }
            }
        }
    }

    int add(double x, double y) {
        xy.add(x);
        xy.add(y);
        return xy.size() / 2 - 1;
    }

    double x(int point) {
        return xy.get(2 * point);
    }

    double y(int point) {
        return xy.get(2 * point + 1);
    }

    double distance(int a, int b) {
        return Math.hypot(x(a) - x(b), y(a) - y(b));
    }

    private void cut(NamedCurve owner, Loop.Circle circle, double size) {
        int count = (int) Math.max(LEAST_ON_CIRCLE, Math.ceil(2 * Math.PI * circle.radius() / size));
        int first = xy.size() / 2;
        for (int i = 0; i < count; i++) {
            add(
                    circle.x() + circle.radius() * StrictMath.cos(2 * Math.PI * i / count),
                    circle.y() + circle.radius() * StrictMath.sin(2 * Math.PI * i / count));
            list.add(new Segment(first + i, first + (i + 1) % count, owner, -1, -1));
        }
    }

    private void cut(NamedCurve owner, Trace trace, double[] parameters) {
        int count = parameters.length - 1;
        int first = xy.size() / 2;
        double[] p = new double[2];
        for (int i = 0; i < count; i++) {
            trace.point(parameters[i], p);
            add(p[0], p[1]);
            list.add(new Segment(
                    first + i,
                    first + (i + 1) % count,
                    owner,
                    -1,
                    -1,
                    new Arc.Traced(trace, parameters[i], parameters[i + 1])));
        }
    }

    private void cut(NamedCurve owner, double[] corners, double size) {
        int n = corners.length / 2;
        int first = xy.size() / 2;
        for (int i = 0; i < n; i++) {
            cornerAngles.put(
                    add(corners[2 * i], corners[2 * i + 1]), Measures.angle(corners, i, (i + 1) % n, (i + n - 1) % n));
        }
        for (int i = 0; i < n; i++) {
            Segment edge = new Segment(first + i, first + (i + 1) % n, owner, first + i, first + (i + 1) % n);
            int count = (int) Math.max(1, Math.ceil(distance(edge.from, edge.to) / size - ROUNDING));
            int start = edge.from;
            for (int j = 1; j <= count; j++) {
                int end = j == count ? edge.to : pointOn(edge, j / (double) count);
                list.add(new Segment(start, end, owner, edge.from, edge.to));
                start = end;
            }
        }
    }

    private int pointOn(Segment s, double along) {
        int point = add(x(s.start) + along * (x(s.end) - x(s.start)), y(s.start) + along * (y(s.end) - y(s.start)));
        origins.put(point, s);
        return point;
    }

    /** The share of its length at which a segment is best cut. */
    double whereToSplit(int index) {
        Segment s = list.get(index);
        if (isAcute(s.start) == isAcute(s.end)) {
            return 0.5;
        }
        // Cutting at powers of two from an acute corner stops its two edges from splitting each other for ever.
        double length = distance(s.start, s.end);
        double shell = Math.scalb(1.0, Math.getExponent(length * 2 / 3)) / length;
        return isAcute(s.start) ? shell : 1 - shell;
    }

    void split(int index, double along) {
        Segment s = list.get(index);
        int middle = pointOn(s, along);
        if (s.owner.curve() instanceof Loop.Circle c) {
            double stretch = c.radius() / Math.hypot(x(middle) - c.x(), y(middle) - c.y());
            xy.set(2 * middle, c.x() + stretch * (x(middle) - c.x()));
            xy.set(2 * middle + 1, c.y() + stretch * (y(middle) - c.y()));
        }
        if (s.traced != null) {
            double[] p = new double[2];
            s.traced.point(along, p);
            xy.set(2 * middle, p[0]);
            xy.set(2 * middle + 1, p[1]);
        }
        list.set(index, s.part(s.start, middle, 0, along));
        list.add(s.part(middle, s.end, along, 1));
    }

    /** The curve that a segment follows, unless it is straight. */
    @Nullable
    Arc arc(Segment s) {
        return s.owner.curve() instanceof Loop.Circle c
                ? Arc.Circular.between(c.x(), c.y(), c.radius(), x(s.start), y(s.start), x(s.end), y(s.end))
                : s.traced;
    }

    private boolean isAcute(int point) {
        return cornerAngles.getOrDefault(point, 180.0) < 90;
    }

    /** Whether two points face each other across a sharp corner, so that their distance is not the mesher's fault. */
    boolean spanSharpCorner(int a, int b) {
        Segment first = origins.get(a);
        Segment second = origins.get(b);
        if (first == null || second == null) {
            return false;
        }
        return (first.to == second.from && isSharp(first.to)) || (first.from == second.to && isSharp(first.from));
    }

    private boolean isSharp(int corner) {
        return cornerAngles.getOrDefault(corner, 180.0) < SHARP - ROUNDING;
    }
}
