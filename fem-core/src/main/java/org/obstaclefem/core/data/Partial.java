package org.obstaclefem.core.data;

import java.util.List;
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
    private final List<ScalarFunction.Axis> axes;

    private Partial(ScalarFunction function, ScalarFunction.Axis... axes) {
        this.function = function;
        this.axes = List.of(axes);
        exact = function.derivative(axes[0])
                .flatMap(d -> axes.length > 1 ? d.derivative(axes[1]) : Optional.of(d))
                .orElse(null);
    }

    public static Partial first(ScalarFunction function, ScalarFunction.Axis axis) {
        return new Partial(function, axis);
    }

    public static Partial second(ScalarFunction function, ScalarFunction.Axis axis) {
        return new Partial(function, axis, axis);
    }

    /** By x and by y. */
    public static Partial mixed(ScalarFunction function) {
        return new Partial(function, ScalarFunction.Axis.X, ScalarFunction.Axis.Y);
    }

    /** The derivative at a point of a triangle of the given width. */
    public double at(double x, double y, double width) {
        if (exact == null) {
            return difference(x, y, (axes.size() > 1 ? SECOND_STEP : FIRST_STEP) * width);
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

    private double difference(double x, double y, double step) {
        if (axes.size() > 1 && axes.get(0) != axes.get(1)) {
            return (function.at(x + step, y + step)
                            - function.at(x + step, y - step)
                            - function.at(x - step, y + step)
                            + function.at(x - step, y - step))
                    / (4 * step * step);
        }
        double dx = axes.get(0) == ScalarFunction.Axis.X ? step : 0;
        double ahead = function.at(x + dx, y + (step - dx));
        double behind = function.at(x - dx, y - (step - dx));
        return axes.size() > 1
                ? (ahead - 2 * function.at(x, y) + behind) / (step * step)
                : (ahead - behind) / (2 * step);
    }
}
