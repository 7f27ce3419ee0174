package org.obstaclefem.mesh;

import java.util.List;
import org.obstaclefem.InputException;
import org.obstaclefem.mesh.internal.generation.DomainCheck;
import org.obstaclefem.mesh.internal.generation.Loop;
import org.obstaclefem.mesh.internal.generation.Mesher;
import org.obstaclefem.mesh.internal.generation.NamedCurve;
import org.obstaclefem.support.Messages;

/**
 * A plane domain to be meshed. Its boundaries are named outline, hole1, hole2, ..., and the triangles inside each
 * interface form the regions interface1, interface2, ...
 *
 * @param interfaces closed inner curves that the mesh follows
 */
public record Domain(Curve outline, List<Curve> holes, List<Curve> interfaces) {
    /** Refuses curves that touch or cross, and holes or interfaces that lie outside. */
    public Domain {
        holes = List.copyOf(holes);
        interfaces = List.copyOf(interfaces);
        DomainCheck.run(named(outline, holes, interfaces));
    }

    /** A mesh with edges of about this size and angles of 25° or more, except near a sharper corner. */
    public Mesh mesh(double size) {
        return mesh(size, List.of());
    }

    /**
     * The same for an outline that is a polygon, whose sides also get these names: the first from corner 0 to corner 1,
     * and so on. Sides of equal length get matching vertices, so any two can be {@linkplain Mesh#withPeriodic joined}.
     */
    public Mesh mesh(double size, List<String> sides) {
        if (!(size > 0 && Double.isFinite(size))) {
            throw new InputException("the mesh size is " + Messages.number(size) + "; expected a positive number");
        }
        return new Mesh(new Mesher(named(outline, holes, interfaces), sides, size).mesh());
    }

    private static List<NamedCurve> named(Curve outline, List<Curve> holes, List<Curve> interfaces) {
        return NamedCurve.all(
                loop(outline),
                holes.stream().map(Domain::loop).toList(),
                interfaces.stream().map(Domain::loop).toList());
    }

    private static Loop loop(Curve curve) {
        if (curve instanceof Curve.Polygon polygon) {
            return new Loop.Polygon(polygon.corners(), polygon.trace().orElse(null));
        }
        Curve.Circle circle = (Curve.Circle) curve;
        return new Loop.Circle(circle.x(), circle.y(), circle.radius());
    }
}
