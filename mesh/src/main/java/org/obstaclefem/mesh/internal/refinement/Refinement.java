package org.obstaclefem.mesh.internal.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.obstaclefem.mesh.geometry.Lattice;
import org.obstaclefem.mesh.geometry.TriangleMap;
import org.obstaclefem.mesh.internal.topology.Arc;
import org.obstaclefem.mesh.internal.topology.Folds;
import org.obstaclefem.mesh.internal.topology.Mark;
import org.obstaclefem.mesh.internal.topology.Marks;
import org.obstaclefem.mesh.internal.topology.Sides;
import org.obstaclefem.mesh.internal.topology.Topology;
import org.obstaclefem.support.Parallel;

/**
 * One refinement of a mesh. Side 0 of each triangle is its refinement edge, so corner 2 is its newest vertex.
 * Children follow each other in the order of their parents and vertices are numbered as they are met, which keeps
 * neighbours near each other in memory.
 */
public final class Refinement {
    private static final double[] NODES = Lattice.points(2);
    /** Below this Jacobian ratio a child's new edges bend with the parent, rather than stay straight. */
    private static final double POOR = 0.1;

    private static final int BENT_ORDER = 6;

    private final Topology coarse;
    private final int[] twins;
    private final int[] vertexAt;
    private final int[] middleOf;
    private final double[] xy;
    private final int[] corners;
    private final int[] parents;
    private final byte[] placements;
    private final int[] firstChild;

    private final double[] point = new double[2];
    private int vertices;
    private int children;

    private Refinement(Topology coarse, BitSet cut) {
        this.coarse = coarse;
        twins = coarse.twinsOnce();
        int cutSides = cut.cardinality();
        int cutEdges = (cutSides
                        + (int) Arrays.stream(coarse.boundarySides())
                                .filter(cut::get)
                                .count())
                / 2;
        int triangles = coarse.triangleCount() + cutSides;
        Supplier<int[]> largest = Parallel.start(() -> new int[3 * triangles]);
        vertexAt = new int[coarse.vertexCount()];
        middleOf = new int[twins.length];
        Arrays.fill(vertexAt, -1);
        Arrays.fill(middleOf, -1);
        xy = new double[2 * (coarse.vertexCount() + cutEdges)];
        parents = new int[triangles];
        placements = new byte[triangles];
        firstChild = new int[coarse.triangleCount() + 1];
        corners = largest.get();
    }

    /** The finer mesh and, for each of its triangles, the parent and the place in it; no parents if each has four children. */
    public record Result(Topology topology, int[] parents, byte[] placements) {}

    /** Which of its parent's six nodes a child's corner is. */
    public static int node(byte placement, int corner) {
        int code = placement & 0xFF;
        return corner == 0 ? code % 6 : corner == 1 ? code / 6 % 6 : code / 36;
    }

    public static Result uniform(Topology mesh) {
        BitSet all = new BitSet();
        all.set(0, mesh.corners.length);
        Refinement refinement = new Refinement(mesh, all);
        for (int t = 0; t < mesh.triangleCount(); t++) {
            refinement.child(t, 0, 3, 5);
            refinement.child(t, 4, 5, 3);
            refinement.child(t, 3, 1, 4);
            refinement.child(t, 5, 4, 2);
        }
        Result result = refinement.finish();
        return new Result(result.topology, new int[0], result.placements);
    }

    public static Result bisect(Topology mesh, BitSet marked) {
        if (marked.length() > mesh.triangleCount()) {
            throw new IllegalArgumentException(
                    "triangle " + (marked.length() - 1) + " is marked, but there are only " + mesh.triangleCount());
        }
        BitSet cut = new BitSet();
        marked.stream().forEach(t -> {
            // A triangle with any edge cut must have its refinement edge cut: follow that chain to its end.
            for (int side = 3 * t; !cut.get(side); ) {
                cut.set(side);
                int twin = mesh.twin(side);
                if (twin >= 0) {
                    cut.set(twin);
                    side = twin - twin % 3;
                }
            }
        });
        Refinement refinement = new Refinement(mesh, cut);
        for (int t = 0; t < mesh.triangleCount(); t++) {
            if (cut.get(3 * t)) {
                refinement.half(t, 2, 0, cut.get(3 * t + 2));
                refinement.half(t, 1, 2, cut.get(3 * t + 1));
            } else {
                refinement.child(t, 0, 1, 2);
            }
        }
        return refinement.finish();
    }

    /** The half that holds the parent's side from a to b, cut again if that side is. */
    private void half(int parent, int a, int b, boolean again) {
        if (again) {
            child(parent, 3, a, 3 + a);
            child(parent, b, 3, 3 + a);
        } else {
            child(parent, a, b, 3);
        }
    }

    private void child(int parent, int a, int b, int c) {
        corners[3 * children] = vertex(parent, a);
        corners[3 * children + 1] = vertex(parent, b);
        corners[3 * children + 2] = vertex(parent, c);
        parents[children] = parent;
        placements[children] = (byte) (a + 6 * b + 36 * c);
        firstChild[parent + 1] = ++children;
    }

    private int vertex(int parent, int node) {
        if (node < 3) {
            int old = coarse.vertex(parent, node);
            if (vertexAt[old] < 0) {
                vertexAt[old] = add(coarse.x(old), coarse.y(old));
            }
            return vertexAt[old];
        }
        int side = 3 * parent + node - 3;
        if (middleOf[side] < 0) {
            coarse.pointOnSide(side, 0.5, point);
            middleOf[side] = add(point[0], point[1]);
            if (twins[side] >= 0) {
                middleOf[twins[side]] = middleOf[side];
            }
        }
        return middleOf[side];
    }

    private int add(double x, double y) {
        xy[2 * vertices] = x;
        xy[2 * vertices + 1] = y;
        return vertices++;
    }

    private Result finish() {
        List<Mark> marks = new ArrayList<>();
        for (Mark mark : coarse.marks.all()) {
            inherit(mark, marks);
        }
        Topology mesh = mesh(marks);
        int[] poor = Arrays.stream(Folds.below(mesh, POOR))
                .map(t -> parents[t])
                .distinct()
                .toArray();
        for (int parent : poor) {
            bendInnerSides(parent, marks);
        }
        return new Result(poor.length == 0 ? mesh : Folds.refuse(mesh(marks)), parents, placements);
    }

    private Topology mesh(List<Mark> marks) {
        return new Topology(
                xy, corners, new Marks(children, marks), coarse.regions.inherited(parents), Topology.Source.NONE);
    }

    private void inherit(Mark mark, List<Mark> marks) {
        int parent = mark.side() / 3;
        for (int side = 3 * firstChild[parent]; side < 3 * firstChild[parent + 1]; side++) {
            double from = along(mark.side() % 3, nodeAt(side));
            double to = along(mark.side() % 3, nodeAt(Sides.next(side)));
            if (from >= 0 && to >= 0) {
                marks.add(new Mark(
                        side,
                        mark.boundary(),
                        mark.groups(),
                        mark.arc() == null ? null : mark.arc().part(from, to)));
            }
        }
    }

    /** Makes the children images of the parent's map, which does not fold. */
    private void bendInnerSides(int parent, List<Mark> marks) {
        TriangleMap map = new TriangleMap(coarse, BENT_ORDER);
        map.moveTo(parent);
        for (int side = 3 * firstChild[parent]; side < 3 * firstChild[parent + 1]; side++) {
            int a = nodeAt(side);
            int b = nodeAt(Sides.next(side));
            if (IntStream.range(0, 3).noneMatch(i -> along(i, a) >= 0 && along(i, b) >= 0)) {
                double[] nodes = new double[2 * BENT_ORDER + 2];
                for (int j = 0; j <= BENT_ORDER; j++) {
                    double w = j / (double) BENT_ORDER;
                    map.evaluate(
                            (1 - w) * NODES[2 * a] + w * NODES[2 * b],
                            (1 - w) * NODES[2 * a + 1] + w * NODES[2 * b + 1]);
                    nodes[2 * j] = map.x();
                    nodes[2 * j + 1] = map.y();
                }
                marks.add(new Mark(side, false, List.of(), new Arc.Polynomial(nodes, 0, 1)));
            }
        }
    }

    private int nodeAt(int childSide) {
        return node(placements[childSide / 3], childSide % 3);
    }

    /** How far along a parent's side one of its six nodes lies, or -1 if it is not on that side. */
    private static double along(int side, int node) {
        return node == side ? 0 : node == 3 + side ? 0.5 : node == (side + 1) % 3 ? 1 : -1;
    }
}
