package org.obstaclefem.core.data;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.support.Messages;

/** A first or second partial derivative of the problem's data: exact where the function knows it. */
public final class Partial {
    private static final double FIRST_STEP = 1e-4;
    private static final double SECOND_STEP = 3e-3;

    private final ScalarFunction function;
    private final @Nullable ScalarFunction exact;
    private final boolean second;
    private final double alongX;
    private final double alongY;

    private Partial(ScalarFunction function, ScalarFunction.Axis axis, boolean second) {
        this.function = function;
        this.second = second;
        exact = function.derivative(axis)
                .flatMap(d -> second ? d.derivative(axis) : Optional.of(d))
                .orElse(null);
        alongX = axis == ScalarFunction.Axis.X ? 1 : 0;
        alongY = 1 - alongX;
    }

    public static Partial first(ScalarFunction function, ScalarFunction.Axis axis) {
        return new Partial(function, axis, false);
    }

    public static Partial second(ScalarFunction function, ScalarFunction.Axis axis) {
        return new Partial(function, axis, true);
    }

    /** The derivative at a point of a triangle of the given width. */
    public double at(double x, double y, double width) {
        if (exact == null) {
            double step = (second ? SECOND_STEP : FIRST_STEP) * width;
            double ahead = function.at(x + step * alongX, y + step * alongY);
            double behind = function.at(x - step * alongX, y - step * alongY);
            return second ? (ahead - 2 * function.at(x, y) + behind) / (step * step) : (ahead - behind) / (2 * step);
        }
        double value = exact.at(x, y);
        if (!Double.isFinite(value)) {
            // The chain rule gives 0/0 at isolated points of smooth functions, as for r^2 at the origin.
            value = exact.at(x + 1e-7 * width, y + 0.7e-7 * width);
        }
        if (!Double.isFinite(value)) {
            throw new InputException("a derivative of " + function.source() + " is " + value + " at "
                    + Messages.point(x, y) + "; expected a finite number");
        }
        return value;
    }
}
