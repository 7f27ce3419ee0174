package org.obstaclefem.adaptivity.internal.hidden;

import java.util.function.IntToDoubleFunction;

/**
 * Upper bounds of a smooth function from its quadratic interpolant. Intervals overestimate by the slope, and so cannot
 * tell a sharp tip from an obstacle that u_h lies along.
 */
final class Quadratics {
    private Quadratics() {}

    /** The greatest Bernstein coefficient, from the values at the 2 or 3 corners and then at the sides' midpoints. */
    static double greatest(int corners, IntToDoubleFunction values) {
        double a = values.applyAsDouble(0), b = values.applyAsDouble(1);
        if (corners == 2) {
            return along(a, values.applyAsDouble(2), b);
        }
        double c = values.applyAsDouble(2);
        return Math.max(
                along(a, values.applyAsDouble(3), b),
                Math.max(along(b, values.applyAsDouble(4), c), along(c, values.applyAsDouble(5), a)));
    }

    private static double along(double start, double middle, double end) {
        return Math.max(Math.max(start, end), 2 * middle - (start + end) / 2);
    }
}
