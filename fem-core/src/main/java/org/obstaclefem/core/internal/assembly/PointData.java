package org.obstaclefem.core.internal.assembly;

import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Kernel;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.data.Term;

/** The problem's data at one point of a cell, as a kernel sees them. It notes which of them the kernel reads. */
public final class PointData implements Kernel.Point {
    static final int POSITION = 1;
    static final int LOAD = 2;
    static final int UPWIND = 4;

    private final Cell cell;
    private final TriangleSamples samples;
    private final int degree;
    private final boolean plain;
    private final boolean advects;
    private int q;
    private int read;
    private int upwinded = -1;
    private double s, delta;

    /** The obstacles are handed out less the offset. */
    public PointData(Formulation formulation, Problem problem, Cell cell, double offset) {
        this.cell = cell;
        samples = new TriangleSamples(
                formulation,
                cell,
                offset,
                !problem.isBoundToMesh() && !problem.terms().contains(Term.FLOW));
        degree = formulation.element().degree();
        advects = problem.terms().contains(Term.ADVECTION);
        plain = !advects
                && !problem.terms().contains(Term.TENSOR)
                && !problem.terms().contains(Term.REACTION);
    }

    public void moveTo(int point, double parameter) {
        q = point;
        s = parameter;
    }

    TriangleSamples samples() {
        return samples;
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

    double peclet() {
        return advects ? TriangleData.peclet(cell, degree) : 0;
    }

    @Override
    public double x() {
        read |= POSITION;
        return cell.x(q);
    }

    @Override
    public double y() {
        read |= POSITION;
        return cell.y(q);
    }

    @Override
    public double coefficient() {
        return cell.coefficient(q);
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
        return plain ? cell.coefficient(q) * u.dot(v) : cell.weak(q, u, v);
    }

    @Override
    public double strong(Shape u) {
        return plain ? -u.operator() : cell.strong(q, u);
    }

    @Override
    public double symmetricPart(Shape v) {
        return plain
                ? -v.operator()
                : cell.reaction(q) * v.value() - (cell.hasLinearizedCoefficient() ? 0 : v.operator());
    }

    @Override
    public double upwind(Shape v) {
        if (!advects) {
            return 0;
        }
        read |= UPWIND;
        if (upwinded != cell.triangle()) {
            findDelta();
        }
        return delta == 0 ? 0 : delta * (cell.velocityX(q) * v.dx() + cell.velocityY(q) * v.dy());
    }

    private void findDelta() {
        upwinded = cell.triangle();
        delta = TriangleData.upwinding(cell, degree);
    }
}
