package org.obstaclefem.adaptivity.internal.residual;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Jumps;
import org.obstaclefem.core.data.Partial;

/** The penetration and the complementarity of one triangle after another. For one thread. */
final class ContactTerms {
    /** The squares of the last triangle's two parts, and κ times the squared depth of a jump's high side. */
    double penetration, complementarity, missed;

    private final Solution solution;
    private final Cell cell;
    private final Map<ScalarFunction, Partial[]> slopes = new HashMap<>();
    private final double[] raw, levelled;

    ContactTerms(Solution solution, Cell cell) {
        this.solution = solution;
        this.cell = cell;
        raw = new double[cell.size()];
        levelled = new double[cell.size()];
    }

    /** From u_h and λ_h at the cell's points. */
    void integrate(Shape[] u, double[] lambda) {
        penetration = complementarity = missed = 0;
        for (int sign = -1; sign <= 1; sign += 2) {
            ScalarFunction g = cell.medium().obstacle(sign).orElse(null);
            if (g != null) {
                add(g, sign, u, lambda);
            }
        }
    }

    private void add(ScalarFunction g, int sign, Shape[] u, double[] lambda) {
        boolean touching = false;
        for (int q = 0; q < raw.length; q++) {
            raw[q] = cell.value(g, q);
            touching |= sign * lambda[q] > 0 || gap(sign, u[q].value(), raw[q]) < 0;
        }
        if (!touching) {
            return;
        }
        System.arraycopy(raw, 0, levelled, 0, raw.length);
        Jumps.level(g, cell, levelled, sign);
        boolean jumps = !Arrays.equals(raw, levelled);
        double kappa = cell.meanCoefficient();
        double steepness = 0;
        double roughest = 0;
        double deepest = 0;
        for (int q = 0; q < raw.length; q++) {
            double gap = gap(sign, u[q].value(), raw[q]);
            if (gap < 0) {
                double slope = squaredSlope(g, jumps, q, u[q]);
                penetration += cell.weight(q) * kappa * gap * gap;
                steepness += cell.weight(q) * slope;
                roughest = Math.max(roughest, slope);
                deepest = Math.max(deepest, gap * gap);

            } else if (sign * lambda[q] > 0) {
                gap = Math.max(0, Math.min(gap, gap(sign, u[q].value(), levelled[q])));
                // A force that a method spreads past the obstacle's rim must not be charged with how far the obstacle
                // is there.
                double reach = cell.h() * (Math.sqrt(u[q].dot(u[q])) + cell.h() * sign * lambda[q] / kappa);
                reach += gap > reach ? cell.h() * Math.sqrt(squaredSlope(g, jumps, q, u[q])) : 0;
                complementarity += cell.weight(q) * Math.min(gap, reach) * sign * lambda[q];
            }
        }
        penetration += kappa
                * (roughest == 0 || Math.sqrt(roughest) <= steepest(u) ? steepness : Math.min(steepness, deepest));
        missed = Math.max(missed, jumps ? kappa * deepest : 0);
    }

    /** An obstacle that is steeper than this oscillates between the points, and its slope says nothing of the error. */
    private double steepest(Shape[] u) {
        double least = Double.POSITIVE_INFINITY, greatest = Double.NEGATIVE_INFINITY, slope = 0;
        for (int q = 0; q < raw.length; q++) {
            double gap = u[q].value() - levelled[q];
            if (Double.isFinite(gap)) {
                least = gap < least ? gap : least;
                greatest = gap > greatest ? gap : greatest;
            }
            slope = Math.max(slope, u[q].dot(u[q]));
        }
        return raw.length * Math.max(0, greatest - least) / cell.width() + Math.sqrt(slope);
    }

    /** A gap that is rounding counts as none, or a large common level in the data would show. */
    static double gap(int sign, double u, double g) {
        return Math.abs(u - g) <= 2 * Math.ulp(u) ? 0 : sign * (u - g);
    }

    private double squaredSlope(ScalarFunction g, boolean jumps, int q, Shape u) {
        Partial[] slope = slopes.computeIfAbsent(g, f ->
                new Partial[] {Partial.first(f, ScalarFunction.Axis.X), Partial.first(f, ScalarFunction.Axis.Y)});
        boolean known = Double.isFinite(raw[q])
                && (!jumps || g.derivative(ScalarFunction.Axis.X).isPresent());
        double dx = u.dx() - (known ? slope[0].at(cell.x(q), cell.y(q), cell.width()) : 0);
        double dy = u.dy() - (known ? slope[1].at(cell.x(q), cell.y(q), cell.width()) : 0);
        return Double.isFinite(dx + dy) ? dx * dx + dy * dy : u.dot(u);
    }

    /** Adds κ/h ‖(g − u_h)₊‖² and ∫ (u_h − g)₊ λ_h on a side of the triangle that has an obstacle. */
    void addSide(int side, BoundaryCondition condition) {
        Cell edge = cell.with(
                Quadrature.onSide(side % 3, 2 * solution.displacement().degree() + 5));
        edge.moveTo(side / 3);
        Field.Sampler u = solution.displacement().on(edge);
        Field.Sampler lambda = solution.boundaryMultiplier().on(edge);
        for (int sign = -1; sign <= 1; sign += 2) {
            ScalarFunction g = condition.obstacle(sign).orElse(null);
            for (int q = 0; g != null && q < edge.size(); q++) {
                double force = Math.max(0, sign * lambda.value(q));
                Shape at = u.at(q);
                double gap = gap(sign, at.value(), edge.value(g, q));
                penetration += gap < 0 ? edge.weight(q) / edge.measure() * cell.meanCoefficient() * gap * gap : 0;
                complementarity += gap > 0
                        ? edge.weight(q)
                                * force
                                * Math.min(
                                        gap, edge.measure() * (Math.sqrt(at.dot(at)) + force / cell.meanCoefficient()))
                        : 0;
            }
        }
    }
}
