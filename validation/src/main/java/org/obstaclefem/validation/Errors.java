package org.obstaclefem.validation;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.obstaclefem.InputException;
import org.obstaclefem.adaptivity.Estimate;
import org.obstaclefem.adaptivity.Estimator;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.validation.internal.errors.ErrorIntegrals;

/**
 * The errors of a solution against its problem's exact one. The exact multiplier is λ = m ∂u/∂t + L u − f.
 *
 * @param h1 ‖∇(u − u_h)‖
 * @param l2 ‖u − u_h‖
 * @param maxVertex the largest |u − u_h| at a vertex
 * @param multiplier ‖λ − λ_h‖ in the discrete H⁻¹ norm, the root of Σ h_K² ‖λ − λ_h‖²
 */
public record Errors(double h1, double l2, double maxVertex, double multiplier) {
    /**
     * Integrates the errors.
     *
     * @throws InputException if the problem has no exact solution
     */
    public static Errors of(Solution solution) {
        Map<String, Double> all = new ErrorIntegrals(solution).all();
        ToDoubleFunction<String> error = key -> Objects.requireNonNull(all.get(key));
        return new Errors(
                error.applyAsDouble("h1"),
                error.applyAsDouble("l2"),
                error.applyAsDouble("maxVertex"),
                error.applyAsDouble("multiplier"));
    }

    /** The true error of u and λ on each triangle, weighted by κ as the residual estimator is. */
    public static Estimator estimator() {
        return new Estimator() {
            @Override
            public Estimate estimate(Solution solution) {
                return new ErrorIntegrals(solution).asEstimate();
            }

            @Override
            public Set<Term> terms() {
                return Term.through(Term.NONLINEAR_COEFFICIENT);
            }
        };
    }

    /** The true error ‖κ^½∇(u − u_h)‖ on each triangle. */
    public static Estimate ofGradient(Solution solution) {
        return new ErrorIntegrals(solution).ofGradient();
    }
}
