package org.obstaclefem.core.internal.forms;

import org.obstaclefem.InputException;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Shape;
import org.obstaclefem.mesh.geometry.TriangleMap;
import org.obstaclefem.support.Messages;

/** The arrays behind a cell: a rule's points on the triangle under a map, and what carries derivatives over to them. */
public final class MappedPoints {
    /** For each point: the inverse Jacobian, the operator's factors of v_ss, v_st, v_tt, v_x and v_y, then κ and ∇·κ. */
    public static final int FACTORS = 14, KAPPA = 9;

    /** The directions of the three sides of the reference triangle. */
    private static final double[] ALONG_S = {1, -1, 0}, ALONG_T = {0, 1, -1};

    public final double[] x, y, weight, normal, factors;

    private final TriangleMap map;
    private final int order;
    private final Quadrature rule;

    /** The map has this order. */
    public MappedPoints(TriangleMap map, int order, Quadrature rule) {
        this.map = map;
        this.order = order;
        this.rule = rule;
        x = new double[rule.size()];
        y = new double[rule.size()];
        weight = new double[rule.size()];
        normal = new double[2 * rule.size()];
        factors = new double[FACTORS * rule.size()];
    }

    /** Places the points on the triangle that the map has just been moved to, and returns the sum of their weights. */
    public double place() {
        return map.isCurved() ? placeOnCurved() : placeOnStraight();
    }

    private double placeOnStraight() {
        double area = rule.side() < 0 ? map.determinant() / 2 : setNormal(0);
        for (int q = 2; rule.side() >= 0 && q < normal.length; q++) {
            normal[q] = normal[q - 2];
        }
        map.evaluate(0, 0);
        double x0 = map.x(), y0 = map.y(), xs = map.xs(), xt = map.xt(), ys = map.ys(), yt = map.yt();
        for (int q = 0; q < x.length; q++) {
            double s = rule.s(q), t = rule.t(q);
            x[q] = x0 + s * xs + t * xt;
            y[q] = y0 + s * ys + t * yt;
            weight[q] = rule.weight(q) * area;
        }
        return area;
    }

    private double placeOnCurved() {
        double area = 0;
        for (int q = 0; q < x.length; q++) {
            map.evaluate(rule.s(q), rule.t(q));
            x[q] = map.x();
            y[q] = map.y();
            weight[q] = rule.weight(q) * (rule.side() < 0 ? map.determinant() / 2 : setNormal(q));
            area += weight[q];
        }
        return area;
    }

    public void setKappa(int q, double xx, double xy, double yy, double divergenceX, double divergenceY) {
        int at = FACTORS * q + KAPPA;
        factors[at] = xx;
        factors[at + 1] = xy;
        factors[at + 2] = yy;
        factors[at + 3] = divergenceX;
        factors[at + 4] = divergenceY;
    }

    /** Returns the length of the tangent. */
    private double setNormal(int q) {
        double ds = ALONG_S[rule.side()];
        double dt = ALONG_T[rule.side()];
        double dx = map.xs() * ds + map.xt() * dt;
        double dy = map.ys() * ds + map.yt() * dt;
        double length = Math.sqrt(dx * dx + dy * dy);
        normal[2 * q] = dy / length;
        normal[2 * q + 1] = -dx / length;
        return length;
    }

    /** With G = J⁻¹κJ⁻ᵀ and the map F: ∇·(κ∇v) = G:D²v + (∇·κ − G:D²F)·∇v, D² taken in s and t. */
    public void setFactors(int q) {
        if (!(map.determinant() > 0)) {
            throw new InputException(
                    "the triangle at " + Messages.point(x[q], y[q]) + " folds over when mapped to order " + order
                            + ": the curve there bends too much for the first mesh; make that finer");
        }
        int at = FACTORS * q;
        double xx = factors[at + KAPPA], xy = factors[at + KAPPA + 1], yy = factors[at + KAPPA + 2];
        double inverse = 1 / map.determinant();
        double sx = map.yt() * inverse;
        double sy = -map.xt() * inverse;
        double tx = -map.ys() * inverse;
        double ty = map.xs() * inverse;
        double alongX = xx * sx + xy * sy;
        double alongY = xy * sx + yy * sy;
        double ss = alongX * sx + alongY * sy;
        double st = 2 * (alongX * tx + alongY * ty);
        double tt = xx * tx * tx + 2 * xy * tx * ty + yy * ty * ty;
        factors[at] = sx;
        factors[at + 1] = tx;
        factors[at + 2] = sy;
        factors[at + 3] = ty;
        factors[at + 4] = ss;
        factors[at + 5] = st;
        factors[at + 6] = tt;
        factors[at + 7] = factors[at + KAPPA + 3] - map.bendX(ss, st, tt);
        factors[at + 8] = factors[at + KAPPA + 4] - map.bendY(ss, st, tt);
    }

    /** As {@link org.obstaclefem.core.Cell#map}, with the factors from this index on. */
    public Shape map(int at, double[] reference, int offset, Shape out) {
        double[] f = factors;
        double dx = f[at] * reference[offset + 1] + f[at + 1] * reference[offset + 2];
        double dy = f[at + 2] * reference[offset + 1] + f[at + 3] * reference[offset + 2];
        double second = f[at + 4] * reference[offset + 3]
                + f[at + 5] * reference[offset + 4]
                + f[at + 6] * reference[offset + 5];
        return out.set(reference[offset], dx, dy, second + f[at + 7] * dx + f[at + 8] * dy);
    }
}
