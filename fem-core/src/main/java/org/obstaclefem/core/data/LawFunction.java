package org.obstaclefem.core.data;

import java.util.Optional;
import java.util.function.DoubleFunction;
import org.obstaclefem.core.ScalarFunction;

/** A law written in Java, in the form that a problem's builder takes. */
final class LawFunction implements ScalarFunction {
    /** A law of the place and one variable. */
    record InOne(Law.OfOne function, Law.Variable variable) implements Law {
        @Override
        public double at(double x, double y, double u, double slope) {
            return function.at(x, y, variable == Variable.U ? u : slope);
        }

        @Override
        public boolean dependsOn(Variable other) {
            return other == variable || other == Variable.X || other == Variable.Y;
        }
    }

    private final DoubleFunction<Law> laws;
    private final boolean dependsOnTime;
    private final Law law;

    LawFunction(DoubleFunction<Law> laws, boolean dependsOnTime) {
        this.laws = laws;
        this.dependsOnTime = dependsOnTime;
        law = laws.apply(0);
    }

    @Override
    public double at(double x, double y) {
        return law.at(x, y, 1, 1);
    }

    @Override
    public Optional<Law> law() {
        return Optional.of(law);
    }

    @Override
    public boolean dependsOnTime() {
        return dependsOnTime;
    }

    @Override
    public ScalarFunction atTime(double t) {
        return laws.apply(t).datum();
    }
}
