package org.obstaclefem.validation.study;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Sequences of steps that are made by hand. The value stands as the force, as ∫u and as the quantity q. */
final class Steps {
    private Steps() {}

    static StepResult of(int dofs, double value, double estimate, boolean fitted, Double timeError) {
        return new StepResult(
                dofs,
                dofs,
                1 / Math.sqrt(dofs),
                dofs,
                0,
                1,
                null,
                null,
                value,
                null,
                value,
                0,
                null,
                Map.of("q", value),
                null,
                Double.isNaN(estimate) ? null : Map.of("total", estimate),
                null,
                null,
                new StepResult.Seconds(0, 0, 0),
                null,
                null,
                null,
                null,
                List.of(0.0, 1.0),
                null,
                timeError,
                fitted ? true : null);
    }

    /** Each step has four times the unknowns, and half the estimate. */
    static List<StepResult> uniform(double... values) {
        return IntStream.range(0, values.length)
                .mapToObj(i -> of(100 << (2 * i), values[i], Math.pow(0.5, i), false, null))
                .toList();
    }
}
