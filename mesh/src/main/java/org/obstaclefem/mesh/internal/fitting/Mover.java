package org.obstaclefem.mesh.internal.fitting;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.obstaclefem.InputException;
import org.obstaclefem.mesh.geometry.Trace;
import org.obstaclefem.mesh.internal.topology.Arc;
import org.obstaclefem.mesh.internal.topology.Folds;
import org.obstaclefem.mesh.internal.topology.Mark;
import org.obstaclefem.mesh.internal.topology.Measures;
import org.obstaclefem.mesh.internal.topology.Topology;

/** Moves the edges that follow one curve onto another, each point to the same parameter. */
public final class Mover {
    /** Of the straight triangle's Jacobian. */
    private static final double FOLDING = 0.02;

    private static final int DEGREE = 6;

    private Mover() {}

    public static Stream<Mark> following(Topology mesh, Trace curve) {
        return mesh.marks.all().stream()
                .filter(mark ->
                        mark.arc() instanceof Arc.Traced arc && arc.trace().equals(curve));
    }

    public static Topology move(Topology mesh, Trace from, Trace to) {
        double[] xy = mesh.xy.clone();
        double[] p = new double[2];
        List<Mark> changed = following(mesh, from)
                .map(mark -> {
                    Arc.Traced old = (Arc.Traced) Objects.requireNonNull(mark.arc());
                    to.point(old.start(), p);
                    System.arraycopy(p, 0, xy, 2 * mesh.start(mark.side()), 2);
                    return mark.withArc(new Arc.Traced(to, old.start(), old.end()));
                })
                .toList();
        Stream<Mark> dragged = mesh.marks.all().stream()
                .filter(mark -> mark.arc() instanceof Arc.Polynomial)
                .map(mark -> drag(mesh, xy, mark));
        Topology moved = new Topology(
                xy,
                mesh.corners,
                mesh.marks.with(Stream.concat(dragged, changed.stream())),
                mesh.regions,
                mesh.source.inherited());
        for (int t = 0; t < mesh.triangleCount(); t++) {
            int a = mesh.vertex(t, 0), b = mesh.vertex(t, 1), c = mesh.vertex(t, 2);
            if (!(Measures.cross(xy, a, b, c) > Measures.cross(mesh.xy, a, b, c) / 2)) {
                throw new InputException(mesh.describe(t) + " would be squeezed");
            }
        }
        if (Folds.below(moved, FOLDING).length > Folds.below(mesh, FOLDING).length) {
            throw new InputException("the mesh would fold");
        }
        return moved;
    }

    /** An inner edge that bends with its parent goes along with its ends. */
    private static Mark drag(Topology mesh, double[] xy, Mark mark) {
        int a = mesh.start(mark.side()), b = mesh.end(mark.side());
        if (IntStream.of(2 * a, 2 * a + 1, 2 * b, 2 * b + 1).allMatch(i -> xy[i] == mesh.xy[i])) {
            return mark;
        }
        double[] nodes = new double[2 * (DEGREE + 1)];
        double[] p = new double[2];
        for (int i = 0; i < nodes.length; i++) {
            double w = Math.floorDiv(i, 2) / (double) DEGREE;
            mesh.pointOnSide(mark.side(), w, p);
            nodes[i] = p[i % 2]
                    + (1 - w) * (xy[2 * a + i % 2] - mesh.xy[2 * a + i % 2])
                    + w * (xy[2 * b + i % 2] - mesh.xy[2 * b + i % 2]);
        }
        return mark.withArc(new Arc.Polynomial(nodes, 0, 1));
    }
}
