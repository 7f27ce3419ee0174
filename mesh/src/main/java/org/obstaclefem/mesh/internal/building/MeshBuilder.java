package org.obstaclefem.mesh.internal.building;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.mesh.internal.topology.Arc;
import org.obstaclefem.mesh.internal.topology.Folds;
import org.obstaclefem.mesh.internal.topology.Group;
import org.obstaclefem.mesh.internal.topology.Mark;
import org.obstaclefem.mesh.internal.topology.Marks;
import org.obstaclefem.mesh.internal.topology.Measures;
import org.obstaclefem.mesh.internal.topology.Regions;
import org.obstaclefem.mesh.internal.topology.Sides;
import org.obstaclefem.mesh.internal.topology.Topology;
import org.obstaclefem.support.DoubleList;
import org.obstaclefem.support.IntList;
import org.obstaclefem.support.Messages;
import org.obstaclefem.support.Parallel;

/** Turns listed elements into a mesh: orients, sorts and checks them, and drops what is unused or repeated. */
final class MeshBuilder {
    private static final int PIECE = 8192;

    private final RawMesh raw;
    private final double[] xy;
    private final int[] corners;
    private final List<String> warnings = new ArrayList<>();

    MeshBuilder(RawMesh raw) {
        this.raw = raw;
        warnings.addAll(raw.warnings);
        xy = raw.xy.toArray();
        corners = raw.corners.toArray();
    }

    Topology build() {
        requirePlane();
        Parallel.ranges(
                corners.length / 3,
                PIECE,
                (from, to) -> IntStream.range(from, to).forEach(this::orient));
        int[] curve = HilbertOrder.of(xy, corners);
        int[] renumbered = new int[xy.length / 2];
        Arrays.fill(renumbered, -1);
        DoubleList used = new DoubleList();
        int[] listed = rows(corners, curve);
        for (int side = 0; side < listed.length; side++) {
            int node = listed[side];
            if (renumbered[node] < 0) {
                renumbered[node] = used.size() / 2;
                used.add(xy[2 * node]);
                used.add(xy[2 * node + 1]);
            }
            listed[side] = renumbered[node];
        }
        double[] points = used.toArray();
        Sides all = new Sides(listed, points.length / 2);
        int[] kept = withoutRepeats(all, listed, curve);
        int[] order = Arrays.stream(kept).map(t -> curve[t]).toArray();
        int[] sorted = kept.length == curve.length ? listed : rows(listed, kept);
        Sides sides = kept.length == curve.length ? all : new Sides(sorted, points.length / 2);
        long[] numbers = Arrays.stream(order).mapToLong(raw.numbers::get).toArray();
        Map<Integer, Mark> marks = boundary(sides, sorted, numbers);
        addEdges(sides, renumbered, marks);

        Regions regions = Regions.of(order.length, t -> raw.regions.get(order[t]));
        Marks marked = new Marks(order.length, marks.values());
        Topology bare = Folds.refuse(
                new Topology(points, sorted, marked, regions, new Topology.Source(numbers, List.of(), List.of())));
        Slits.check(bare).ifPresent(warnings::add);
        return new Topology(
                points,
                sorted,
                marked,
                regions,
                new Topology.Source(numbers, List.copyOf(warnings), List.copyOf(raw.motions)));
    }

    private static int[] rows(int[] corners, int[] triangles) {
        int[] chosen = new int[3 * triangles.length];
        Parallel.ranges(triangles.length, PIECE, (from, to) -> {
            for (int t = from; t < to; t++) {
                System.arraycopy(corners, 3 * triangles[t], chosen, 3 * t, 3);
            }
        });
        return chosen;
    }

    private void requirePlane() {
        if (IntStream.range(0, raw.z.size()).allMatch(node -> raw.z.get(node) == raw.z.get(0))) {
            return;
        }
        DoubleSummaryStatistics z =
                Arrays.stream(corners).mapToDouble(raw.z::get).summaryStatistics();
        double rounding = 1e-9 * Measures.extent(Measures.bounds(xy)) + 1e-14 * Math.abs(z.getMax());
        if (z.getMax() - z.getMin() > rounding) {
            throw new InputException("the mesh is a non-planar or tilted surface of " + corners.length / 3
                    + " triangles: z runs from " + Messages.number(z.getMin()) + " to " + Messages.number(z.getMax())
                    + "; expected a plane mesh with constant z");
        }
    }

    /** Makes a triangle counterclockwise, with its longest edge first. */
    private void orient(int t) {
        int[] v = Arrays.copyOfRange(corners, 3 * t, 3 * t + 3);
        double cross = Measures.cross(xy, v[0], v[1], v[2]);
        if (cross < 0) {
            v = new int[] {v[0], v[2], v[1]};
        }
        int first = 0;
        double best = 0;
        for (int i = 0; i < 3; i++) {
            double dx = xy[2 * v[(i + 1) % 3]] - xy[2 * v[i]];
            double dy = xy[2 * v[(i + 1) % 3] + 1] - xy[2 * v[i] + 1];
            // The direction settles ties, so that neither rounding nor the numbering does.
            double length = Math.sqrt(dx * dx + dy * dy) + 1e-7 * (dx + 0.618 * dy);
            if (length > best) {
                best = length;
                first = i;
            }
        }
        double rounding = 4 * Math.ulp(Math.abs(xy[2 * v[0]]) + Math.abs(xy[2 * v[0] + 1])) + 1e-14 * best;
        if (!(Math.abs(cross) > rounding * best)) {
            throw new InputException("element " + raw.numbers.get(t) + " at "
                    + Messages.point(xy[2 * v[0]], xy[2 * v[0] + 1]) + " has zero area: its corners lie on one line");
        }
        for (int i = 0; i < 3; i++) {
            corners[3 * t + i] = v[(first + i) % 3];
        }
    }

    /** Gmsh 2.2 lists a triangle once for each of its groups. Triangle t was the file's {@code source[t]}. */
    private int[] withoutRepeats(Sides sides, int[] listed, int[] source) {
        IntList kept = new IntList();
        for (int t = 0; t < source.length; t++) {
            int first = sides.find(listed[3 * t], listed[3 * t + 1]) / 3;
            if (first != t && Arrays.equals(listed, 3 * t, 3 * t + 3, listed, 3 * first, 3 * first + 3)) {
                raw.regions.set(source[first], Group.union(raw.regions.get(source[first]), raw.regions.get(source[t])));
            } else {
                kept.add(t);
            }
        }
        return kept.toArray();
    }

    private static Map<Integer, Mark> boundary(Sides sides, int[] sorted, long[] numbers) {
        Map<Integer, Mark> marks = new HashMap<>();
        int[] twins = sides.twins();
        String overlap = null;
        for (int side = 0; side < sorted.length; side++) {
            int same = sides.find(sorted[side], sorted[Sides.next(side)]);
            if (same != side) {
                String pair = numbers[same / 3] + " and " + numbers[side / 3];
                if (twins[side] >= 0) {
                    throw new InputException(
                            "an edge is shared by three triangles: elements " + numbers[twins[side] / 3] + ", " + pair);
                }
                overlap = "elements " + pair + " overlap: they lie on the same side of the edge that they share";
            }
            if (twins[side] < 0) {
                marks.put(side, new Mark(side, true, List.of(), null));
            }
        }
        if (overlap != null) {
            throw new InputException(overlap);
        }
        return marks;
    }

    private void addEdges(Sides sides, int[] renumbered, Map<Integer, Mark> marks) {
        List<Long> loose = new ArrayList<>();
        for (RawMesh.Edge edge : raw.edges) {
            int a = renumbered[edge.start()];
            int b = renumbered[edge.end()];
            int forward = a < 0 || b < 0 ? -1 : sides.find(a, b);
            int backward = a < 0 || b < 0 ? -1 : sides.find(b, a);
            mark(marks, forward, edge.groups(), edge.arc());
            mark(
                    marks,
                    backward,
                    edge.groups(),
                    edge.arc() == null ? null : edge.arc().part(1, 0));
            if (forward < 0 && backward < 0 && !edge.groups().isEmpty()) {
                loose.add(edge.number());
            }
        }
        if (!loose.isEmpty()) {
            warnings.add(loose.size() + " named line elements, the first with number " + loose.get(0)
                    + ", are edges of no triangle and are ignored");
        }
    }

    private static void mark(Map<Integer, Mark> marks, int side, List<Group> groups, @Nullable Arc arc) {
        if (side >= 0 && (arc != null || !groups.isEmpty())) {
            marks.merge(
                    side,
                    new Mark(side, false, groups, arc),
                    (old, added) -> new Mark(
                            side, old.boundary(), Group.union(old.groups(), groups), arc == null ? old.arc() : arc));
        }
    }
}
