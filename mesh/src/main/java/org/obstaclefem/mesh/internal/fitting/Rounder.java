package org.obstaclefem.mesh.internal.fitting;

import java.util.List;
import org.obstaclefem.InputException;
import org.obstaclefem.mesh.internal.topology.Arc;
import org.obstaclefem.mesh.internal.topology.Folds;
import org.obstaclefem.mesh.internal.topology.Mark;
import org.obstaclefem.mesh.internal.topology.Topology;
import org.obstaclefem.support.Messages;

/** Bends the edges of a boundary onto the circle with centre (x, y), on which their vertices lie. */
public record Rounder(double x, double y, double radius) {
    /** Relative to the radius: how far off the circle a file with few digits may put a vertex. */
    private static final double ON_CIRCLE = 1e-4;

    public Topology round(Topology mesh, String boundary) {
        double[] xy = mesh.xy.clone();
        List<Mark> curved =
                mesh.marks.named(boundary).map(mark -> bend(mesh, mark, xy)).toList();
        return Folds.refuse(
                new Topology(xy, mesh.corners, mesh.marks.with(curved.stream()), mesh.regions, mesh.source));
    }

    private Mark bend(Topology mesh, Mark mark, double[] xy) {
        if (mark.isSeam() && mark.arc() == null) {
            throw new InputException(mesh.describeEdge(mark.side())
                    + " is part of a seam; give both boundaries their circles before joining them");
        }
        int a = mesh.start(mark.side());
        int b = mesh.end(mark.side());
        snap(xy, a);
        snap(xy, b);
        return mark.withArc(Arc.Circular.between(x, y, radius, mesh.x(a), mesh.y(a), mesh.x(b), mesh.y(b)));
    }

    private void snap(double[] xy, int vertex) {
        double dx = xy[2 * vertex] - x;
        double dy = xy[2 * vertex + 1] - y;
        double distance = Math.hypot(dx, dy);
        if (Math.abs(distance - radius) > ON_CIRCLE * radius) {
            throw new InputException("the vertex " + Messages.point(x + dx, y + dy) + " is not on the circle: it is "
                    + Messages.number(distance) + " from the centre, and the radius is " + Messages.number(radius));
        }
        xy[2 * vertex] = x + dx * radius / distance;
        xy[2 * vertex + 1] = y + dy * radius / distance;
    }
}
