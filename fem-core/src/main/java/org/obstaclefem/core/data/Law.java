package org.obstaclefem.core.data;

import java.util.Optional;

/**
 * A datum that depends on the solution: a coefficient κ(x, y, u, |∇u|), or a load or boundary flux f(x, y, u). It is
 * called from several threads at once. The module {@code nonlinear} makes lambdas into such data, and solves a problem
 * that has one by Newton's method.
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
}
