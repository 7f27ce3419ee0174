package org.obstaclefem.adaptivity.internal.equilibration;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.element.Basis;
import org.obstaclefem.core.element.FiniteElement;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Parallel;
import org.obstaclefem.support.SmallLu;

/** The contact force μ of the bound: on each triangle a polynomial of one sign, with Bernstein coefficients near λ_h's. */
final class Pressure {
    private static final int SWEEPS = 200;

    final Basis basis;
    private final Mesh mesh;
    private final int m;
    private final double[] coefficients;

    /** 1 where it presses on the lower obstacle, −1 on the upper, else 0. */
    private final byte[] signs;

    Pressure(Solution solution, int degree, Roughness roughness) {
        mesh = solution.mesh();
        basis = Basis.of(FiniteElement.discontinuous(degree));
        m = basis.size();
        coefficients = new double[m * mesh.triangleCount()];
        signs = new byte[mesh.triangleCount()];
        double[] stray = new double[mesh.triangleCount()];
        // An eliminated multiplier balances the load only at the method's own points.
        Quadrature rule =
                solution.rule().size() >= 2 * m || degree == 0 ? solution.rule() : Quadrature.ofDegree(2 * degree + 2);
        Parallel.ranges(mesh.triangleCount(), Patches.SIZE, (from, to) -> {
            Cell cell = solution.cell(rule);
            Field.Sampler u = solution.displacement().on(cell);
            Field.Sampler lambda = solution.multiplier().on(cell);
            double[] values = new double[cell.size()];
            for (int t = from; t < to; t++) {
                cell.moveTo(t);
                double force = 0;
                for (int q = 0; q < values.length; q++) {
                    values[q] = lambda.value(q);
                    force += cell.weight(q) * values[q];
                }
                int sign = (int) Math.signum(force);
                if (sign != 0
                        && !roughness.cut().get(t)
                        && isNear(
                                cell,
                                u,
                                sign,
                                Math.abs(force),
                                roughness.rough().get(t))) {
                    project(cell, values, sign);
                } else {
                    stray[t] = force;
                }
            }
        });
        handOn(solution, stray, roughness);
    }

    /** A force that a method spreads past an obstacle's rim would be charged with how far the obstacle is there. */
    private static boolean isNear(Cell cell, Field.Sampler u, int sign, double force, boolean rough) {
        ScalarFunction g = cell.medium().obstacle(sign).orElse(null);
        if (g == null || !rough) {
            return g != null && Double.isFinite(cell.value(g, 0));
        }
        Shape at = u.at(0);
        return sign * (at.value() - cell.value(g, 0))
                <= cell.h() * Math.sqrt(at.dot(at)) + force / cell.meanCoefficient();
    }

    /** The nearest in L², by projected Gauss-Seidel from the plain projection. Any non-negative result keeps the bound. */
    private void project(Cell cell, double[] values, int sign) {
        double[] table = basis.table(cell.rule());
        double[] mass = new double[m * m];
        double[] moments = new double[m];
        for (int q = 0; q < values.length; q++) {
            for (int k = 0; k < m; k++) {
                double w = cell.weight(q) * table[Basis.JET * (q * m + k)];
                moments[k] += w * sign * values[q];
                for (int l = 0; l < m; l++) {
                    mass[k * m + l] += w * table[Basis.JET * (q * m + l)];
                }
            }
        }
        double[] x = moments.clone();
        double[] factor = mass.clone();
        SmallLu.factor(factor, m);
        SmallLu.solve(factor, m, x, 0);
        for (int sweep = Arrays.stream(x).allMatch(c -> c >= 0) ? SWEEPS : 0; sweep < SWEEPS; sweep++) {
            for (int k = 0; k < m; k++) {
                x[k] = Math.max(0, x[k] + (moments[k] - SmallLu.dot(mass, k * m, x, 0, m)) / mass[k * m + k]);
            }
        }
        double total = Arrays.stream(moments).sum();
        double kept = IntStream.range(0, m)
                .mapToDouble(k -> SmallLu.dot(mass, k * m, x, 0, m))
                .sum();
        // The total force matters most: what is lost or gained there is felt far away.
        for (int k = 0; k < m; k++) {
            coefficients[cell.triangle() * m + k] = kept > 0 ? sign * x[k] * total / kept : 0;
        }
        signs[cell.triangle()] = (byte) sign;
    }

    /** Gives the force of the triangles that cannot hold it to those beside them that lie on the obstacle. */
    private void handOn(Solution solution, double[] stray, Roughness roughness) {
        Cell cell = solution.cell(Quadrature.ofDegree(2));
        Field.Sampler u = solution.displacement().on(cell);
        for (int sign = -1; sign <= 1 && !roughness.rough().isEmpty(); sign += 2) {
            double[] room = new double[mesh.vertexCount()];
            double[] handed = new double[mesh.vertexCount()];
            BitSet takers = new BitSet();
            for (int t : roughness.rough().stream().toArray()) {
                cell.moveTo(t);
                takers.set(
                        t,
                        signs[t] == sign
                                || (stray[t] == 0
                                        && signs[t] == 0
                                        && !roughness.cut().get(t)
                                        && isNear(cell, u, sign, 0, true)));
                for (int i = 0; takers.get(t) && i < 3; i++) {
                    room[mesh.vertex(t, i)] += cell.measure();
                }
            }
            for (int t : roughness.rough().stream().toArray()) {
                int[] open = IntStream.range(0, 3)
                        .map(i -> mesh.vertex(t, i))
                        .filter(v -> room[v] > 0)
                        .toArray();
                for (int v : open) {
                    handed[v] += Math.max(0, sign * stray[t]) / open.length / room[v];
                }
            }
            for (int t : takers.stream().toArray()) {
                double added = handed[mesh.vertex(t, 0)] + handed[mesh.vertex(t, 1)] + handed[mesh.vertex(t, 2)];
                for (int k = 0; k < m; k++) {
                    coefficients[t * m + k] += sign * added;
                }
                signs[t] = added > 0 ? (byte) sign : signs[t];
            }
        }
    }

    int sign(int triangle) {
        return signs[triangle];
    }

    /** From the basis's table for a rule. */
    double at(int triangle, double[] table, int q) {
        double sum = 0;
        for (int k = 0; signs[triangle] != 0 && k < m; k++) {
            sum += coefficients[triangle * m + k] * table[Basis.JET * (q * m + k)];
        }
        return sum;
    }
}
