package org.obstaclefem.core.internal.assembly;

import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Kernel;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.core.element.Basis;
import org.obstaclefem.core.element.FiniteElement;
import org.obstaclefem.internal.algebra.dense.Lapack;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Messages;

/** The triangle under a cell, as a kernel sees it, with the eigenvalue problem for its inverse constant. */
public final class TriangleData implements Kernel.Triangle {
    /** Refinement makes few shapes, so remembering the last ones saves nearly all eigenvalue problems. */
    private static final int REMEMBERED = 32;

    /** Below this share of the scale, a reaction cannot be told from rounding in the eigenvalue problem. */
    private static final double FAINT = 1e-8;

    /** A semidefinite tensor gives some functions no energy, so this share of its size is added in all directions. */
    private static final double FLAT = 1e-11;

    private final Cell cell;
    private final double[] table, operator, stiffness, applied;
    private final Shape[] shapes;
    private final boolean linear;
    private final boolean plain;
    private final double[] memory = new double[3 * REMEMBERED];
    private int stored;
    private int known = -1;
    private double inverseConstant;

    private final int degree;
    private final FiniteElement element;
    private @Nullable TriangleData laplacian;

    public TriangleData(Problem problem, Cell cell, FiniteElement element) {
        Basis basis = Basis.of(element);
        degree = element.degree();
        this.element = element;
        this.cell = cell;
        table = basis.table(cell.rule());
        shapes = Stream.generate(Shape::new).limit(basis.size()).toArray(Shape[]::new);
        applied = new double[shapes.length];
        operator = new double[shapes.length * shapes.length];
        stiffness = new double[operator.length];
        linear = basis.degree() == 1;
        plain = Collections.disjoint(problem.terms(), Set.of(Term.TENSOR, Term.ADVECTION, Term.REACTION));
    }

    /** The mean of |b|. */
    private static double speed(Cell cell) {
        double sum = 0;
        for (int q = 0; q < cell.size(); q++) {
            sum += cell.weight(q)
                    * Math.sqrt(cell.velocityX(q) * cell.velocityX(q) + cell.velocityY(q) * cell.velocityY(q));
        }
        return sum / cell.measure();
    }

    /** |b| h / (2 k κ) with the means over the triangle: above 1, advection dominates. */
    static double peclet(Cell cell, int degree) {
        return speed(cell) * cell.h() / (2 * degree * cell.meanCoefficient());
    }

    /** More than 1 / 2c would make a short time step unstable. */
    static double upwinding(Cell cell, int degree) {
        double peclet = peclet(cell, degree);
        return peclet <= 1
                ? 0
                : Math.min((peclet - 1) * cell.meanCoefficient() / Math.pow(speed(cell), 2), 1 / (2 * reaction(cell)));
    }

    @Override
    public double upwinding() {
        return plain ? 0 : upwinding(cell, degree);
    }

    /** The mean of |c|. */
    static double reaction(Cell cell) {
        double sum = 0;
        for (int q = 0; q < cell.size(); q++) {
            sum += cell.weight(q) * Math.abs(cell.reaction(q));
        }
        return sum / cell.measure();
    }

    @Override
    public double h() {
        return cell.h();
    }

    @Override
    public double area() {
        return cell.measure();
    }

    @Override
    public double coefficient() {
        return cell.meanCoefficient();
    }

    @Override
    public double scale() {
        return coefficient() / (h() * h()) + (plain ? 0 : speed(cell) / h() + reaction(cell));
    }

    @Override
    public double inverseConstant() {
        if (cell.hasLinearizedCoefficient()) {
            return ofLaplacian();
        }
        boolean similar = plain && cell.isUniform();
        if (linear && cell.isUniform() && (plain || reaction(cell) == 0)) {
            return Double.POSITIVE_INFINITY;
        }
        if (known != cell.triangle()) {
            known = cell.triangle();
            inverseConstant = similar ? byShape(cell.mesh()) : compute();
        }
        return inverseConstant;
    }

    /** The tangent of a nonlinear κ changes in every step, and s must not follow it. */
    private double ofLaplacian() {
        if (laplacian == null) {
            Problem unit = Problem.builder().build();
            laplacian = new TriangleData(unit, new Cell(unit, cell.mesh(), 1, cell.rule()), element);
        }
        laplacian.cell.moveTo(cell.triangle());
        return laplacian.inverseConstant();
    }

    private double byShape(Mesh mesh) {
        int a = mesh.vertex(known, 0);
        double ux = mesh.x(mesh.vertex(known, 1)) - mesh.x(a);
        double uy = mesh.y(mesh.vertex(known, 1)) - mesh.y(a);
        double vx = mesh.x(mesh.vertex(known, 2)) - mesh.x(a);
        double vy = mesh.y(mesh.vertex(known, 2)) - mesh.y(a);
        // The apex of the similar triangle over a base from 0 to 1
        double along = (ux * vx + uy * vy) / (ux * ux + uy * uy);
        double height = (ux * vy - uy * vx) / (ux * ux + uy * uy);
        for (int at = 0; at < 3 * Math.min(stored, REMEMBERED); at += 3) {
            if (Math.abs(memory[at] - along) + Math.abs(memory[at + 1] - height) < 1e-11 * height) {
                return memory[at + 2];
            }
        }
        int at = 3 * (stored++ % REMEMBERED);
        memory[at] = along;
        memory[at + 1] = height;
        memory[at + 2] = compute();
        return memory[at + 2];
    }

    private double compute() {
        double scale = scale();
        boolean reacts = reaction(cell) > FAINT * scale;
        // Without a reaction the constants have no energy. Leaving out the first function drops them.
        int first = reacts ? 0 : 1;
        int n = shapes.length - first;
        double floor = plain ? 0 : FLAT * coefficient();
        Arrays.fill(operator, 0);
        Arrays.fill(stiffness, 0);
        for (int q = 0; q < cell.size(); q++) {
            double w = cell.weight(q) / (scale * h() * h());
            double c = reacts ? cell.reaction(q) : 0;
            for (int i = 0; i < n; i++) {
                Shape u = cell.map(q, table, Basis.JET * (q * shapes.length + i + first), shapes[i]);
                applied[i] = c * u.value() - u.operator();
                for (int j = 0; j <= i; j++) {
                    operator[i * n + j] += w / scale * applied[i] * applied[j];
                    stiffness[i * n + j] += w
                            * (cell.diffusion(q, u, shapes[j])
                                    + Math.abs(c) * u.value() * shapes[j].value()
                                    + floor * u.dot(shapes[j]));
                }
            }
        }
        double largest = Lapack.largestEigenvalue(operator, stiffness, n);
        if (Double.isNaN(largest)) {
            throw new SolveException("the triangle at " + Messages.point(cell.x(0), cell.y(0))
                    + " is too thin for its inverse constant to be computed");
        }
        return 1 / Math.max(0, largest);
    }
}
