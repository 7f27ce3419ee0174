package org.obstaclefem.validation;

import org.obstaclefem.support.Messages;

/** What one check measured, beside what it expected. */
record Outcome(Verdict verdict, String detail) {
    /** An error in quantities of size 1 is rounding, or the solver's tolerance, below this. */
    static final double ROUNDING = 1e-8;

    enum Verdict {
        PASSED,
        FAILED,
        SKIPPED
    }

    static Outcome of(boolean passed, String detail) {
        return new Outcome(passed ? Verdict.PASSED : Verdict.FAILED, detail);
    }

    static Outcome skipped(String reason) {
        return new Outcome(Verdict.SKIPPED, reason);
    }

    static Outcome atMost(String what, double value, double limit) {
        return of(
                value <= limit,
                what + " " + Messages.number(value, 2) + " (expected at most " + Messages.number(limit, 2) + ")");
    }

    static Outcome small(String what, double value) {
        return atMost(what, value, ROUNDING);
    }

    /** For an error on a mesh and on the next, whose edges are half as long. */
    static Outcome falls(String what, double before, double after, double leastRate, double limit) {
        double rate = Math.log(before / after) / Math.log(2);
        return of(
                rate >= leastRate && after <= limit,
                what + " falls at the rate " + Messages.number(rate, 3) + " to " + Messages.number(after, 2)
                        + " (expected a rate of " + Messages.number(leastRate, 3) + " or more, and at most "
                        + Messages.number(limit, 2) + ")");
    }

    /** Passes if both do. */
    Outcome and(Outcome other) {
        return of(verdict == Verdict.PASSED && other.verdict == Verdict.PASSED, detail + "; " + other.detail);
    }
}
