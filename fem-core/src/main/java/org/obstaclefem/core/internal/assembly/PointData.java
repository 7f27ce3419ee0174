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

    private static final Shape ONE = new Shape().set(1, 0, 0, 0);
    private static final Shape ALONG_X = new Shape().set(0, 1, 0, 0), ALONG_Y = new Shape().set(0, 0, 1, 0);

    final TriangleSamples samples;

    private final Problem problem;
    private final FiniteElement element;
    private final boolean plain, advects;
    private @Nullable TriangleData triangle;
    private int q;
    private int read;
    private double s;

    /** The coefficients of {@link Cell#weak} and {@link Cell#strong} at this point, with δ and the share θ of ∇·(κ∇v) in S v. */
    private double xx, xy, yy, velocityX, velocityY, reaction, driftX, driftY, delta, theta;

    private boolean hasEquation;

    /** The obstacles are handed out less the offset. */
    public PointData(Formulation formulation, Problem problem, Cell cell, double offset) {
        this(formulation, problem, new TriangleSamples(formulation, problem, cell, null, offset));
    }

    PointData(Formulation formulation, Problem problem, TriangleSamples samples) {
        this.problem = problem;
        element = formulation.element();
        this.samples = samples;
        advects = problem.terms().contains(Term.ADVECTION);
        plain = TriangleData.isPlain(problem);
    }

    /** Moves to a point of the triangle that the cell stands on. */
    public void moveTo(int point, double parameter) {
        samples.follow();
        select(point, parameter);
    }

    /** Moves to a point of the triangle that the samples stand on. */
    void select(int point, double parameter) {
        q = point;
        s = parameter;
        hasEquation = false;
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
        return samples.hasObstacle(1) ? samples.obstacle(1)[q][0] : Double.NEGATIVE_INFINITY;
    }

    /** Never below the lower obstacle, as rounding or interpolation could otherwise make it. */
    public double upper() {
        return samples.hasObstacle(-1) ? samples.obstacle(-1)[q][0] : Double.POSITIVE_INFINITY;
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
        return samples.load(q);
    }

    @Override
    public double s() {
        return s;
    }

    @Override
    public double weak(Shape u, Shape v) {
        readEquation();
        double fluxX = xx * u.dx() + xy * u.dy() + driftX * u.value(),
                fluxY = xy * u.dx() + yy * u.dy() + driftY * u.value();
        return fluxX * v.dx() + fluxY * v.dy() + (advection(u) + reaction * u.value()) * v.value();
    }

    @Override
    public double strong(Shape u) {
        if (plain) {
            return -u.operator();
        }
        readEquation();
        return advection(u) - driftX * u.dx() - driftY * u.dy() + reaction * u.value() - u.operator();
    }

    @Override
    public double symmetricPart(Shape v) {
        if (plain) {
            return -v.operator();
        }
        readEquation();
        return reaction * v.value() - theta * v.operator();
    }

    @Override
    public double upwind(Shape v) {
        if (!advects) {
            return 0;
        }
        readEquation();
        return delta * advection(v);
    }

    private double advection(Shape v) {
        return velocityX * v.dx() + velocityY * v.dy();
    }

    /** A kernel asks for the same numbers dozens of times at each point. */
    private void readEquation() {
        if (!hasEquation) {
            read(samples.cell());
        }
    }

    private void read(Cell cell) {
        hasEquation = true;
        xx = cell.coefficient(q, 0, 0);
        xy = cell.coefficient(q, 0, 1);
        yy = cell.coefficient(q, 1, 1);
        if (plain) {
            return;
        }
        velocityX = cell.velocityX(q);
        velocityY = cell.velocityY(q);
        reaction = cell.reaction(q);
        boolean linearized = cell.hasLinearizedCoefficient();
        theta = linearized ? 0 : 1;
        driftX = linearized && advects ? cell.weak(q, ONE, ALONG_X) : 0;
        driftY = linearized && advects ? cell.weak(q, ONE, ALONG_Y) : 0;
        delta = advects ? triangle(cell).upwinding() : 0;
    }
}
