package org.obstaclefem.core;

import java.util.function.IntFunction;
import org.obstaclefem.InputException;
import org.obstaclefem.core.internal.Partial;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.geometry.TriangleMap;
import org.obstaclefem.support.Messages;

/**
 * The points of a rule on one triangle at a time, with the geometry and the coefficient there. A cell is a cursor for
 * one thread: move it from triangle to triangle, and read it in between.
 */
public final class Cell {
    // For each point: the inverse Jacobian, then the operator's factors of v_ss, v_st, v_tt, v_x and v_y.
    private static final int FACTORS = 9;
    /** On a side, κ is extrapolated from this far inside, because it may jump at the side itself. */
    private static final double INSIDE = 1e-4;

    private final Problem problem;
    private final Mesh mesh;
    private final int order;
    private final Quadrature rule;
    private final TriangleMap map;
    private final IntFunction<Datum> coefficients;
    private final double[] x, y, weight, kappa, normal, factors;
    private int triangle = -1;
    private int stride;
    private double h, width, area, meanKappa;
    private Datum coefficient;
    private Partial kappaX, kappaY;

    /** A cell whose curved triangles are mapped to the given order; order 1 keeps all straight. */
    public Cell(Problem problem, Mesh mesh, int order, Quadrature rule) {
        this.problem = problem;
        this.mesh = mesh;
        this.order = order;
        this.rule = rule;
        map = new TriangleMap(mesh, order);
        coefficients = problem.coefficients(mesh);
        coefficient = coefficients.apply(0);
        kappaX = Partial.first(coefficient, ScalarFunction.Axis.X);
        kappaY = Partial.first(coefficient, ScalarFunction.Axis.Y);
        x = new double[rule.size()];
        y = new double[rule.size()];
        weight = new double[rule.size()];
        kappa = new double[rule.size()];
        normal = new double[2 * rule.size()];
        factors = new double[FACTORS * rule.size()];
    }

    /** A new cell for the same problem and geometry, with other points. */
    public Cell with(Quadrature points) {
        return new Cell(problem, mesh, order, points);
    }

    public void moveTo(int next) {
        triangle = next;
        map.moveTo(next);
        h = map.diameter();
        width = Math.abs(map.determinant()) / h;
        Datum found = coefficients.apply(next);
        if (!found.equals(coefficient)) {
            coefficient = found;
            kappaX = Partial.first(found, ScalarFunction.Axis.X);
            kappaY = Partial.first(found, ScalarFunction.Axis.Y);
        }
        stride = map.isCurved() || !coefficient.isConstant() || rule.side() >= 0 ? FACTORS : 0;
        if (stride == 0) {
            placeUniformly();
        } else {
            placePointByPoint();
        }
    }

    /** The common case: one Jacobian and one κ serve all points. */
    private void placeUniformly() {
        area = map.determinant() / 2;
        for (int q = 0; q < x.length; q++) {
            map.evaluate(rule.s(q), rule.t(q));
            x[q] = map.x();
            y[q] = map.y();
            weight[q] = rule.weight(q) * area;
        }
        meanKappa = coefficient.positiveAt(x[0], y[0]);
        setFactors(0, meanKappa, 0, 0);
    }

    private void placePointByPoint() {
        area = 0;
        double integral = 0;

        for (int q = 0; q < x.length; q++) {
            map.evaluate(rule.s(q), rule.t(q));
            x[q] = map.x();
            y[q] = map.y();
            weight[q] = rule.weight(q) * (rule.side() < 0 ? map.determinant() / 2 : setNormal(q));
            double inward =
                    Math.min(1 - rule.s(q) - rule.t(q), Math.min(rule.s(q), rule.t(q))) < INSIDE / 10 ? INSIDE : 0;
            double ds = inward * (1.0 / 3 - rule.s(q));
            double dt = inward * (1.0 / 3 - rule.t(q));
            double dx = map.xs() * ds + map.xt() * dt;
            double dy = map.ys() * ds + map.yt() * dt;
            double inner = coefficient.positiveAt(x[q] + dx, y[q] + dy);

            double slopeX = kappaX.at(x[q] + dx, y[q] + dy, width / 20);
            double slopeY = kappaY.at(x[q] + dx, y[q] + dy, width / 20);
            kappa[q] = inner - slopeX * dx - slopeY * dy;
            setFactors(FACTORS * q, kappa[q], slopeX, slopeY);
            area += weight[q];
            integral += weight[q] * kappa[q];
        }
        meanKappa = integral / area;
    }

    /** Returns the length of the tangent. */
    private double setNormal(int q) {
        double ds = rule.side() == 0 ? 1 : rule.side() == 1 ? -1 : 0;
        double dt = rule.side() == 0 ? 0 : rule.side() == 1 ? 1 : -1;
        double dx = map.xs() * ds + map.xt() * dt;
        double dy = map.ys() * ds + map.yt() * dt;
        double length = Math.sqrt(dx * dx + dy * dy);
        normal[2 * q] = dy / length;
        normal[2 * q + 1] = -dx / length;
        return length;
    }

    /** With G = J⁻¹J⁻ᵀ and the map F: ∇·(κ∇v) = κ G:D²v + (∇κ − κ G:D²F)·∇v, D² taken in s and t. */
    private void setFactors(int at, double k, double slopeX, double slopeY) {
        if (!(map.determinant() > 0)) {
            throw new InputException(
                    "the triangle at " + Messages.point(map.x(), map.y()) + " folds over when mapped to order " + order
                            + ": the curve there bends too much for the first mesh; make that finer");
        }
        double inverse = 1 / map.determinant();
        double sx = map.yt() * inverse;
        double sy = -map.xt() * inverse;
        double tx = -map.ys() * inverse;
        double ty = map.xs() * inverse;
        double ss = k * (sx * sx + sy * sy);
        double st = 2 * k * (sx * tx + sy * ty);
        double tt = k * (tx * tx + ty * ty);
        factors[at] = sx;
        factors[at + 1] = tx;
        factors[at + 2] = sy;
        factors[at + 3] = ty;
        factors[at + 4] = ss;
        factors[at + 5] = st;
        factors[at + 6] = tt;
        factors[at + 7] = slopeX - map.bendX(ss, st, tt);
        factors[at + 8] = slopeY - map.bendY(ss, st, tt);
    }

    /**
     * Maps a function from the reference triangle to point q.
     *
     * @param reference holds from {@code offset} on the value and the derivatives by s, t, ss, st and tt
     * @return out
     */
    public Shape map(int q, double[] reference, int offset, Shape out) {
        double[] f = factors;
        int at = stride * q;
        double dx = f[at] * reference[offset + 1] + f[at + 1] * reference[offset + 2];
        double dy = f[at + 2] * reference[offset + 1] + f[at + 3] * reference[offset + 2];
        double second = f[at + 4] * reference[offset + 3]
                + f[at + 5] * reference[offset + 4]
                + f[at + 6] * reference[offset + 5];
        return out.set(reference[offset], dx, dy, second + f[at + 7] * dx + f[at + 8] * dy);
    }

    public Quadrature rule() {
        return rule;
    }

    public int triangle() {
        return triangle;
    }

    /** The number of points. */
    public int size() {
        return x.length;
    }

    /** Whether the triangle is straight and κ is constant on it. */
    public boolean isUniform() {
        return stride == 0;
    }

    public boolean isStraight() {
        return !map.isCurved();
    }

    /** The longest straight edge. */
    public double h() {
        return h;
    }

    /** The height over the longest straight edge. */
    public double width() {
        return width;
    }

    /** The sum of the weights: the area, or for a rule on a side, its length. */
    public double measure() {
        return area;
    }

    /** The mean of κ over the points. */
    public double meanCoefficient() {
        return meanKappa;
    }

    public double x(int q) {
        return x[q];
    }

    public double y(int q) {
        return y[q];
    }

    public double weight(int q) {
        return weight[q];
    }

    public double coefficient(int q) {
        return stride == 0 ? meanKappa : kappa[q];
    }

    /** The value of a function at point q. */
    public double value(ScalarFunction function, int q) {
        return function.at(x[q], y[q]);
    }

    /** ∇·(κ∇v) at point q, from the gradient and the Laplacian of v. */
    public double operator(int q, double dx, double dy, double laplacian) {
        return coefficient(q) * laplacian
                + (stride == 0 ? 0 : kappaX.at(x[q], y[q], width) * dx + kappaY.at(x[q], y[q], width) * dy);
    }

    /** The outward flux κ∇v·n at point q of a rule on a side. */
    public double flux(int q, Shape v) {
        return coefficient(q) * (v.dx() * normal[2 * q] + v.dy() * normal[2 * q + 1]);
    }
}
