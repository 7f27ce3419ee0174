package org.obstaclefem.adaptivity.internal.sampling;

import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Bounds;
import org.obstaclefem.support.SmallLu;

/**
 * A field on one triangle at a time, as its value at the first corner plus a polynomial. A large common level then
 * costs its gradient no digits. For one thread.
 */
public final class LocalField {
    private final Bernstein basis;
    private final Cell nodes;
    private final Field.Sampler sampler;
    private final double[] values, coefficients;
    private final Bernstein.Table point;
    private double level;

    /** For a basis of at least the field's degree. */
    public LocalField(Solution solution, Field field, Bernstein basis) {
        this.basis = basis;
        nodes = solution.cell(basis.nodes());
        sampler = field.on(nodes);
        values = new double[basis.size()];
        coefficients = new double[basis.size()];
        point = basis.emptyTable(1);
    }

    public void moveTo(int triangle) {
        if (nodes.triangle() == triangle) {
            return;
        }
        nodes.moveTo(triangle);
        level = sampler.value(0);
        for (int i = 1; i < values.length; i++) {
            values[i] = sampler.value(i) - level;
        }
        basis.interpolate(values, coefficients);
    }

    /** The value at the first corner. */
    public double level() {
        return level;
    }

    /** Those of the field less its level. They are overwritten by the next move. */
    public double[] coefficients() {
        return coefficients;
    }

    public double at(double s, double t) {
        return level + basis.value(coefficients, s, t);
    }

    /** Writes the derivatives by s and t. */
    public void slope(double s, double t, double[] out) {
        basis.fill(s, t, point, 0);
        out[0] = SmallLu.dot(point.byS(), 0, coefficients, 0, coefficients.length);
        out[1] = SmallLu.dot(point.byT(), 0, coefficients, 0, coefficients.length);
    }

    /** Holds all its values on the triangle. */
    public Bounds range() {
        double low = 0, high = 0;
        for (double coefficient : coefficients) {
            low = Math.min(low, coefficient);
            high = Math.max(high, coefficient);
        }
        return new Bounds(level + low, level + high, true);
    }
}
