package org.obstaclefem.nonlinear;

import java.util.Optional;
import java.util.function.DoubleFunction;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.data.Law;

/**
 * Makes lambdas into data that depend on the solution. They are called from several threads at once.
 *
 * <pre>{@code
 * Problem film = Problem.builder()
 *         .coefficient(Laws.ofSlope((x, y, slope) -> 1 / Math.sqrt(1 + slope * slope)))
 *         .load(Laws.ofU((x, y, u) -> 1 - u * u * u))
 *         .build();
 * }</pre>
 */
public final class Laws {
    /** A function of the place and of one more variable. */
    @FunctionalInterface
    public interface OfOne {
        double at(double x, double y, double variable);
    }

    /** A function of the place, u and the slope. Unlike a {@link Law}, Python can implement it. */
    @FunctionalInterface
    public interface OfBoth {
        double at(double x, double y, double u, double slope);
    }

    private Laws() {}

    /** A coefficient in both u and the slope. */
    public static ScalarFunction of(OfBoth function) {
        return datum(function::at);
    }

    /** Any law, such as one that knows its own derivatives. */
    public static ScalarFunction datum(Law law) {
        return new AsDatum(law, Optional.empty());
    }

    /** A load, a boundary flux or a coefficient in u. */
    public static ScalarFunction ofU(OfOne function) {
        return datum(new InOne(function, Law.Variable.U));
    }

    /** A coefficient in the slope. */
    public static ScalarFunction ofSlope(OfOne function) {
        return datum(new InOne(function, Law.Variable.SLOPE));
    }

    /** A law that changes with time, as in {@code Laws.inTime(t -> Laws.ofU((x, y, u) -> t - u * u))}. */
    public static ScalarFunction inTime(DoubleFunction<ScalarFunction> atTime) {
        Law first = atTime.apply(0)
                .law()
                .orElseThrow(() -> new IllegalArgumentException("expected a law at each time, such as Laws.ofU gives"));
        return new AsDatum(first, Optional.of(atTime));
    }

    private record InOne(OfOne function, Law.Variable variable) implements Law {
        @Override
        public double at(double x, double y, double u, double slope) {
            return function.at(x, y, variable == Variable.U ? u : slope);
        }

        @Override
        public boolean dependsOn(Variable other) {
            return other == variable || other == Variable.X || other == Variable.Y;
        }
    }

    private record AsDatum(Law first, Optional<DoubleFunction<ScalarFunction>> later) implements ScalarFunction {
        @Override
        public double at(double x, double y) {
            return first.at(x, y, 1, 1);
        }

        @Override
        public Optional<Law> law() {
            return Optional.of(first);
        }

        @Override
        public boolean dependsOnTime() {
            return later.isPresent();
        }

        @Override
        public ScalarFunction atTime(double t) {
            return later.map(laws -> laws.apply(t)).orElse(this);
        }
    }
}
