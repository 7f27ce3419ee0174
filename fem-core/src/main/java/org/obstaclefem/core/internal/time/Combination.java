package org.obstaclefem.core.internal.time;

import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Shape;

/** The values, but not the derivatives, of a · first + b · second. */
record Combination(double a, Field first, double b, Field second) implements Field {
    @Override
    public int degree() {
        return first.degree();
    }

    @Override
    public Sampler on(Cell cell) {
        Sampler u = first.on(cell);
        Sampler v = second.on(cell);
        Shape out = new Shape();
        return q -> out.set(a * u.value(q) + (b == 0 ? 0 : b * v.value(q)), 0, 0, 0);
    }
}
