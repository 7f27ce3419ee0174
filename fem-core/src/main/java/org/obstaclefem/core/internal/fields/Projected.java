package org.obstaclefem.core.internal.fields;

import java.util.Arrays;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.data.Resolution;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.geometry.Lattice;
import org.obstaclefem.support.Parallel;
import org.obstaclefem.support.SmallLu;

/**
 * The values of a function, but those of its L² projection on each triangle in which it jumps or has a narrow feature.
 * A method's rule then integrates it rightly there too.
 */
public final class Projected implements Field {
    private static final int PIECE = 16;
    private static final double[] SAMPLED = {};

    private final ScalarFunction function;
    private final int degree;
    private final double[][] coefficients;

    /** Where the function varies by no more than {@code slight} on a triangle, it is sampled. */
    public Projected(ScalarFunction function, int degree, double slight, Problem problem, Mesh mesh) {
        this.function = function;
        this.degree = degree;
        coefficients = new double[mesh.triangleCount()][];
        Arrays.fill(coefficients, SAMPLED);
        Resolution resolution = Resolution.of(function, mesh);
        int order = problem.geometryOrder(degree);
        Resolution.Rules resolving = resolution.rules(order);
        int[] chosen = resolution
                .rough()
                .filter(t -> resolution.range(t).orElseThrow().width() > slight)
                .toArray();
        Parallel.ranges(chosen.length, PIECE, (from, to) -> {
            Cell cell = new Cell(problem, mesh, order, Quadrature.ofDegree(2 * degree + 2));
            for (int t : Arrays.copyOfRange(chosen, from, to)) {
                coefficients[t] = resolving
                        .on(t, cell.rule())
                        .map(rule -> project(t, cell, cell.with(rule.points())))
                        .orElse(SAMPLED);
            }
        });
    }

    private double[] project(int triangle, Cell plain, Cell resolved) {
        plain.moveTo(triangle);
        resolved.moveTo(triangle);
        int n = Lattice.size(degree);
        double[] basis = new double[n], mass = new double[n * n], moments = new double[n];
        for (int q = 0; q < plain.size(); q++) {
            evaluate(plain, q, basis);
            for (int i = 0; i < mass.length; i++) {
                mass[i] += plain.weight(q) * basis[i / n] * basis[i % n];
            }
        }
        for (int q = 0; q < resolved.size(); q++) {
            evaluate(resolved, q, basis);
            double weighted = resolved.weight(q) * resolved.value(function, q);
            Arrays.setAll(moments, i -> moments[i] + weighted * basis[i]);
        }
        if (!SmallLu.factor(mass, n)) {
            return SAMPLED;
        }
        SmallLu.solve(mass, n, moments, 0);
        return moments;
    }

    /** The products of the barycentric coordinates. A Basis would tabulate six derivatives for a rule that is used once. */
    private void evaluate(Cell cell, int q, double[] basis) {
        double s = cell.rule().s(q), t = cell.rule().t(q);
        basis[0] = 1;
        for (int d = 1, old = 1; d <= degree; old += ++d) {
            for (int i = 0; i < d; i++) {
                basis[old + i] = s * basis[old - d + i];
            }
            basis[old + d] = t * basis[old - 1];
            for (int i = 0; i < old; i++) {
                basis[i] *= 1 - s - t;
            }
        }
    }

    @Override
    public int degree() {
        return degree;
    }

    @Override
    public Sampler on(Cell cell) {
        Shape out = new Shape();
        double[] basis = new double[Lattice.size(degree)];
        return q -> {
            double[] own = coefficients[cell.triangle()];
            if (own.length == 0) {
                return out.set(cell.value(function, q), 0, 0, 0);
            }
            evaluate(cell, q, basis);
            return out.set(SmallLu.dot(own, 0, basis, 0, own.length), 0, 0, 0);
        };
    }
}
