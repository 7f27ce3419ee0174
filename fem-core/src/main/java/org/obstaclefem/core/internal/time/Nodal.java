package org.obstaclefem.core.internal.time;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.Solution;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.geometry.Lattice;
import org.obstaclefem.support.Parallel;
import org.obstaclefem.support.SmallLu;

/**
 * A field by its values at the equally spaced nodes of each triangle. Whatever method made the fields, their sums and
 * norms are then plain loops. It gives values, but no derivatives.
 */
final class Nodal implements Field {
    /** It has no nodes, and fits every mesh and degree. */
    static final Nodal ZERO = new Nodal(0, new double[0]);

    private static final int PIECE = 512;
    private static final Map<Integer, double[]> MASS_MATRICES = new ConcurrentHashMap<>();

    private final int degree;
    private final int nodes;
    private final double[] values;

    private Nodal(int degree, double[] values) {
        this.degree = degree;
        this.values = values;
        nodes = Lattice.size(degree);
    }

    static Nodal of(Solution solution) {
        return of(solution.displacement(), solution);
    }

    /** Any field, on the mesh and with the degree of a solution. */
    static Nodal of(Field field, Solution like) {
        int degree = degreeOf(like), nodes = Lattice.size(degree);
        double[] values = new double[nodes * like.mesh().triangleCount()];
        Parallel.ranges(like.mesh().triangleCount(), PIECE, (from, to) -> {
            Cell cell = like.cell(Quadrature.nodes(degree));
            Sampler sampler = field.on(cell);
            for (int t = from; t < to; t++) {
                cell.moveTo(t);
                for (int i = 0; i < nodes; i++) {
                    values[nodes * t + i] = sampler.value(i);
                }
            }
        });
        return new Nodal(degree, values);
    }

    /** The L² projection on each triangle by the solution's own rule, so that a method takes it for the same load. */
    static Nodal projected(Field field, Solution like) {
        int degree = degreeOf(like), nodes = Lattice.size(degree);
        Quadrature rule = like.rule();
        double[] basis = basis(degree, rule);
        double[] mass = MASS_MATRICES.computeIfAbsent(degree, Nodal::massMatrix).clone();
        if (!SmallLu.factor(mass, nodes)) {
            throw new IllegalStateException("a singular mass matrix of degree " + degree);
        }
        double[] values = new double[nodes * like.mesh().triangleCount()];
        Parallel.ranges(like.mesh().triangleCount(), PIECE, (from, to) -> {
            Cell cell = like.cell(rule);
            Sampler sampler = field.on(cell);
            for (int t = from; t < to; t++) {
                cell.moveTo(t);
                for (int q = 0; q < rule.size(); q++) {
                    double weighted = rule.weight(q) * sampler.value(q);
                    for (int i = 0; i < nodes; i++) {
                        values[nodes * t + i] += weighted * basis[nodes * q + i];
                    }
                }
                SmallLu.solve(mass, nodes, values, nodes * t);
            }
        });
        return new Nodal(degree, values);
    }

    private static int degreeOf(Solution solution) {
        return Math.max(1, solution.displacement().degree());
    }

    /** a · first + b · second. */
    static Nodal sum(double a, Nodal first, double b, Nodal second) {
        double[] values = new double[Math.max(first.values.length, second.values.length)];
        for (int i = 0; i < first.values.length; i++) {
            values[i] = a * first.values[i];
        }
        for (int i = 0; i < second.values.length; i++) {
            values[i] += b * second.values[i];
        }
        return new Nodal(Math.max(first.degree, second.degree), values);
    }

    Nodal plus(double factor, Nodal other) {
        return sum(1, this, factor, other);
    }

    Nodal times(double factor) {
        return sum(factor, this, 0, ZERO);
    }

    /** The L² norm, with curved triangles taken as straight. */
    double norm(Mesh mesh) {
        double[] mass = MASS_MATRICES.computeIfAbsent(Math.max(1, degree), Nodal::massMatrix);
        return Math.sqrt(Parallel.sum(values.length / nodes, PIECE, (from, to) -> {
            double sum = 0;
            for (int t = from; t < to; t++) {
                sum += area(mesh, t) * meanSquare(mass, nodes * t);
            }
            return sum;
        }));
    }

    private double meanSquare(double[] mass, int first) {
        double square = 0;
        for (int i = 0; i < nodes; i++) {
            square += values[first + i] * dot(mass, nodes * i, first);
        }
        return Math.max(0, square);
    }

    private double dot(double[] table, int row, int first) {
        double sum = 0;
        for (int i = 0; i < nodes; i++) {
            sum += table[row + i] * values[first + i];
        }
        return sum;
    }

    private static double area(Mesh mesh, int triangle) {
        int a = mesh.vertex(triangle, 0), b = mesh.vertex(triangle, 1), c = mesh.vertex(triangle, 2);
        return Math.abs((mesh.x(b) - mesh.x(a)) * (mesh.y(c) - mesh.y(a))
                        - (mesh.x(c) - mesh.x(a)) * (mesh.y(b) - mesh.y(a)))
                / 2;
    }

    /** A triangle's nodal values. */
    DoubleSummaryStatistics extremes(int triangle) {
        return Arrays.stream(values, nodes * triangle, nodes * (triangle + 1)).summaryStatistics();
    }

    /** The least and the greatest nodal value. */
    DoubleSummaryStatistics extremes() {
        return Arrays.stream(values).summaryStatistics();
    }

    @Override
    public int degree() {
        return degree;
    }

    @Override
    public Sampler on(Cell cell) {
        if (degree == 0) {
            return Field.zero().on(cell);
        }
        double[] basis = basis(degree, cell.rule());
        Shape out = new Shape();
        return q -> out.set(dot(basis, nodes * q, nodes * cell.triangle()), 0, 0, 0);
    }

    /** Lagrange's functions at a rule's points, point by point. Each is a product of barycentric factors. */
    private static double[] basis(int degree, Quadrature rule) {
        int[][] lattice = Lattice.nodes(degree);
        double[] table = new double[rule.size() * lattice.length];
        Arrays.fill(table, 1);
        for (int q = 0; q < rule.size(); q++) {
            double[] barycentric = {1 - rule.s(q) - rule.t(q), rule.s(q), rule.t(q)};
            for (int i = 0; i < lattice.length; i++) {
                for (int corner = 0; corner < 3; corner++) {
                    for (int j = 0; j < lattice[i][corner]; j++) {
                        table[lattice.length * q + i] *= (degree * barycentric[corner] - j) / (j + 1);
                    }
                }
            }
        }
        return table;
    }

    /** On a triangle of area 1. */
    private static double[] massMatrix(int degree) {
        Quadrature rule = Quadrature.ofDegree(2 * degree);
        double[] basis = basis(degree, rule);
        int nodes = Lattice.size(degree);
        double[] mass = new double[nodes * nodes];
        for (int q = 0; q < rule.size(); q++) {
            for (int i = 0; i < mass.length; i++) {
                mass[i] += rule.weight(q) * basis[nodes * q + i / nodes] * basis[nodes * q + i % nodes];
            }
        }
        return mass;
    }
}
