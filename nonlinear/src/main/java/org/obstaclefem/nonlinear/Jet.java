package org.obstaclefem.nonlinear;

import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.element.Basis;
import org.obstaclefem.core.element.FiniteElement;
import org.obstaclefem.mesh.geometry.TriangleMap;

/** An iterate with its first and second derivatives, at one point of a rule at a time. For one thread. */
final class Jet {
    /** A law may jump at a side, so a point there is moved this share of the way to the centroid. */
    private static final double INSIDE = 1e-4;

    double x, y, weight, u, dx, dy, dxx, dxy, dyy;

    /** The way from the point to where laws are evaluated. */
    double inwardX, inwardY;

    private final Iterate iterate;
    private final Quadrature rule;
    private final TriangleMap map;
    private final double[] table;
    private final int functions;
    private int triangle = -1;

    Jet(Iterate iterate, Quadrature rule) {
        this.iterate = iterate;
        this.rule = rule;
        map = new TriangleMap(iterate.mesh, iterate.order);
        Basis basis = Basis.of(FiniteElement.lagrange(iterate.degree, -1));
        table = basis.table(rule);
        functions = basis.size();
    }

    double slope() {
        return Math.sqrt(dx * dx + dy * dy);
    }

    /** About the least height of the triangle. */
    double width() {
        return Math.abs(map.determinant()) / map.diameter();
    }

    void moveTo(int next, int q) {
        if (next != triangle) {
            triangle = next;
            map.moveTo(next);
        }
        place(rule.s(q), rule.t(q));
        weight = rule.weight(q) * map.determinant() / 2;
        // Differences from the first value lose no digits to a high level of u.
        double first = iterate.values[next * functions];
        double v = 0, s = 0, t = 0, ss = 0, st = 0, tt = 0;
        for (int i = 1, at = Basis.JET * (q * functions + 1); i < functions; i++, at += Basis.JET) {
            double c = iterate.values[next * functions + i] - first;
            v += c * table[at];
            s += c * table[at + 1];
            t += c * table[at + 2];
            ss += c * table[at + 3];
            st += c * table[at + 4];
            tt += c * table[at + 5];
        }
        u = first + v;
        differentiate(s, t, ss, st, tt);
    }

    private void place(double s, double t) {
        map.evaluate(s, t);
        x = map.x();
        y = map.y();
        double inward = Math.min(1 - s - t, Math.min(s, t)) < INSIDE / 10 ? INSIDE : 0;
        inwardX = inward * (map.xs() * (1.0 / 3 - s) + map.xt() * (1.0 / 3 - t));
        inwardY = inward * (map.ys() * (1.0 / 3 - s) + map.yt() * (1.0 / 3 - t));
    }

    /** With the map F and its Jacobian J, the Hessian is J⁻ᵀ (D²u − ∇u·D²F) J⁻¹, D² taken in s and t. */
    private void differentiate(double s, double t, double ss, double st, double tt) {
        double inverse = 1 / map.determinant();
        double sx = map.yt() * inverse, sy = -map.xt() * inverse;
        double tx = -map.ys() * inverse, ty = map.xs() * inverse;
        dx = sx * s + tx * t;
        dy = sy * s + ty * t;
        double a = ss - dx * map.bendX(1, 0, 0) - dy * map.bendY(1, 0, 0);
        double b = st - dx * map.bendX(0, 1, 0) - dy * map.bendY(0, 1, 0);
        double c = tt - dx * map.bendX(0, 0, 1) - dy * map.bendY(0, 0, 1);
        dxx = a * sx * sx + 2 * b * sx * tx + c * tx * tx;
        dxy = a * sx * sy + b * (sx * ty + sy * tx) + c * tx * ty;
        dyy = a * sy * sy + 2 * b * sy * ty + c * ty * ty;
    }

    /** Stays at the point, but takes another function's value and derivatives. */
    void replace(double value, double byX, double byY, double byXX, double byXY, double byYY) {
        u = value;
        dx = byX;
        dy = byY;
        dxx = byXX;
        dxy = byXY;
        dyy = byYY;
    }
}
