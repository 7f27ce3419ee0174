package org.obstaclefem.core.data;

import java.util.Arrays;
import org.obstaclefem.InputException;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.support.Messages;

/** The coefficient κ at one point at a time, as a tensor with its divergence. For one thread. */
public final class Conductivity {
    /** Entries that should agree, and an eigenvalue that should be 0, may be off by this share of the trace. */
    private static final double ROUNDING = 1e-12;

    private final ScalarFunction[] entries;
    private final Partial[] slopes;
    private final boolean constant;
    private double xx, xy, yy, divergenceX, divergenceY;

    public Conductivity(Medium medium) {
        entries = medium.coefficient().toArray(new ScalarFunction[0]);
        constant =
                entries[0].isConstant() && (isScalar() || Arrays.stream(entries).allMatch(ScalarFunction::isConstant));
        slopes = new Partial[constant ? 0 : 2 * entries.length];
        Arrays.setAll(
                slopes, i -> Partial.first(entries[i / 2], i % 2 == 0 ? ScalarFunction.Axis.X : ScalarFunction.Axis.Y));
    }

    public boolean isConstant() {
        return constant;
    }

    public boolean isScalar() {
        return entries.length == 1;
    }

    /** Evaluates at (x + dx, y + dy), in a triangle of the given width, and extrapolates back to (x, y). */
    public void moveTo(double x, double y, double dx, double dy, double width) {
        double px = x + dx;
        double py = y + dy;
        xx = yy = entries[0].at(px, py);
        xy = 0;
        if (!isScalar()) {
            xy = entries[1].at(px, py);
            yy = entries[3].at(px, py);
            check(entries[2].at(px, py), px, py);
        }
        if (constant) {
            return;
        }
        double step = width / 20;
        divergenceX = slopes[0].at(px, py, step);
        divergenceY = slopes[slopes.length - 1].at(px, py, step);
        if (isScalar()) {
            xx = yy = xx - divergenceX * dx - divergenceY * dy;
            return;
        }
        double mixedX = slopes[2].at(px, py, step);
        double mixedY = slopes[3].at(px, py, step);
        if (dx != 0 || dy != 0) {
            xx -= divergenceX * dx + slopes[1].at(px, py, step) * dy;
            xy -= mixedX * dx + mixedY * dy;
            yy -= slopes[6].at(px, py, step) * dx + divergenceY * dy;
        }
        divergenceX += mixedY;
        divergenceY += mixedX;
    }

    public double xx() {
        return xx;
    }

    public double xy() {
        return xy;
    }

    public double yy() {
        return yy;
    }

    public double divergenceX() {
        return divergenceX;
    }

    public double divergenceY() {
        return divergenceY;
    }

    private void check(double yx, double x, double y) {
        double trace = xx + yy;
        boolean symmetric = Math.abs(xy - yx) <= ROUNDING * (Math.abs(xx) + Math.abs(yy));
        if (!symmetric || !(trace > 0 && xx * yy - xy * xy >= -ROUNDING * trace * trace)) {
            throw new InputException(entries[symmetric ? 0 : 1].source() + " is [[" + Messages.number(xx) + ", "
                    + Messages.number(xy) + "], [" + Messages.number(yx) + ", " + Messages.number(yy) + "]] at "
                    + Messages.point(x, y) + ", which is "
                    + (symmetric
                            ? "indefinite or zero; expected a tensor with a positive eigenvalue and no negative one"
                            : "not symmetric; expected equal entries off the diagonal"));
        }
    }
}
