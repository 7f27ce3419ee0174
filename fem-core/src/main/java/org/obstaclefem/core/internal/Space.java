package org.obstaclefem.core.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.core.Element;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Memory;

/** The numbering of an element's unknowns on a mesh, in the order in which the triangles meet them. */
public final class Space {
    public final Mesh mesh;
    public final Element element;
    public final Basis basis;
    /** How many of a triangle's functions, from the first, are unknowns of the global system. */
    public final int local;

    public final int size;

    /** Null for P1, whose unknowns are the vertices. */
    private final int @Nullable [] unknowns;

    /** With {@code condensed}, the functions that vanish on all sides are left out of the global system. */
    public Space(Mesh mesh, Element element, boolean condensed) {
        this.mesh = mesh;
        this.element = element;
        basis = Basis.of(element);
        local = condensed ? 3 * element.degree() : basis.size();
        Memory.require(
                "a method of degree " + element.degree() + " on this mesh",
                mesh.triangleCount(),
                Discretization.bytesEach(element.degree()));
        if ((long) mesh.triangleCount() * basis.size() * basis.size() > Integer.MAX_VALUE) {
            throw new InputException("degree " + element.degree() + " on " + mesh.triangleCount()
                    + " triangles gives more matrix entries than a Java array holds; use fewer triangles");
        }
        unknowns = local == 3 ? null : new int[local * mesh.triangleCount()];
        size = unknowns == null ? mesh.vertexCount() : number(mesh, element.degree() - 1, local, unknowns);
    }

    public int unknown(int triangle, int function) {
        return unknowns == null ? mesh.vertex(triangle, function) : unknowns[local * triangle + function];
    }

    /** The functions of a triangle that are not in the global system. */
    public int eliminated() {
        return basis.size() - local;
    }

    public int dimension() {
        return size + eliminated() * mesh.triangleCount();
    }

    /** A bit for each side of the triangle on which a function does not vanish. */
    public int sidesOf(int function) {
        if (function < 3) {
            return 1 << function | 1 << (function + 2) % 3;
        }
        return function < 3 * element.degree() ? 1 << ((function - 3) / (element.degree() - 1)) : 0;
    }

    private static int number(Mesh mesh, int perSide, int local, int[] unknowns) {
        int[] atVertex = new int[mesh.vertexCount()];
        Arrays.fill(atVertex, -1);
        int next = 0;
        for (int t = 0, at = 0; t < mesh.triangleCount(); t++) {
            for (int corner = 0; corner < 3; corner++) {
                int v = mesh.vertex(t, corner);
                if (atVertex[v] < 0) {
                    atVertex[v] = next++;
                }
                unknowns[at++] = atVertex[v];
            }
            for (int side = 3 * t; side < 3 * t + 3; side++) {
                int twin = mesh.twin(side);
                for (int step = 1; step <= perSide; step++) {
                    unknowns[at++] = twin >= 0 && twin < side
                            ? unknowns[local * (twin / 3) + 3 + (twin % 3 + 1) * perSide - step]
                            : next++;
                }
            }
            while (at < local * (t + 1)) {
                unknowns[at++] = next++;
            }
        }
        return next;
    }
}
