package org.obstaclefem.core.internal.assembly;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.element.Basis;

/**
 * What flux boundaries add to a triangle's blocks. An obstacle there gets a multiplier at each point of the side: with
 * N u = κ ∂u/∂n + ρ u,
 *
 * <pre>
 *   A = −s (Nu, Nv)    B = D = (ξ, v − s Nv)    C = s (ξ,η)    f = −s (t, Nv)    g = (g − s t, ξ)</pre>
 */
public final class SideTerms {
    private static final double ALPHA = 0.01;

    private final Setting setting;
    private final Cell interior;
    private final Basis basis;
    private final boolean withMultipliers;
    private final Map<Quadrature, Cell> cells = new HashMap<>();

    SideTerms(Setting setting, Cell interior, boolean withMultipliers) {
        this.setting = setting;
        this.interior = interior;
        this.withMultipliers = withMultipliers;
        basis = setting.space().basis();
    }

    /**
     * α h/κ, but at most an eighth of what the trace inequality allows, so that all three sides and the triangle's own
     * stabilization stay stable together.
     */
    public static double parameter(Cell interior, Cell side, BoundaryCondition condition, int degree) {
        double kappa = interior.meanCoefficient();
        double transfer = 0;
        for (int q = 0; q < side.size(); q++) {
            double across = side.flux(q, new Shape().set(0, side.normalX(q), side.normalY(q), 0));
            kappa = Math.max(kappa, across * Math.max(1, side.coefficient(q) / interior.meanCoefficient()));
            transfer = Math.max(transfer, condition.transferAt(side.x(q), side.y(q)));
        }
        double height = 2 * interior.measure() / side.measure();
        return 1 / (kappa / Math.min(ALPHA * interior.h(), height / (8 * degree * (degree + 1))) + 8 * transfer);
    }

    boolean touch(int triangle) {
        return setting.fluxTriangles().get(triangle);
    }

    int mostMultipliers() {
        return 3 * (basis.degree() + 3);
    }

    int multipliers(int triangle) {
        return IntStream.range(3 * triangle, 3 * triangle + 3)
                .map(side -> setting.flux(side)
                        .filter(c -> withMultipliers && c.hasObstacle())
                        .map(c -> c.rule(side, basis.degree()).size())
                        .orElse(0))
                .sum();
    }

    /** Adds the terms of the interior cell's triangle; its sides' multipliers begin at the given one. */
    void add(LocalMatrices out, int first, double[] f, double[] lower, double[] upper) {
        int k = first;
        for (int side = 3 * interior.triangle(); side < 3 * interior.triangle() + 3; side++) {
            BoundaryCondition condition = setting.flux(side).orElse(null);
            if (condition == null) {
                continue;
            }
            Cell cell = cells.computeIfAbsent(condition.rule(side, basis.degree()), interior::with);
            cell.moveTo(side / 3);
            boolean contact = withMultipliers && condition.hasObstacle();
            double s = contact ? parameter(interior, cell, condition, basis.degree()) : 0;
            for (int q = 0; q < cell.size(); q++) {
                double flux =
                        cell.value(condition.data(), q) - condition.transferAt(cell.x(q), cell.y(q)) * setting.offset();
                double[] tested = addPoint(out, cell, q, condition, s);
                for (int i = 0; i < out.n; i++) {
                    f[i] += flux * tested[i];
                }
                if (contact) {
                    System.arraycopy(tested, 0, out.b, k * out.n, out.n);
                    System.arraycopy(tested, 0, out.d, k * out.n, out.n);
                    out.c[out.indexInC(k, k)] = cell.weight(q) * s;
                    lower[k] = cell.weight(q) * (obstacle(condition, 1, cell, q) - setting.offset() - s * flux);
                    upper[k] = Math.max(
                            lower[k],
                            cell.weight(q) * (obstacle(condition, -1, cell, q) - setting.offset() - s * flux));
                    k++;
                }
            }
        }
    }

    /** The obstacle with this sign; infinite if there is none. */
    public static double obstacle(BoundaryCondition condition, int sign, Cell cell, int q) {
        return condition.obstacle(sign).map(g -> cell.value(g, q)).orElse(-sign * Double.POSITIVE_INFINITY);
    }

    /** Adds to A, and returns the weight times v − s Nv for each function. */
    private double[] addPoint(LocalMatrices out, Cell cell, int q, BoundaryCondition condition, double s) {
        double rho = condition.transferAt(cell.x(q), cell.y(q));
        double[] table = basis.table(cell.rule());
        double[] values = new double[out.n];
        double[] fluxes = new double[out.n];
        Shape v = new Shape();
        for (int i = 0; i < out.n; i++) {
            values[i] = cell.map(q, table, Basis.JET * (q * out.n + i), v).value();
            fluxes[i] = cell.flux(q, v) + rho * values[i];
        }
        for (int i = 0; i < out.a.length; i++) {
            out.a[i] += cell.weight(q)
                    * (rho * (values[i / out.n] * values[i % out.n]) - s * (fluxes[i / out.n] * fluxes[i % out.n]));
        }
        Arrays.setAll(values, i -> cell.weight(q) * (values[i] - s * fluxes[i]));
        return values;
    }
}
