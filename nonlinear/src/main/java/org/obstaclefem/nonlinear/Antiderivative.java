package org.obstaclefem.nonlinear;

import java.util.function.DoubleUnaryOperator;
import org.obstaclefem.core.Quadrature;

/** The integral of a law from 0, by Gauss's rules on intervals that are halved where the law is rough. */
final class Antiderivative {
    private static final Quadrature CRUDE = Quadrature.onSide(0, 7);
    private static final Quadrature FINE = Quadrature.onSide(0, 13);

    /** The two rules must agree to this share of the integral. The finer one is then far more accurate. */
    private static final double AGREEMENT = 1e-7;

    /** An integral that has not settled after this many halvings diverges. */
    private static final int DEEPEST = 60;

    /** Values follow a power if they do so to this share, which allows for their rounding. */
    private static final double ROUNDING = 1e-12;

    private Antiderivative() {}

    /** NaN if the integral does not exist. */
    static double of(DoubleUnaryOperator function, double end) {
        return end == 0 ? 0 : over(function, 0, end, 0, 0);
    }

    private static double over(DoubleUnaryOperator function, double from, double to, double tolerance, int depth) {
        double fine = gauss(FINE, function, from, to);
        double allowed = Math.max(tolerance, AGREEMENT * Math.abs(fine));
        if (!(Math.abs(fine - gauss(CRUDE, function, from, to)) > allowed)) {
            return fine;
        }
        double power = from == 0 ? ofPower(function, to) : Double.NaN;
        if (!Double.isNaN(power) || depth == DEEPEST) {
            return power;
        }
        double middle = (from + to) / 2;
        return over(function, from, middle, allowed, depth + 1) + over(function, middle, to, allowed, depth + 1);
    }

    /** Powers are the commonest laws, and rough at 0. NaN if this is none, or one without an integral. */
    private static double ofPower(DoubleUnaryOperator function, double end) {
        double value = function.applyAsDouble(end);
        double exponent = Math.log(value / function.applyAsDouble(end / 2)) / Math.log(2);
        double near = 1e-3;
        double misfit = function.applyAsDouble(near * end) / (value * Math.pow(near, exponent)) - 1;
        return Math.abs(misfit) <= ROUNDING && exponent > -1 ? value * end / (exponent + 1) : Double.NaN;
    }

    private static double gauss(Quadrature rule, DoubleUnaryOperator function, double from, double to) {
        double sum = 0;
        for (int q = 0; q < rule.size(); q++) {
            sum += rule.weight(q) * function.applyAsDouble(from + (to - from) * rule.s(q));
        }
        return sum * (to - from);
    }
}
