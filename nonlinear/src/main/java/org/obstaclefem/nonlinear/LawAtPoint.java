package org.obstaclefem.nonlinear;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.data.Law;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.core.data.Role;
import org.obstaclefem.support.Messages;

/**
 * A law and its derivatives at one point at a time. For one thread.
 *
 * <p>A discrete u passes its obstacles, or 0, by a little, and a law such as √u means nothing there. A load then keeps
 * the value that it has on the obstacle or at 0. A coefficient is mirrored instead, and a negative one counts by its size, so that
 * diffusion goes on pulling u back. Beyond a pole, a load is continued by a tangent from the side of the data.
 */
final class LawAtPoint {
    /** The step of a central difference, as a share of the variable's size: the cube root of the rounding unit. */
    private static final double STEP = 5e-6;

    final boolean usesPlace, usesU, usesSlope;
    private final ScalarFunction datum;
    private final Law law;
    private final @Nullable Law byX, byY, byU, bySlope;
    private final Optional<ScalarFunction> lower, upper;
    private final boolean isCoefficient;
    private final Poles poles;

    /** A value of u on the right side of any pole. */
    private final double home;

    private double x, y, slope, value, excursion;

    /** The u that was asked for, and the one at which the law was evaluated. */
    private double given, u;

    /** The derivative of the argument by u, and the sign that makes a coefficient positive. */
    private double turn, sign;

    private LawAtPoint(
            ScalarFunction datum, Optional<ScalarFunction> lower, Optional<ScalarFunction> upper, double home) {
        this.datum = datum;
        this.home = home;
        poles = new Poles(datum);
        this.lower = lower;
        this.upper = upper;
        law = datum.law().orElseThrow();
        isCoefficient = Role.of(datum) == Role.COEFFICIENT;
        usesPlace = law.dependsOn(Law.Variable.X) || law.dependsOn(Law.Variable.Y);
        usesU = law.dependsOn(Law.Variable.U);
        usesSlope = law.dependsOn(Law.Variable.SLOPE);
        byX = law.derivative(Law.Variable.X).orElse(null);
        byY = law.derivative(Law.Variable.Y).orElse(null);
        byU = law.derivative(Law.Variable.U).orElse(null);
        bySlope = law.derivative(Law.Variable.SLOPE).orElse(null);
    }

    static LawAtPoint ofCoefficient(Medium medium) {
        return new LawAtPoint(medium.coefficient().get(0), medium.lower(), medium.upper(), 0);
    }

    static LawAtPoint ofLoad(Medium medium, double home) {
        return new LawAtPoint(medium.load(), medium.lower(), medium.upper(), home);
    }

    /** The flux on a side of a triangle in this medium. */
    static LawAtPoint ofFlux(BoundaryCondition condition, Medium medium, double home) {
        return new LawAtPoint(
                condition.data(),
                condition.lower().or(medium::lower),
                condition.upper().or(medium::upper),
                home);
    }

    /** The nearest value to u that the obstacles allow at a point. */
    static double between(
            Optional<ScalarFunction> lower, Optional<ScalarFunction> upper, double x, double y, double u) {
        double above = lower.isPresent() ? Math.max(u, lower.get().at(x, y)) : u;
        return upper.isPresent() ? Math.min(above, upper.get().at(x, y)) : above;
    }

    /** Returns the value there, which may be infinite or NaN. */
    double moveTo(double atX, double atY, double atU, double atSlope) {
        x = atX;
        y = atY;
        u = atU;
        slope = atSlope;
        turn = 1;
        excursion = 0;
        given = atU;
        sign = 1;
        double pole = isCoefficient || !Double.isFinite(u) ? Double.NaN : poles.between(x, y, home, u);
        if (!Double.isNaN(pole) && (between(lower, upper, x, y, home) > pole) == (home > pole)) {
            // A law such as u/(K + u) changes on the scale of the pole's distance from 0.
            u = pole * home < 0 ? pole / 2 : (pole + home) / 2;
            excursion = Math.abs(given - pole);
            value = law.at(x, y, u, slope) + byU(Math.abs(u - pole)) * (given - u);
            return value;
        }
        value = law.at(x, y, u, slope);
        if (Double.isNaN(value) && usesU) {
            double allowed = between(lower, upper, x, y, u);
            if (allowed == u) {
                allowed = 0;
                excursion = Math.abs(u);
            }
            turn = isCoefficient ? -1 : 0;
            u = allowed + turn * (u - allowed);
            value = law.at(x, y, u, slope);
        }
        sign = isCoefficient && value < 0 ? -1 : 1;
        return sign * value;
    }

    /** How far the coefficient is below 0, if it is so although u is between its obstacles. */
    double deficit() {
        return sign < 0 && between(lower, upper, x, y, u) == u ? -value : 0;
    }

    /** How far u is from 0, if the law has no value there although u is between its obstacles. */
    double excursion() {
        return excursion;
    }

    /** In a triangle of this width. */
    double byX(double width) {
        return derivative(byX, STEP * width, 0, 0, 0);
    }

    double byY(double width) {
        return derivative(byY, 0, STEP * width, 0, 0);
    }

    /** For a u that varies by this height over the domain. */
    double byU(double height) {
        return usesU ? turn * derivative(byU, 0, 0, STEP * Math.max(Math.abs(u), height * STEP), 0) : 0;
    }

    double bySlope() {
        return usesSlope ? derivative(bySlope, 0, 0, 0, STEP * slope) : 0;
    }

    /** One that does not exist counts as 0, which makes Newton's step a fixed-point step at that point. */
    private double derivative(@Nullable Law exact, double dx, double dy, double du, double ds) {
        double found = exact != null
                ? exact.at(x, y, u, slope)
                : (law.at(x + dx, y + dy, u + du, slope + ds) - law.at(x - dx, y - dy, u - du, slope - ds))
                        / (2 * (dx + dy + du + ds));
        return Double.isFinite(found) ? sign * found : 0;
    }

    /** Says that the last value makes no sense. */
    InputException refusal() {
        return new InputException(datum.source() + " is " + Messages.number(value, 4) + " at " + Messages.point(x, y)
                + ", where u is " + Messages.number(given, 4)
                + (usesSlope ? " and the slope " + Messages.number(slope, 4) : "") + "; expected a "
                + (isCoefficient ? "positive" : "finite") + " number");
    }
}
