package org.obstaclefem.testkit;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.assertj.core.api.AbstractAssert;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Solution;
import org.obstaclefem.internal.contract.Sampling;
import org.obstaclefem.validation.Errors;

/**
 * Assertions on the fields of a solution. They are compared at many points inside each triangle.
 *
 * <pre>
 *   assertThatSolution(solution).hasH1ErrorBelow(1e-9).hasMultiplierCloseTo((x, y) -&gt; 1, 1e-7);</pre>
 */
public final class SolutionAssert extends AbstractAssert<SolutionAssert, Solution> {
    private SolutionAssert(Solution actual) {
        super(actual, SolutionAssert.class);
    }

    public static SolutionAssert assertThatSolution(Solution actual) {
        return new SolutionAssert(actual).isNotNull();
    }

    /** ‖∇(u − u_h)‖, against the problem's exact solution. */
    public SolutionAssert hasH1ErrorBelow(double limit) {
        return atMost("the H1 error", Errors.of(actual).h1(), limit);
    }

    /** ‖u − u_h‖, against the problem's exact solution. */
    public SolutionAssert hasL2ErrorBelow(double limit) {
        return atMost("the L2 error", Errors.of(actual).l2(), limit);
    }

    public SolutionAssert hasDisplacementCloseTo(ScalarFunction expected, double tolerance) {
        return atMost("the largest error of u", largest(actual.displacement(), expected, Math::abs), tolerance);
    }

    public SolutionAssert hasMultiplierCloseTo(ScalarFunction expected, double tolerance) {
        return atMost("the largest error of lambda", largest(actual.multiplier(), expected, Math::abs), tolerance);
    }

    /** u_h is nowhere below the function by more than the tolerance. */
    public SolutionAssert staysAbove(ScalarFunction obstacle, double tolerance) {
        return atMost(
                "the depth below the obstacle", largest(actual.displacement(), obstacle, excess -> -excess), tolerance);
    }

    /** The total force, within this share of the expected one. */
    public SolutionAssert hasContactForceCloseTo(double expected, double share) {
        double force = actual.integrals().contactForce();
        return atMost(
                "the error of the contact force " + force, Math.abs(force - expected), share * Math.abs(expected));
    }

    /** u_h is that of another solution on the same mesh, within this share of its largest value. */
    public SolutionAssert agreesWith(Solution other, double share) {
        if (other.mesh().triangleCount() != actual.mesh().triangleCount()) {
            throw new IllegalArgumentException("the solutions are on different meshes");
        }
        return atMost(
                "the relative difference of u", Sampling.difference(other, actual, Solution::displacement), share);
    }

    private double largest(Field field, ScalarFunction function, DoubleUnaryOperator ofExcess) {
        double[] values = Sampling.values(actual, field);
        double[] expected = Sampling.values(actual, function);
        return IntStream.range(0, values.length)
                .mapToDouble(i -> ofExcess.applyAsDouble(values[i] - expected[i]))
                .reduce(Double.NEGATIVE_INFINITY, Math::max);
    }

    private SolutionAssert atMost(String what, double found, double limit) {
        if (!(found <= limit)) {
            failWithMessage("Expected %s to be at most %s, but it is %s", what, limit, found);
        }
        return this;
    }
}
