package org.obstaclefem.mesh.internal.topology;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.mesh.geometry.Triangles;
import org.obstaclefem.support.Messages;

/** The arrays behind a mesh, which nobody changes once they are here. */
public final class Topology implements Triangles {
    public final double[] xy;
    public final int[] corners;
    public final Marks marks;
    public final Regions regions;
    public final Source source;

    // Built on first use, since the largest P1 solves never need them. What finds them is then let go.
    private volatile int @Nullable [] twins;
    private Supplier<int[]> twinFinder;

    /**
     * What reading left for later.
     *
     * @param numbers each triangle's number in its file, if any, for messages
     * @param motions those that are known to map one part of the outline onto another
     */
    public record Source(long[] numbers, List<String> warnings, List<Motion> motions) {
        /** What still holds for a mesh that is made from this one. */
        public Source inherited() {
            return new Source(new long[0], List.of(), motions);
        }

        public Source with(Motion motion) {
            return new Source(
                    numbers,
                    warnings,
                    Stream.concat(motions.stream(), Stream.of(motion)).toList());
        }
    }

    public Topology(double[] xy, int[] corners, Marks marks, Regions regions, Source source) {
        this(xy, corners, marks, regions, source, () -> {
            int[] found = new Sides(corners, xy.length / 2).twins();
            marks.seams().forEach(seam -> found[seam.side()] = seam.partner());
            return found;
        });
    }

    public Topology(
            double[] xy, int[] corners, Marks marks, Regions regions, Source source, Supplier<int[]> twinFinder) {
        this.xy = xy;
        this.corners = corners;
        this.marks = marks;
        this.regions = regions;
        this.source = source;
        this.twinFinder = twinFinder;
    }

    /** A copy in which the given marks take the place of those on the same sides. */
    public Topology with(Stream<Mark> changed, Source newSource) {
        return new Topology(xy, corners, marks.with(changed), regions, newSource);
    }

    public int vertexCount() {
        return xy.length / 2;
    }

    @Override
    public int triangleCount() {
        return corners.length / 3;
    }

    @Override
    public double x(int vertex) {
        return xy[2 * vertex];
    }

    @Override
    public double y(int vertex) {
        return xy[2 * vertex + 1];
    }

    @Override
    public int vertex(int triangle, int corner) {
        return corners[3 * triangle + corner];
    }

    public int start(int side) {
        return corners[side];
    }

    public int end(int side) {
        return corners[Sides.next(side)];
    }

    public int twin(int side) {
        return twins()[side];
    }

    public int[] twins() {
        int[] known = twins;
        return known == null ? findTwins() : known;
    }

    /** For one use, after which a mesh that has been refined should not hold on to them. */
    public synchronized int[] twinsOnce() {
        return twinFinder.get();
    }

    private synchronized int[] findTwins() {
        int[] found = twinFinder.get();
        twinFinder = () -> found;
        twins = found;
        return found;
    }

    /** The distance between a side's ends. */
    public double length(int side) {
        return Math.sqrt(Measures.squaredLength(xy, start(side), end(side)));
    }

    @Override
    public boolean isCurved(int side) {
        return marks.isCurved(side);
    }

    @Override
    public void pointOnSide(int side, double along, double[] out) {
        Arc arc = marks.arc(side);
        if (arc != null) {
            arc.point(along, out);
        } else {
            out[0] = (1 - along) * x(start(side)) + along * x(end(side));
            out[1] = (1 - along) * y(start(side)) + along * y(end(side));
        }
    }

    public int[] boundarySides() {
        return marks.all().stream().filter(Mark::boundary).mapToInt(Mark::side).toArray();
    }

    public String describeEdge(int side) {
        return "the edge from " + Messages.point(x(start(side)), y(start(side))) + " to "
                + Messages.point(x(end(side)), y(end(side)));
    }

    /** Names a triangle for a message. */
    public String describe(int triangle) {
        String place = Messages.point(x(vertex(triangle, 0)), y(vertex(triangle, 0)));
        return (source.numbers().length == 0 ? "the triangle" : "element " + source.numbers()[triangle]) + " at "
                + place;
    }
}
