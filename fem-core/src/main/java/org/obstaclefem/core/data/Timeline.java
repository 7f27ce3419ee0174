package org.obstaclefem.core.data;

import org.obstaclefem.InputException;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.support.Messages;

/** The times t_n = end · (n/steps)^grading, and the value of u at t = 0. */
public record Timeline(double end, int steps, double grading, ScalarFunction initial) {
    public Timeline {
        if (!(end > 0 && Double.isFinite(end))) {
            throw new InputException("the end time is " + Messages.number(end) + "; expected a positive number");
        }
        if (steps < 1 || steps > 10_000_000) {
            throw new InputException("the number of time steps is " + steps + "; expected 1 to 10,000,000");
        }
        if (!(grading >= 1 && grading <= 4)) {
            throw new InputException(
                    "the grading of the time steps is " + Messages.number(grading) + "; expected a number from 1 to 4");
        }
    }

    public double time(int n) {
        return end * Math.pow(n / (double) steps, grading);
    }
}
