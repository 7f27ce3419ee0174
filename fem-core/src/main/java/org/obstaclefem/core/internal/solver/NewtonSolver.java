package org.obstaclefem.core.internal.solver;

import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.obstaclefem.core.ContactSolver;
import org.obstaclefem.core.ContactSystem;

/**
 * Newton's method on J, from the coarser mesh's solution or else by continuation in the softening.
 *
 * <p>Whole primal-dual steps come first. They may raise J for a moment, but a line search would be stopped short by
 * each multiplier that is about to become active. Once they stop shrinking, Newton steps with a line search on J take
 * over, and those converge from any start.
 */
public final class NewtonSolver implements ContactSolver {
    /** The relative error of a step while the active set is changing. A smaller one saves no steps. */
    private static final double ACCURACY = 0.1;

    /** The softening falls by this factor in each step, which halves the distance over which contact acts. */
    private static final double STIFFENING = 4;

    /** So many whole steps in a row may fail to be the smallest yet. */
    private static final int PATIENCE = 6;

    /** A step counts as the smallest yet if it is below this share of the last such one. */
    private static final double PROGRESS = 0.95;

    /** Without J, so many steps with a line search may pass before the solver goes back to softer contact. */
    private static final int RESTART_PATIENCE = 60;

    /** The softening of the first such restart, and the factor by which it falls in each step. */
    private static final double FIRST_RESTART = 1000, GENTLE_STIFFENING = 1.3;

    @Override
    public void solve(ContactSystem system) {
        for (double softening = system.initialSoftening(); softening > STIFFENING / 2; softening /= STIFFENING) {
            system.activeSetStep(softening, ACCURACY).take(1);
        }
        // A part that a whole step throws deep into the obstacle is let go by only one triangle in each later step.
        boolean cautious = system.hasStiffParts() && system.isSymmetric();
        iterate(
                system,
                system::settlingStep,
                cautious ? LineSearch.PAST_MINIMUM::length : step -> 1,
                ACCURACY,
                PATIENCE);
    }

    /**
     * Primal-dual steps until so many in a row have failed to be the smallest yet; from then on Newton's, with a line
     * search.
     */
    static void iterate(
            ContactSystem system,
            DoubleFunction<ContactSystem.Step> primalDual,
            ToDoubleFunction<ContactSystem.Step> length,
            double accuracy,
            int patience) {
        double smallest = Double.POSITIVE_INFINITY;
        double restart = FIRST_RESTART;
        int setbacks = 0;
        while (true) {
            boolean bold = setbacks < patience;
            ContactSystem.Step step = bold ? primalDual.apply(accuracy) : system.newtonStep(accuracy);
            if (step.isNegligible()) {
                return;
            }
            setbacks = bold && step.size() < PROGRESS * smallest ? 0 : setbacks + 1;
            smallest = Math.min(smallest, step.size());
            step.take(bold ? length.applyAsDouble(step) : LineSearch.TO_MINIMUM.length(step));
            if (!system.isSymmetric() && setbacks > patience + RESTART_PATIENCE) {
                // Without J nothing makes the line search converge. Softer contact does, and leads back more gently.
                for (double softening = restart; softening > 1; softening /= GENTLE_STIFFENING) {
                    system.activeSetStep(softening, accuracy).take(1);
                }
                restart *= STIFFENING;
                smallest = Double.POSITIVE_INFINITY;
                setbacks = 0;
            }
        }
    }
}
