package org.obstaclefem.core;

import java.util.Optional;
import org.obstaclefem.core.data.Bounds;
import org.obstaclefem.core.space.Space;
import org.obstaclefem.mesh.Mesh;

/** A function that can be evaluated on each triangle of its mesh, such as u_h or λ_h. */
public interface Field {
    /** The polynomial degree on a triangle, or the one that quadrature should assume. */
    int degree();

    /** Evaluates the field on whichever triangle the cell has been moved to. For one thread. */
    Sampler on(Cell cell);

    /** Whether the field is known to have no jumps between triangles, which spares looking for them. */
    default boolean isContinuous() {
        return false;
    }

    /** The least and the greatest value on a run of triangles, if they can be had without sampling. */
    default Optional<Bounds> range(int from, int to) {
        return Optional.empty();
    }

    /** A field at the points of a cell. */
    @FunctionalInterface
    interface Sampler {
        /** The field at point q, valid until the next call. A multiplier need only fill in the value. */
        Shape at(int q);

        /** The same with only the value and the gradient to be relied on, which may be quicker. */
        default Shape firstOrder(int q) {
            return at(q);
        }

        /** The value alone, which may be quicker. */
        default double value(int q) {
            return at(q).value();
        }
    }

    /** The continuous, piecewise linear field with these values at the vertices. */
    static Field ofVertexValues(Mesh mesh, double[] values) {
        if (values.length != mesh.vertexCount()) {
            throw new IllegalArgumentException(values.length + " values for " + mesh.vertexCount() + " vertices");
        }
        return new Space(mesh, Element.lagrange(1)).field(values.clone(), new double[0]);
    }

    /** The field that is zero everywhere. */
    static Field zero() {
        return new Field() {
            @Override
            public int degree() {
                return 0;
            }

            @Override
            public Sampler on(Cell cell) {
                Shape zero = new Shape();
                return q -> zero;
            }
        };
    }
}
