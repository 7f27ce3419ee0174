package org.obstaclefem.mesh.internal.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.obstaclefem.mesh.geometry.TriangleMap;
import org.obstaclefem.mesh.internal.topology.Arc;
import org.obstaclefem.mesh.internal.topology.Folds;
import org.obstaclefem.mesh.internal.topology.Mark;
import org.obstaclefem.mesh.internal.topology.Marks;
import org.obstaclefem.mesh.internal.topology.Sides;
import org.obstaclefem.mesh.internal.topology.Topology;
import org.obstaclefem.support.Parallel;

/**
 * Builds the finer mesh of a {@link Division}. Vertices are numbered as the children meet them, which keeps neighbours
 * near each other in memory.
 */
public final class Refinement {
    /** Below this Jacobian ratio a child's new edges bend with the parent, rather than stay straight. */
    private static final double POOR = 0.1;

    private static final int BENT_ORDER = 6;

    private final Division division;
    private final Topology coarse;
    private final Lineage lineage;
    private final double[] xy;
    private final int[] corners;
    private final List<Mark> marks = new ArrayList<>();

    private Refinement(Division division) {
        this.division = division;
        coarse = division.mesh;
        Supplier<int[]> largest = Parallel.start(() -> new int[3 * division.children()]);
        lineage = new Lineage(division);
        // Each cut side adds a triangle, and each cut edge a vertex. An edge of the outline has only one side.
        int cutSides = division.children() - coarse.triangleCount();
        int cutOutline = (int) coarse.marks.all().stream()
                .filter(mark ->
                        mark.isOutline() && division.pattern(mark.side() / 3).cuts(mark.side() % 3))
                .count();
        xy = new double[2 * coarse.vertexCount() + cutSides + cutOutline];
        corners = largest.get();
    }

    /** The finer mesh, and where its triangles come from. */
    public record Result(Topology topology, Lineage lineage) {}

    public static Result of(Division division) {
        Refinement refinement = new Refinement(division);
        refinement.placeVertices(division.mesh.twinsOnce());
        division.mesh.marks.all().forEach(refinement::inherit);
        return new Result(refinement.unfolded(), refinement.lineage);
    }

    private void placeVertices(int[] twins) {
        // These hold 1 more than the new number of each old vertex, and of the middle of each edge's first side.
        int[] atVertex = new int[coarse.vertexCount()];
        int[] atSide = new int[twins.length];
        int[] atNode = new int[6];
        double[] point = new double[2];
        int vertices = 0;
        for (int t = 0, at = 0; t < coarse.triangleCount(); t++) {
            Pattern pattern = division.pattern(t);
            for (int node : pattern.used) {
                if (node < 3) {
                    int old = coarse.vertex(t, node);
                    if (atVertex[old] == 0) {
                        xy[2 * vertices] = coarse.x(old);
                        xy[2 * vertices + 1] = coarse.y(old);
                        atVertex[old] = ++vertices;
                    }
                    atNode[node] = atVertex[old];
                    continue;
                }
                int side = 3 * t + node - 3;
                int twin = twins[side];
                if (twin >= 0 && twin < side && !coarse.marks.isSeam(side)) {
                    atNode[node] = atSide[twin];
                } else {
                    coarse.pointOnSide(side, 0.5, point);
                    xy[2 * vertices] = point[0];
                    xy[2 * vertices + 1] = point[1];
                    atSide[side] = ++vertices;
                    atNode[node] = vertices;
                }
            }
            for (int node : pattern.nodes) {
                corners[at++] = atNode[node] - 1;
            }
        }
    }

    private void inherit(Mark mark) {
        int parts = division.pattern(mark.side() / 3).cuts(mark.side() % 3) ? 2 : 1;
        for (int part = 0; part < parts; part++) {
            marks.add(new Mark(
                    division.covering(mark.side(), part),
                    mark.boundary(),
                    mark.groups(),
                    mark.arc() == null ? null : mark.arc().part(part / (double) parts, (part + 1.0) / parts),
                    mark.isSeam() ? division.covering(mark.partner(), 1 - part) : -1));
        }
    }

    private Topology unfolded() {
        Topology mesh = mesh();
        int[] poor = Arrays.stream(Folds.below(mesh, POOR))
                .map(lineage::parent)
                .distinct()
                .toArray();
        Arrays.stream(poor).forEach(this::bendInnerSides);
        return poor.length == 0 ? mesh : Folds.refuse(mesh());
    }

    private Topology mesh() {
        return new Topology(
                xy,
                corners,
                new Marks(division.children(), marks),
                coarse.regions.inherited(division.children(), lineage::parent),
                coarse.source.inherited(),
                division::childTwins);
    }

    /** Makes the children images of the parent's map, which does not fold. */
    private void bendInnerSides(int parent) {
        TriangleMap map = new TriangleMap(coarse, BENT_ORDER);
        map.moveTo(parent);
        Pattern pattern = division.pattern(parent);
        for (int side = 0; side < pattern.nodes.length; side++) {
            if (pattern.twins[side] >= 0) {
                Arc arc = bent(map, pattern.nodes[side], pattern.nodes[Sides.next(side)]);
                marks.add(new Mark(3 * division.firstChild(parent) + side, false, List.of(), arc));
            }
        }
    }

    /** The image of the straight line between two nodes. */
    private static Arc bent(TriangleMap map, int a, int b) {
        double[] places = Pattern.PLACES;
        double[] nodes = new double[2 * BENT_ORDER + 2];
        for (int j = 0; j <= BENT_ORDER; j++) {
            double w = j / (double) BENT_ORDER;
            map.evaluate(
                    (1 - w) * places[2 * a] + w * places[2 * b], (1 - w) * places[2 * a + 1] + w * places[2 * b + 1]);
            nodes[2 * j] = map.x();
            nodes[2 * j + 1] = map.y();
        }
        return new Arc.Polynomial(nodes, 0, 1);
    }
}
