package org.obstaclefem.core.data;

import java.util.Optional;
import org.obstaclefem.core.ScalarFunction;

/** A datum that is equal to u, or to the slope. */
public record StubLaw(Law.Variable variable) implements ScalarFunction, Law {
    public static final ScalarFunction U = new StubLaw(Law.Variable.U);
    public static final ScalarFunction SLOPE = new StubLaw(Law.Variable.SLOPE);

    @Override
    public double at(double x, double y) {
        return 0;
    }

    @Override
    public double at(double x, double y, double u, double slope) {
        return variable == Law.Variable.U ? u : slope;
    }

    @Override
    public boolean dependsOn(Law.Variable other) {
        return other == variable;
    }

    @Override
    public Optional<Law> law() {
        return Optional.of(this);
    }
}
