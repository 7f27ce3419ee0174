package org.obstaclefem.core.internal.forms;

import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Shape;

/** Rewrites a form in a function's four parts as one in its derivatives on the reference triangle, at one point. */
public final class ChainRule {
    /** Each window of six is the jet of a function with one derivative 1, and the others 0. */
    private static final double[] UNITS = {0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0};

    private static final int VALUE_AT = 5;

    private final Shape shape = new Shape();
    private double sx, sy, tx, ty;

    /** The operator's factors of the derivatives by s, t, ss, st and tt. */
    private double s, t, ss, st, tt;

    /** Without second derivatives, their factors are left at 0. */
    public void set(Cell cell, int q, boolean secondDerivatives) {
        s = cell.map(q, UNITS, VALUE_AT - 1, shape).operator();
        sx = shape.dx();
        sy = shape.dy();
        t = cell.map(q, UNITS, VALUE_AT - 2, shape).operator();
        tx = shape.dx();
        ty = shape.dy();
        if (secondDerivatives) {
            ss = cell.map(q, UNITS, VALUE_AT - 3, shape).operator();
            st = cell.map(q, UNITS, VALUE_AT - 4, shape).operator();
            tt = cell.map(q, UNITS, VALUE_AT - 5, shape).operator();
        }
    }

    /** From the factors of the four parts, writes those of the value and of the derivatives by s, t, ss, st and tt. */
    void pull(double value, double dx, double dy, double operator, double[] out, int at) {
        out[at] = value;
        out[at + 1] = dx * sx + dy * sy + operator * s;
        out[at + 2] = dx * tx + dy * ty + operator * t;
        out[at + 3] = operator * ss;
        out[at + 4] = operator * st;
        out[at + 5] = operator * tt;
    }
}
