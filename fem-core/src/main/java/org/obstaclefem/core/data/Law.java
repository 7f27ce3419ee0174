package org.obstaclefem.core.data;

import java.util.Optional;
import java.util.function.DoubleFunction;
import org.obstaclefem.core.ScalarFunction;

/**
 * A datum that depends on the solution: a coefficient κ(x, y, u, |∇u|), or a load or boundary flux f(x, y, u). It is
 * called from several threads at once. A problem that has one is solved by Newton's method, from the module {@code
 * nonlinear}.
 *
 * <pre>{@code
 * Problem film = Problem.builder()
 *         .coefficient(Law.ofSlope((x, y, slope) -> 1 / Math.sqrt(1 + slope * slope)))
 *         .load(Law.ofU((x, y, u) -> 1 - u * u * u))
 *         .build();
 * }</pre>
 */
@FunctionalInterface
public interface Law {
    /** The arguments of a law, in their order. */
    enum Variable {
        X,
        Y,
        U,
        SLOPE
    }

    /** A function of the place, u and the slope. Callers such as Python can implement it, as it has no default methods. */
    @FunctionalInterface
    interface OfBoth {
        double at(double x, double y, double u, double slope);
    }

    /** A function of the place and of one more variable. */
    @FunctionalInterface
    interface OfOne {
        double at(double x, double y, double variable);
    }

    /** The value where the solution is u and |∇u| is the slope. */
    double at(double x, double y, double u, double slope);

    /** False if the law is known not to change with this variable. A κ without u has an energy, and is solved faster. */
    default boolean dependsOn(Variable variable) {
        return true;
    }

    /** The exact derivative, if known. Formulas know theirs; a lambda's is taken by central differences. */
    default Optional<Law> derivative(Variable variable) {
        return Optional.empty();
    }

    /** As a datum for a problem. */
    default ScalarFunction datum() {
        return new LawFunction(t -> this, false);
    }

    /** A coefficient in both u and the slope. */
    static ScalarFunction of(OfBoth function) {
        Law law = function::at;
        return law.datum();
    }

    /** A load, a boundary flux or a coefficient in u. */
    static ScalarFunction ofU(OfOne function) {
        return new LawFunction.InOne(function, Variable.U).datum();
    }

    /** A coefficient in the slope. */
    static ScalarFunction ofSlope(OfOne function) {
        return new LawFunction.InOne(function, Variable.SLOPE).datum();
    }

    /** A law that changes with time, as in {@code Law.inTime(t -> Law.ofU((x, y, u) -> t - u * u))}. */
    static ScalarFunction inTime(DoubleFunction<ScalarFunction> atTime) {
        return new LawFunction(
                t -> atTime.apply(t)
                        .law()
                        .orElseThrow(() -> new IllegalArgumentException("the function of time " + t + " is no law")),
                true);
    }
}
