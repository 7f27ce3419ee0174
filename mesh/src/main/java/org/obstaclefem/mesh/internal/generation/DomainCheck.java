package org.obstaclefem.mesh.internal.generation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.mesh.internal.topology.Measures;
import org.obstaclefem.support.Messages;

/** Checks that the curves of a domain keep clear of each other and are nested as their roles demand. */
public final class DomainCheck {
    /** Relative to the domain's extent: points this close are one, since no mesh could tell them apart. */
    static final double TOUCHING = 1e-9;

    /** A whole circle, or the polygon's edge with this index, whose ends are ax, ay, bx, by. */
    private record Piece(NamedCurve owner, int index, int count, double[] ends, double[] box) {}

    private final double touching;

    private DomainCheck(double touching) {
        this.touching = touching;
    }

    public static void run(List<NamedCurve> curves) {
        NamedCurve outline = curves.get(0);
        new DomainCheck(TOUCHING * Measures.extent(outline.curve().bounds())).crossings(curves);
        for (NamedCurve inner : curves.subList(1, curves.size())) {
            double[] p = inner.curve().somePoint();
            String subject = inner.name() + ", through " + Messages.point(p[0], p[1]) + ", lies ";
            if (!outline.curve().encloses(p[0], p[1])) {
                throw new InputException(subject + "outside the outline");
            }
            for (NamedCurve hole : curves.subList(1, curves.size())) {
                if (hole.bounding() && !hole.equals(inner) && hole.curve().encloses(p[0], p[1])) {
                    throw new InputException(subject + "inside " + hole.name());
                }
            }
        }
    }

    private void crossings(List<NamedCurve> curves) {
        List<Piece> pieces = new ArrayList<>();
        for (NamedCurve owner : curves) {
            if (owner.curve() instanceof Loop.Polygon polygon) {
                double[] xy = polygon.corners();
                int count = xy.length / 2;
                for (int i = 0; i < count; i++) {
                    int j = (i + 1) % count;
                    double[] ends = {xy[2 * i], xy[2 * i + 1], xy[2 * j], xy[2 * j + 1]};
                    if (Math.hypot(ends[2] - ends[0], ends[3] - ends[1]) <= touching) {
                        throw new InputException(owner.name() + " has the corner " + Messages.point(ends[0], ends[1])
                                + " twice in a row");
                    }
                    pieces.add(new Piece(owner, i, count, ends, Measures.bounds(ends)));
                }
            } else {
                pieces.add(new Piece(owner, 0, 1, new double[0], owner.curve().bounds()));
            }
        }
        pieces.sort(Comparator.comparingDouble(p -> p.box[0]));
        for (int i = 0; i < pieces.size(); i++) {
            Piece a = pieces.get(i);
            for (int j = i + 1; j < pieces.size() && pieces.get(j).box[0] <= a.box[2] + touching; j++) {
                Piece b = pieces.get(j);
                double[] p = b.box[1] > a.box[3] + touching || a.box[1] > b.box[3] + touching ? null : meeting(a, b);
                if (p != null) {
                    throw new InputException(a.owner.name() + " crosses or touches "
                            + (a.owner.equals(b.owner) ? "itself" : b.owner.name()) + " at "
                            + Messages.point(p[0], p[1]));
                }
            }
        }
    }

    private double @Nullable [] meeting(Piece a, Piece b) {
        if (a.owner.curve() instanceof Loop.Circle circle) {
            return b.owner.curve() instanceof Loop.Circle other
                    ? circles(circle, other)
                    : circleAndEdge(circle, b.ends);
        }
        if (b.owner.curve() instanceof Loop.Circle circle) {
            return circleAndEdge(circle, a.ends);
        }
        int size = a.count;
        boolean aThenB = a.owner.equals(b.owner) && (a.index + 1) % size == b.index;
        boolean bThenA = a.owner.equals(b.owner) && (b.index + 1) % size == a.index;
        double[] xy = DoubleStream.concat(Arrays.stream(a.ends), Arrays.stream(b.ends))
                .toArray();
        boolean[] shared = {bThenA, aThenB, aThenB, bThenA};
        for (int end = 0; end < 4; end++) {
            double[] other = end < 2 ? b.ends : a.ends;
            double[] p = nearest(other, xy[2 * end], xy[2 * end + 1]);
            if (!shared[end] && Math.hypot(p[0] - xy[2 * end], p[1] - xy[2 * end + 1]) <= touching) {
                return p;
            }
        }
        double from = Measures.cross(xy, 2, 3, 0);
        double to = Measures.cross(xy, 2, 3, 1);
        boolean cross =
                !aThenB && !bThenA && from * to < 0 && Measures.cross(xy, 0, 1, 2) * Measures.cross(xy, 0, 1, 3) < 0;
        return cross ? along(a.ends, from / (from - to)) : null;
    }

    private double @Nullable [] circles(Loop.Circle a, Loop.Circle b) {
        double distance = Math.hypot(b.x() - a.x(), b.y() - a.y());
        if (distance > a.radius() + b.radius() + touching || distance < Math.abs(a.radius() - b.radius()) - touching) {
            return null;
        }
        double cosine = distance == 0
                ? 1
                : (distance * distance + a.radius() * a.radius() - b.radius() * b.radius())
                        / (2 * distance * a.radius());
        double angle = Math.atan2(b.y() - a.y(), b.x() - a.x()) + Math.acos(Math.max(-1, Math.min(1, cosine)));
        return new double[] {a.x() + a.radius() * Math.cos(angle), a.y() + a.radius() * Math.sin(angle)};
    }

    private double @Nullable [] circleAndEdge(Loop.Circle circle, double[] ends) {
        double[] near = nearest(ends, circle.x(), circle.y());
        for (int end = 0; end < 4; end += 2) {
            if (outside(circle, near[0], near[1]) <= touching
                    && outside(circle, ends[end], ends[end + 1]) >= -touching) {
                double[] span = {near[0], near[1], ends[end], ends[end + 1]};
                double low = 0;
                for (double step = 0.5; step > 1e-15; step /= 2) {
                    double[] p = along(span, low + step);
                    low += outside(circle, p[0], p[1]) < 0 ? step : 0;
                }
                return along(span, low);
            }
        }
        return null;
    }

    private static double outside(Loop.Circle circle, double x, double y) {
        return Math.hypot(x - circle.x(), y - circle.y()) - circle.radius();
    }

    private static double[] nearest(double[] ends, double x, double y) {
        double dx = ends[2] - ends[0];
        double dy = ends[3] - ends[1];
        return along(ends, Math.max(0, Math.min(1, ((x - ends[0]) * dx + (y - ends[1]) * dy) / (dx * dx + dy * dy))));
    }

    private static double[] along(double[] ends, double w) {
        return new double[] {ends[0] + w * (ends[2] - ends[0]), ends[1] + w * (ends[3] - ends[1])};
    }
}
