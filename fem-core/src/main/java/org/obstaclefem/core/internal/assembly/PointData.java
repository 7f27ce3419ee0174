package org.obstaclefem.core.internal.assembly;

import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Kernel;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.core.element.FiniteElement;

/** The problem's data at one point of a triangle, as a kernel sees them. It notes which of them the kernel reads. */
public final class PointData implements Kernel.Point {
    static final int POSITION = 1;
    static final int LOAD = 2;

    final TriangleSamples samples;

    private final Problem problem;
    private final FiniteElement element;
    private final boolean plain, advects;
    private @Nullable TriangleData triangle;
    private int q;
    private int read;
    private int upwinded = -1;
    private double s, delta;

    /** The obstacles are handed out less the offset. */
    public PointData(Formulation formulation, Problem problem, Cell cell, double offset) {
        this.problem = problem;
        element = formulation.element();
        samples = new TriangleSamples(formulation, problem, cell, offset);
        advects = problem.terms().contains(Term.ADVECTION);
        plain = TriangleData.isPlain(problem);
    }

    /** Moves to a point of the triangle that the cell stands on. */
    public void moveTo(int point, double parameter) {
        samples.followCell();
        select(point, parameter);
    }

    /** Moves to a point of the triangle that the samples stand on. */
    void select(int point, double parameter) {
        q = point;
        s = parameter;
    }

    /** The kernel's view of the triangle that the cell stands on. */
    TriangleData triangle(Cell cell) {
        if (triangle == null) {
            triangle = new TriangleData(problem, cell, element);
        }
        return triangle;
    }

    /** What the kernel has read since the last call. */
    int takeRead() {
        int was = read;
        read = 0;
        return was;
    }

    /** −∞ if there is none. */
    public double lower() {
        return samples.lower()[q];
    }

    /** Never below the lower obstacle, as rounding or interpolation could otherwise make it. */
    public double upper() {
        return samples.upper()[q];
    }

    @Override
    public double x() {
        read |= POSITION;
        return samples.cell().x(q);
    }

    @Override
    public double y() {
        read |= POSITION;
        return samples.cell().y(q);
    }

    @Override
    public double coefficient() {
        return samples.cell().coefficient(q);
    }

    @Override
    public double load() {
        read |= LOAD;
        return samples.load()[q];
    }

    @Override
    public double s() {
        return s;
    }

    @Override
    public double weak(Shape u, Shape v) {
        return plain ? coefficient() * u.dot(v) : samples.cell().weak(q, u, v);
    }

    @Override
    public double strong(Shape u) {
        return plain ? -u.operator() : samples.cell().strong(q, u);
    }

    @Override
    public double symmetricPart(Shape v) {
        if (plain) {
            return -v.operator();
        }
        Cell cell = samples.cell();
        return cell.reaction(q) * v.value() - (cell.hasLinearizedCoefficient() ? 0 : v.operator());
    }

    @Override
    public double upwind(Shape v) {
        if (!advects) {
            return 0;
        }
        Cell cell = samples.cell();
        if (upwinded != cell.triangle()) {
            upwinded = cell.triangle();
            delta = triangle(cell).upwinding();
        }
        return delta == 0 ? 0 : delta * (cell.velocityX(q) * v.dx() + cell.velocityY(q) * v.dy());
    }
}
