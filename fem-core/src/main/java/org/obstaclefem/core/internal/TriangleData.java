package org.obstaclefem.core.internal;

import java.util.Arrays;
import java.util.stream.Stream;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Kernel;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Messages;

/** The triangle under a cell, as a kernel sees it, with the eigenvalue problem for its inverse constant. */
final class TriangleData implements Kernel.Triangle {
    /** Refinement makes few shapes, so remembering the last ones saves nearly all eigenvalue problems. */
    private static final int REMEMBERED = 32;

    private final Mesh mesh;
    private final Cell cell;
    private final double[] table, operator, stiffness;
    private final Shape[] shapes;
    private final boolean linear;
    private final double[] memory = new double[3 * REMEMBERED];
    private int stored;
    private int known = -1;
    private double inverseConstant;

    TriangleData(Mesh mesh, Cell cell, Basis basis) {
        this.mesh = mesh;
        this.cell = cell;
        table = basis.table(cell.rule());
        // Leaving out the first function drops the constants.
        shapes = Stream.generate(Shape::new).limit(basis.size() - 1L).toArray(Shape[]::new);
        operator = new double[shapes.length * shapes.length];
        stiffness = new double[operator.length];
        linear = basis.degree() == 1;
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
    public double inverseConstant() {
        if (linear && cell.isUniform()) {
            return Double.POSITIVE_INFINITY;
        }
        if (known != cell.triangle()) {
            known = cell.triangle();
            inverseConstant = cell.isUniform() ? byShape() : compute();
        }
        return inverseConstant;
    }

    private double byShape() {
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

        int n = shapes.length;
        Arrays.fill(operator, 0);
        Arrays.fill(stiffness, 0);
        double scale = h() * h() / coefficient();
        for (int q = 0; q < cell.size(); q++) {
            double w = cell.weight(q) / coefficient();
            for (int i = 0; i < n; i++) {
                Shape u = cell.map(q, table, Basis.JET * (q * (n + 1) + i + 1), shapes[i]);
                for (int j = 0; j <= i; j++) {
                    operator[i * n + j] += w * scale * u.operator() * shapes[j].operator();
                    stiffness[i * n + j] += w * cell.coefficient(q) * u.dot(shapes[j]);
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
