package org.obstaclefem.mesh.internal.topology;

import java.util.List;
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

    // Built on first use: the largest P1 solves never need it.
    private volatile int @Nullable [] twins;

    /** What reading left for later messages: each triangle's number in its file, if any, and the warnings. */
    public record Source(long[] numbers, List<String> warnings) {
        public static final Source NONE = new Source(new long[0], List.of());
    }

    public Topology(double[] xy, int[] corners, Marks marks, Regions regions, Source source) {
        this.xy = xy;
        this.corners = corners;
        this.marks = marks;
        this.regions = regions;
        this.source = source;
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
    public int[] twinsOnce() {
        int[] known = twins;
        return known == null ? new Sides(corners, vertexCount()).twins() : known;
    }

    private synchronized int[] findTwins() {
        int[] known = twins;
        if (known == null) {
            known = new Sides(corners, vertexCount()).twins();
            twins = known;
        }
        return known;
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

    /** Names a triangle for a message. */
    public String describe(int triangle) {
        String place = Messages.point(x(vertex(triangle, 0)), y(vertex(triangle, 0)));
        return (source.numbers().length == 0 ? "the triangle" : "element " + source.numbers()[triangle]) + " at "
                + place;
    }
}
