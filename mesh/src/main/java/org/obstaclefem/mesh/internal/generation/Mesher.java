package org.obstaclefem.mesh.internal.generation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.obstaclefem.InputException;
import org.obstaclefem.mesh.internal.building.RawMesh;
import org.obstaclefem.mesh.internal.topology.Group;
import org.obstaclefem.mesh.internal.topology.Measures;
import org.obstaclefem.mesh.internal.topology.Sides;
import org.obstaclefem.mesh.internal.topology.Topology;
import org.obstaclefem.support.IntList;
import org.obstaclefem.support.Memory;
import org.obstaclefem.support.Messages;

/**
 * Meshes a domain: a lattice of equilateral triangles, smoothed where it meets the curves, then Ruppert's refinement
 * until every angle and size is right. Each round inserts all circumcentres whose cavities do not meet.
 */
public final class Mesher {
    private static final double SINE_OF_LEAST_ANGLE = Math.sin(Math.toRadians(25.001));
    private static final double LONGEST = 1.45;
    private static final int SMOOTHING_PASSES = 4;
    private static final int MOST_ROUNDS = 400;
    private static final double BYTES_EACH = 700;

    private final List<NamedCurve> curves;
    private final double size;
    private final double[] box;
    private final Segments segments;
    private final NamedSides sides;

    public Mesher(List<NamedCurve> curves, List<String> sideNames, double size) {
        this.curves = curves;
        this.size = size;
        box = curves.get(0).curve().bounds();
        double cells = ((box[2] - box[0]) / size + 1) * ((box[3] - box[1]) / size + 1);
        Memory.require("the mesh size " + Messages.number(size), 2.31 * cells, BYTES_EACH);
        segments = new Segments(curves, size);
        sides = new NamedSides(curves, sideNames, segments);
    }

    public Topology mesh() {
        // Four far points keep the outline off the convex hull.
        double margin = Measures.extent(box);
        for (int i = 0; i < 4; i++) {
            segments.add(i % 2 == 0 ? box[0] - margin : box[2] + margin, i < 2 ? box[1] - margin : box[3] + margin);
        }
        int firstFree = segments.xy.size() / 2;
        Seeds.place(segments, box, size);
        for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
            Seeds.smooth(segments, new Triangulation.Builder(segments, box).current(), firstFree, size);
        }
        Triangulation.Builder builder = new Triangulation.Builder(segments, box);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Triangulation current = builder.current();
            BitSet split = current.missing;
            if (split.isEmpty()) {
                BitSet inside = current.enclosedBy(NamedCurve::bounding);
                splitEncroached(current, inside, split);
                if (split.isEmpty() && !improve(current, inside, split)) {
                    return finish(current, inside);
                }
            }
            Memory.require("meshing the narrow parts of this domain", 2.0 * segments.xy.size(), BYTES_EACH);
            split(split);
        }
        throw tooFine(segments.xy.size() / 2 - 1);
    }

    private void split(BitSet wanted) {
        for (int index = wanted.nextSetBit(0); index >= 0; index = wanted.nextSetBit(index + 1)) {
            Segments.Segment segment = segments.list.get(index);
            if (segments.distance(segment.start(), segment.end()) < DomainCheck.TOUCHING * Measures.extent(box)) {
                throw tooFine(segment.start());
            }
            Map<Integer, Double> cuts = sides.cutsLike(index, segments.whereToSplit(index));
            cuts.forEach(segments::split);
            cuts.keySet().forEach(wanted::clear);
        }
    }

    private InputException tooFine(int point) {
        return new InputException(
                "the domain cannot be meshed near " + Messages.point(segments.x(point), segments.y(point))
                        + ": its curves are too close there, or meet at too sharp an angle");
    }

    private static void splitEncroached(Triangulation mesh, BitSet inside, BitSet split) {
        for (int side = 0; side < mesh.corners.length; side++) {
            int apex = mesh.corners[Sides.next(Sides.next(side))];
            if (mesh.segmentOf[side] >= 0
                    && inside.get(side / 3)
                    && mesh.encroaches(side, mesh.xy[2 * apex], mesh.xy[2 * apex + 1])) {
                split.set(mesh.segmentOf[side]);
            }
        }
    }

    /** Adds points, or asks for segments to be split, where triangles are bad; false if none is. */
    private boolean improve(Triangulation mesh, BitSet inside, BitSet split) {
        int[] bad = inside.stream().filter(t -> isBad(mesh, t)).toArray();
        BitSet taken = new BitSet();
        for (int t : bad) {
            if (!taken.get(t)) {
                insertCentre(mesh, t, taken, split);
            }
        }
        return bad.length > 0;
    }

    private boolean isBad(Triangulation mesh, int t) {
        int shortest = -1;
        double least = Double.MAX_VALUE;
        double most = 0;
        for (int side = 3 * t; side < 3 * t + 3; side++) {
            double length =
                    Math.sqrt(Measures.squaredLength(mesh.xy, mesh.corners[side], mesh.corners[Sides.next(side)]));
            most = Math.max(most, length);
            if (length < least) {
                least = length;
                shortest = side;
            }
        }
        if (most > LONGEST * size) {
            return true;
        }
        int following = Sides.next(shortest);
        boolean isCorner = mesh.segmentOf[following] >= 0 && mesh.segmentOf[Sides.next(following)] >= 0;
        return least < 2 * mesh.circumcircle(t)[2] * SINE_OF_LEAST_ANGLE
                && !isCorner
                && !segments.spanSharpCorner(mesh.corners[shortest], mesh.corners[following]);
    }

    private void insertCentre(Triangulation mesh, int triangle, BitSet taken, BitSet split) {
        double[] centre = mesh.circumcircle(triangle);
        List<Integer> cavity = new ArrayList<>(List.of(triangle));
        IntList encroached = new IntList();
        for (int i = 0; i < cavity.size(); i++) {
            for (int side = 3 * cavity.get(i); side < 3 * cavity.get(i) + 3; side++) {
                if (mesh.segmentOf[side] >= 0) {
                    if (mesh.encroaches(side, centre[0], centre[1])) {
                        encroached.add(mesh.segmentOf[side]);
                    }
                    continue;
                }
                int neighbour = mesh.twins[side] / 3;
                double[] circle = mesh.circumcircle(neighbour);
                if (Math.hypot(centre[0] - circle[0], centre[1] - circle[1]) < circle[2]
                        && !cavity.contains(neighbour)) {
                    if (taken.get(neighbour)) {
                        return;
                    }
                    cavity.add(neighbour);
                }
            }
        }
        cavity.forEach(taken::set);
        Arrays.stream(encroached.toArray()).forEach(split::set);
        if (encroached.size() == 0) {
            segments.add(centre[0], centre[1]);
        }
    }

    private Topology finish(Triangulation mesh, BitSet inside) {
        RawMesh raw = new RawMesh();
        for (int v = 0; v < mesh.xy.length / 2; v++) {
            raw.node(v, mesh.xy[2 * v], mesh.xy[2 * v + 1], 0);
        }
        Map<Group, BitSet> regions = new LinkedHashMap<>();
        curves.stream().filter(c -> !c.bounding()).forEach(c -> regions.put(c.group(), mesh.enclosedBy(c::equals)));
        inside.stream()
                .forEach(t -> raw.triangle(
                        t,
                        new long[] {mesh.corners[3 * t], mesh.corners[3 * t + 1], mesh.corners[3 * t + 2]},
                        1,
                        regions.entrySet().stream()
                                .filter(r -> r.getValue().get(t))
                                .map(Map.Entry::getKey)
                                .toList()));
        for (Segments.Segment s : segments.list) {
            raw.edge(0, s.start(), s.end(), sides.groups(s), segments.arc(s));
        }
        return raw.build();
    }
}
