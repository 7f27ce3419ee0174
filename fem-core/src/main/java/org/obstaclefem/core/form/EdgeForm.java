package org.obstaclefem.core.form;

import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Shape;

/**
 * The integrands of a form on edges; override those that it has. The cell's points lie on the edge, its measure is the
 * edge's length, and its normal points out of its own triangle.
 */
public interface EdgeForm {
    /** Once on each edge that has two triangles and no condition. */
    default double interior(Cell cell, int q, TwoSided u, TwoSided v) {
        return 0;
    }

    /** On each side that has a condition. */
    default double boundary(Cell cell, int q, BoundaryCondition condition, Shape u, Shape v) {
        return 0;
    }

    /** The right side, on each side that has a condition. */
    default double load(Cell cell, int q, BoundaryCondition condition, Shape v) {
        return 0;
    }

    /** The terms of flux and Robin boundaries: (ρ u, v) and (t, v). */
    static EdgeForm natural() {
        return new EdgeForm() {
            @Override
            public double boundary(Cell cell, int q, BoundaryCondition condition, Shape u, Shape v) {
                return condition.transferAt(cell.x(q), cell.y(q)) * u.value() * v.value();
            }

            @Override
            public double load(Cell cell, int q, BoundaryCondition condition, Shape v) {
                return condition.isFlux() ? cell.value(condition.data(), q) * v.value() : 0;
            }
        };
    }
}
