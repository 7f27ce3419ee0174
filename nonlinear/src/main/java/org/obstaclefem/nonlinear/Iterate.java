package org.obstaclefem.nonlinear;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.mesh.Ancestry;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.geometry.Lattice;
import org.obstaclefem.mesh.geometry.TriangleMap;
import org.obstaclefem.support.Messages;
import org.obstaclefem.support.Parallel;

/**
 * A function at which the equation is linearized: on each triangle a polynomial, given by its values at equally spaced
 * nodes. That form holds the u_h of any method, and keeps no earlier step alive.
 */
final class Iterate {
    /** Cells of this problem give the geometry alone. */
    private static final Problem GEOMETRY = Problem.builder().build();

    static final Quadrature CENTROID = Quadrature.at(1.0 / 3, 1.0 / 3);

    final Mesh mesh;
    final int order;
    final int degree;
    private final int[][] nodes;

    /** Those of triangle t begin at t times the number of nodes. */
    final double[] values;

    Iterate(Mesh mesh, int order, int degree) {
        this.mesh = mesh;
        this.order = order;
        this.degree = degree;
        nodes = Lattice.nodes(degree);
        values = new double[Math.multiplyExact(nodes.length, mesh.triangleCount())];
    }

    static Iterate of(Solution solution) {
        Iterate iterate = like(solution, solution.mesh());
        iterate.fill(cell -> solution.displacement().on(cell)::value);
        return iterate;
    }

    /** A solution from another mesh. Where this one reaches well beyond that, the function is 0. */
    static Iterate transferred(Solution solution, Mesh mesh) {
        Iterate source = of(solution);
        Ancestry ancestry =
                mesh.ancestry().filter(a -> a.parent().equals(source.mesh)).orElse(null);
        Iterate iterate = like(solution, mesh);
        iterate.fill(cell -> {
            TriangleMap map = new TriangleMap(source.mesh, source.order);
            double[] reference = new double[2];
            return q -> {
                int triangle = ancestry == null
                        ? solution.locator().nearest(cell.x(q), cell.y(q), reference)
                        : ancestry.triangle(cell.triangle());
                return triangle < 0 ? 0 : source.valueIn(triangle, cell.x(q), cell.y(q), map);
            };
        });
        return iterate;
    }

    /** This level, moved between the obstacles. */
    static Iterate level(double level, Problem problem, Mesh mesh) {
        Iterate iterate = new Iterate(mesh, 1, 1);
        IntFunction<Medium> media = problem.media(mesh);
        iterate.fill(cell -> q -> {
            Medium medium = media.apply(cell.triangle());
            return LawAtPoint.between(medium.lower(), medium.upper(), cell.x(q), cell.y(q), level);
        });
        return iterate;
    }

    private static Iterate like(Solution solution, Mesh mesh) {
        return new Iterate(
                mesh,
                solution.geometryOrder(),
                Math.max(1, solution.displacement().degree()));
    }

    /** The source gives the values at a cell's points, for one thread. */
    private void fill(Function<Cell, IntToDoubleFunction> source) {
        Parallel.ranges(mesh.triangleCount(), Patches.SIZE, (from, to) -> {
            Cell cell = new Cell(GEOMETRY, mesh, order, Quadrature.nodes(degree));
            IntToDoubleFunction given = source.apply(cell);
            for (int t = from; t < to; t++) {
                cell.moveTo(t);
                for (int q = 0; q < nodes.length; q++) {
                    values[t * nodes.length + q] = given.applyAsDouble(q);
                }
            }
        });
    }

    /** The place where |u| is largest, for messages. */
    String peak() {
        int node = IntStream.range(0, values.length)
                .reduce((a, b) -> Math.abs(values[b]) > Math.abs(values[a]) ? b : a)
                .orElseThrow();
        int vertex = mesh.vertex(node / nodes.length, Math.min(2, node % nodes.length));
        return Messages.point(mesh.x(vertex), mesh.y(vertex));
    }

    /** A rule that integrates the square of the gradient. */
    Quadrature gradientRule() {
        return degree == 1 ? CENTROID : Quadrature.ofDegree(2 * degree - 2);
    }

    /** The point at this share of the way to another function of the same degree. */
    Iterate towards(Iterate other, double share) {
        Iterate between = new Iterate(mesh, order, degree);
        Arrays.setAll(between.values, i -> values[i] + share * (other.values[i] - values[i]));
        return between;
    }

    /** The value of a triangle's polynomial at a point in or near it. The map is a buffer. */
    double valueIn(int triangle, double x, double y, TriangleMap map) {
        double[] reference = new double[2];
        map.moveTo(triangle);
        map.invert(x, y, reference);
        double first = values[triangle * nodes.length];
        double sum = first;
        for (int i = 1; i < nodes.length; i++) {
            sum += (values[triangle * nodes.length + i] - first)
                    * factor(nodes[i][0], 1 - reference[0] - reference[1])
                    * factor(nodes[i][1], reference[0])
                    * factor(nodes[i][2], reference[1]);
        }
        return sum;
    }

    /** A Lagrange function is the product of three of these, one for each barycentric coordinate. */
    private double factor(int index, double coordinate) {
        double product = 1;
        for (int j = 0; j < index; j++) {
            product *= (degree * coordinate - j) / (j + 1);
        }
        return product;
    }
}
