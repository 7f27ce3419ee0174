package org.obstaclefem.core.data;

import org.obstaclefem.core.ScalarFunction;

/** A function of the plane and of time. It is called from several threads at once. */
@FunctionalInterface
public interface TimeFunction {
    double at(double x, double y, double t);

    /** As a datum for a problem with time. */
    static ScalarFunction of(TimeFunction function) {
        return new ScalarFunction() {
            @Override
            public double at(double x, double y) {
                return function.at(x, y, 0);
            }

            @Override
            public double valueInTime(double x, double y, double t) {
                return function.at(x, y, t);
            }

            @Override
            public boolean dependsOnTime() {
                return true;
            }

            @Override
            public ScalarFunction atTime(double t) {
                return (x, y) -> function.at(x, y, t);
            }
        };
    }
}
