package org.obstaclefem.validation.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.Solution;

/** Judges from the sequence of meshes how far the last step's numbers may be from the truth. */
final class Uncertainties {
    private Uncertainties() {}

    static Run.@Nullable Uncertainty of(List<StepResult> steps, boolean trustsFreeBoundary) {
        if (steps.size() < 2) {
            return null;
        }
        StepResult last = steps.get(steps.size() - 1);
        Map<String, Double> quantities = new LinkedHashMap<>();
        Objects.requireNonNullElse(last.quantities(), Map.<String, Double>of())
                .keySet()
                .forEach(name -> quantities.put(name, of(steps, step -> step.quantityOf(name))));
        List<Double> probes = IntStream.range(0, probes(last).size())
                .mapToObj(i -> of(steps, step -> probes(step).get(i).u()))
                .toList();
        return new Run.Uncertainty(
                of(steps, StepResult::contactForce),
                of(steps, StepResult::integralU),
                null,
                quantities.isEmpty() ? null : quantities,
                probes.isEmpty() ? null : probes);
    }

    private static List<Solution.Values> probes(StepResult step) {
        return Objects.requireNonNullElse(step.probes(), List.of());
    }

    private static double of(List<StepResult> steps, ToDoubleFunction<StepResult> value) {
        return Math.abs(
                value.applyAsDouble(steps.get(steps.size() - 1)) - value.applyAsDouble(steps.get(steps.size() - 2)));
    }
}
