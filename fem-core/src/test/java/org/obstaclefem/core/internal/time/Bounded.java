package org.obstaclefem.core.internal.time;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.data.Bounds;
import org.obstaclefem.core.data.TimeFunction;

/**
 * A function that knows its bounds in time, as a formula does. It is smooth on a span that is shorter than its width, or
 * that keeps five widths away from its special time. With the width 0 it has a jump or a kink there.
 */
record Bounded(TimeFunction function, DoubleBinaryOperator special, double width) implements ScalarFunction {
    static Bounded pulse(double height, double time, double width) {
        return new Bounded((x, y, t) -> height * Math.exp(-Math.pow((t - time) / width, 2)), (x, y) -> time, width);
    }

    @Override
    public double at(double x, double y) {
        return function.at(x, y, 0);
    }

    @Override
    public boolean dependsOnTime() {
        return true;
    }

    @Override
    public ScalarFunction atTime(double t) {
        return (x, y) -> function.at(x, y, t);
    }

    @Override
    public Optional<Bounds> boundsInTime(double x, double y, double from, double to) {
        double time = special.applyAsDouble(x, y);
        DoubleSummaryStatistics values = DoubleStream.concat(
                        IntStream.range(0, 4).mapToDouble(i -> from + (to - from) * i / 4),
                        DoubleStream.of(to, Math.max(from, Math.min(to, time))))
                .map(t -> function.at(x, y, t))
                .summaryStatistics();
        boolean smooth = to - from < width || time < from - 5 * width || time > to + 5 * width;
        return Optional.of(new Bounds(values.getMin(), values.getMax(), smooth));
    }
}
