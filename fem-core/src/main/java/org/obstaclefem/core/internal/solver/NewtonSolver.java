package org.obstaclefem.core.internal.solver;

import java.util.function.DoubleFunction;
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
    private static final double ACCURACY = 0.1;
    private static final double STIFFENING = 4;
    private static final int PATIENCE = 6;
    private static final int RESTART_PATIENCE = 60;
    private static final double FIRST_RESTART = 1000;
    private static final double GENTLE_STIFFENING = 1.3;

    @Override
    public void solve(ContactSystem system) {
        for (double softening = system.initialSoftening(); softening > 2; softening /= STIFFENING) {
            system.activeSetStep(softening, ACCURACY).take(1);
        }
        iterate(system, system::settlingStep, ACCURACY, system.hasStiffParts() && system.isSymmetric() ? 0 : PATIENCE);
    }

    /** Full steps until so many in a row have failed to be the smallest yet; from then on with a line search. */
    static void iterate(
            ContactSystem system, DoubleFunction<ContactSystem.Step> fullStep, double accuracy, int patience) {
        double smallest = Double.POSITIVE_INFINITY;
        double restart = FIRST_RESTART;
        int setbacks = 0;
        while (true) {
            boolean bold = setbacks < patience;
            ContactSystem.Step step = bold ? fullStep.apply(accuracy) : system.newtonStep(accuracy);
            if (step.isNegligible()) {
                return;
            }
            setbacks = bold && step.size() < 0.95 * smallest ? 0 : setbacks + 1;

            smallest = Math.min(smallest, step.size());
            step.take(bold ? 1 : lineSearch(step));
            if (!system.isSymmetric() && setbacks > patience + RESTART_PATIENCE) {
                // Without J nothing makes the line search converge. Softer contact does, and leads back by a gentler
                // way.
                for (double softening = restart; softening > 1; softening /= GENTLE_STIFFENING) {
                    system.activeSetStep(softening, accuracy).take(1);
                }
                restart *= STIFFENING;
                smallest = Double.POSITIVE_INFINITY;
                setbacks = 0;
            }
        }
    }

    /** J is convex, so its slope rises along the step: find where it is near zero, by the Illinois rule. */
    private static double lineSearch(ContactSystem.Step step) {
        double[] lengths = {0, 1};
        double[] slopes = {step.slope(0), step.slope(1)};
        double flat = -0.01 * slopes[0];
        if (slopes[1] <= flat || flat <= 0) {
            return 1;
        }
        double length = 1;
        for (int tries = 0, last = -1; tries < 60; tries++) {
            length = (lengths[0] * slopes[1] - lengths[1] * slopes[0]) / (slopes[1] - slopes[0]);
            double slope = step.slope(length);
            if (Math.abs(slope) <= flat) {
                break;
            }
            int end = slope < 0 ? 0 : 1;
            slopes[1 - end] /= end == last ? 2 : 1;
            lengths[end] = length;
            slopes[end] = slope;
            last = end;
        }
        return length;
    }
}
