package org.obstaclefem.core.space;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.Solution;
import org.obstaclefem.mesh.geometry.Lattice;
import org.obstaclefem.mesh.geometry.Locator;
import org.obstaclefem.mesh.geometry.TriangleMap;

/**
 * A field of a solution at any points, fast enough for millions of them. On each triangle it is taken as a polynomial
 * of its degree. For one thread.
 */
public final class FieldLookup {
    private final Supplier<Locator> locator;
    private final TriangleMap map;
    private final Cell cell;
    private final Field.Sampler sampler;
    private final int degree;
    private final int[][] nodes;
    private final double[] values;
    private final double[][] factors, slopes;
    private final double[] reference = new double[2];
    private final Shape shape = new Shape();

    public FieldLookup(Solution solution, Field field) {
        locator = solution::locator;
        degree = Math.max(1, field.degree());
        map = new TriangleMap(solution.mesh(), solution.geometryOrder());
        cell = solution.cell(Quadrature.nodes(degree));
        sampler = field.on(cell);
        nodes = Lattice.nodes(degree);
        values = new double[nodes.length];
        factors = new double[3][degree + 1];
        slopes = new double[3][degree + 1];
    }

    /** The value and the gradient, continued a little beyond the mesh; empty further out. */
    public Optional<Shape> at(double x, double y) {
        if (cell.triangle() >= 0
                && map.invert(x, y, reference)
                && Math.min(1 - reference[0] - reference[1], Math.min(reference[0], reference[1])) >= 0) {
            return Optional.of(evaluate());
        }
        int triangle = locator.get().nearest(x, y, reference);
        return triangle < 0 ? Optional.empty() : Optional.of(in(triangle, x, y));
    }

    /** The same for the polynomial of a given triangle, at a point in or near it. Valid until the next call. */
    public Shape in(int triangle, double x, double y) {
        if (triangle != cell.triangle()) {
            cell.moveTo(triangle);
            map.moveTo(triangle);
            Arrays.setAll(values, sampler::value);
        }
        map.invert(x, y, reference);
        return evaluate();
    }

    /** The triangle of the last point. */
    public int triangle() {
        return cell.triangle();
    }

    private Shape evaluate() {
        for (int corner = 0; corner < 3; corner++) {
            double z = degree * (corner == 0 ? 1 - reference[0] - reference[1] : reference[corner - 1]);
            factors[corner][0] = 1;
            for (int i = 0; i < degree; i++) {
                slopes[corner][i + 1] = (slopes[corner][i] * (z - i) + factors[corner][i] * degree) / (i + 1);
                factors[corner][i + 1] = factors[corner][i] * (z - i) / (i + 1);
            }
        }
        double value = 0, s = 0, t = 0;
        for (int i = 0; i < nodes.length; i++) {
            int[] n = nodes[i];
            double change = values[i] - values[0];
            double across = slopes[0][n[0]] * factors[1][n[1]] * factors[2][n[2]];
            value += change * factors[0][n[0]] * factors[1][n[1]] * factors[2][n[2]];
            s += change * (factors[0][n[0]] * slopes[1][n[1]] * factors[2][n[2]] - across);
            t += change * (factors[0][n[0]] * factors[1][n[1]] * slopes[2][n[2]] - across);
        }
        double inverse = 1 / map.determinant();
        return shape.set(
                values[0] + value, (map.yt() * s - map.ys() * t) * inverse, (map.xs() * t - map.xt() * s) * inverse, 0);
    }
}
