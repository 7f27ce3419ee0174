package org.obstaclefem.adaptivity;

import java.util.Set;
import org.obstaclefem.adaptivity.internal.equilibration.GuaranteedEstimator;
import org.obstaclefem.adaptivity.internal.residual.ResidualEstimator;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.core.plugin.Pluggable;

/** Estimates the error of a solution, triangle by triangle. */
@Pluggable
@FunctionalInterface
public interface Estimator {
    Estimate estimate(Solution solution);

    /** The terms beyond the plain equation that it handles. A problem with any other is refused. */
    default Set<Term> terms() {
        return Set.of();
    }

    /** The residual estimator, with the parts residual, jump, penetration, complementarity, oscillation and unresolved. */
    static Estimator residual() {
        return new ResidualEstimator();
    }

    /** An upper bound on the error in the energy norm, with bounds on the exact energy. It sees only the two fields. */
    static Estimator guaranteed() {
        return new GuaranteedEstimator();
    }
}
