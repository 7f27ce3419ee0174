package org.obstaclefem.mesh;

import java.util.List;
import org.obstaclefem.InputException;
import org.obstaclefem.mesh.internal.generation.DomainCheck;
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
        DomainCheck.run(NamedCurve.all(outline, holes, interfaces));
    }

    /** A mesh with edges of about this size and angles of 25° or more, except near a sharper corner. */
    public Mesh mesh(double size) {
        if (!(size > 0 && Double.isFinite(size))) {
            throw new InputException("the mesh size is " + Messages.number(size) + "; expected a positive number");
        }
        return new Mesh(new Mesher(NamedCurve.all(outline, holes, interfaces), size).mesh());
    }
}
