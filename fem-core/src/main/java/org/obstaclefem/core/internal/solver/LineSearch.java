package org.obstaclefem.core.internal.solver;

import org.obstaclefem.core.ContactSystem;

/**
 * Finds how far to go along a step. J is convex, so its slope rises along the step; the search ends where the slope has
 * reached a target. Both numbers are multiples of the rate at which J falls at the start.
 */
record LineSearch(double target, double slack) {
    /** Goes to the minimum of J. */
    static final LineSearch TO_MINIMUM = new LineSearch(0, 0.01);

    /** Goes a little past the minimum, so that the conditions which stop the step are violated and become active. */
    static final LineSearch PAST_MINIMUM = new LineSearch(3, 1);

    private static final int MOST_TRIALS = 60;

    /** At most 1. It is found by the Illinois rule. */
    double length(ContactSystem.Step step) {
        double fall = -step.slope(0);
        double[] lengths = {0, 1};
        double[] misses = {-fall - target * fall, step.slope(1) - target * fall};
        if (fall <= 0 || misses[1] <= slack * fall) {
            return 1;
        }
        double length = 1;
        for (int trial = 0, last = -1; trial < MOST_TRIALS; trial++) {
            length = (lengths[0] * misses[1] - lengths[1] * misses[0]) / (misses[1] - misses[0]);
            double miss = step.slope(length) - target * fall;
            if (Math.abs(miss) <= slack * fall) {
                break;
            }
            int end = miss < 0 ? 0 : 1;
            misses[1 - end] /= end == last ? 2 : 1;
            lengths[end] = length;
            misses[end] = miss;
            last = end;
        }
        return length;
    }
}
