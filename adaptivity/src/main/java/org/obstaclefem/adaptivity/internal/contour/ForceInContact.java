package org.obstaclefem.adaptivity.internal.contour;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.data.Partial;

/** The force λ* = L g − f that the data ask for wherever u lies on an obstacle. For one thread. */
public final class ForceInContact {
    private final Map<ScalarFunction, Partial[]> derivatives = new HashMap<>();
    private @Nullable ScalarFunction last;
    private Partial[] d = {};

    /** Positive if it presses on the obstacle with this sign; 0 where there is none, or where it has no derivatives. */
    public double at(Cell cell, int q, int sign) {
        ScalarFunction obstacle = cell.medium().obstacle(sign).orElse(null);
        double height = obstacle == null ? Double.NaN : cell.value(obstacle, q);
        if (obstacle == null || !Double.isFinite(height)) {
            return 0;
        }
        if (!obstacle.equals(last)) {
            last = obstacle;
            d = derivatives.computeIfAbsent(obstacle, ForceInContact::derive);
        }
        double x = cell.x(q), y = cell.y(q), width = cell.width();
        double force;
        try {
            force = sign
                    * cell.force(
                            q,
                            height,
                            d[0].at(x, y, width),
                            d[1].at(x, y, width),
                            d[2].at(x, y, width),
                            cell.coefficient(q, 0, 1) == 0 && !cell.medium().hasNonlinearCoefficient()
                                    ? 0
                                    : d[3].at(x, y, width),
                            d[4].at(x, y, width));
        } catch (InputException e) {
            return 0;
        }
        return Double.isFinite(force) ? force : 0;
    }

    private static Partial[] derive(ScalarFunction f) {
        return new Partial[] {
            Partial.first(f, ScalarFunction.Axis.X),
            Partial.first(f, ScalarFunction.Axis.Y),
            Partial.second(f, ScalarFunction.Axis.X),
            Partial.mixed(f),
            Partial.second(f, ScalarFunction.Axis.Y)
        };
    }
}
