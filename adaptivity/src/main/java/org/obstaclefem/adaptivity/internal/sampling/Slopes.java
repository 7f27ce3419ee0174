package org.obstaclefem.adaptivity.internal.sampling;

import java.util.HashMap;
import java.util.Map;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.data.Partial;

/** The derivatives of the data, each prepared once. For one thread. */
public final class Slopes {
    private final Map<ScalarFunction, Partial[]> prepared = new HashMap<>();

    /** The change along (dx, dy), in a triangle of this width. A derivative across that direction need not exist. */
    public double along(ScalarFunction f, double x, double y, double dx, double dy, double width) {
        if (f.isConstant()) {
            return 0;
        }
        Partial[] partials = prepared.computeIfAbsent(f, key ->
                new Partial[] {Partial.first(key, ScalarFunction.Axis.X), Partial.first(key, ScalarFunction.Axis.Y)});
        return (dx == 0 ? 0 : dx * partials[0].at(x, y, width)) + (dy == 0 ? 0 : dy * partials[1].at(x, y, width));
    }
}
