package org.obstaclefem.validation.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExtrapolationTest {
    private static double limit(List<StepResult> steps) {
        return Rates.limit(steps, step -> step.quantityOf("q")).orElseThrow();
    }

    @Test
    void valuesThatConvergeLikeTheSquaredEstimateGiveTheirLimit() {
        assertThat(limit(Steps.uniform(3 + 1.0, 3 + 0.25, 3 + 0.0625))).isCloseTo(3, within(1e-8));
        assertThat(limit(Steps.uniform(3 - 4.0, 3 - 1.0, 3 - 0.25, 3 - 0.0625))).isCloseTo(3, within(1e-8));
    }

    @Test
    void otherValuesAreLeftAsTheyAre() {
        assertThat(Rates.limit(Steps.uniform(1, 2), StepResult::integralU)).isEmpty();
        assertThat(limit(Steps.uniform(1, 1.1, 0.99))).isEqualTo(0.99);
        assertThat(limit(Steps.uniform(6.3802, 6.3128, 6.2837))).isEqualTo(6.2837);
        assertThat(limit(Steps.uniform(2, 4, 3.25, 3.0625))).isEqualTo(3.0625);
    }

    @Test
    void withoutAnEstimateTheOrderMustBeWhole() {
        IntFunction<List<StepResult>> tenths = order -> IntStream.range(0, 3)
                .mapToObj(i -> Steps.of(100 << (2 * i), 3 + Math.pow(2, -i * order / 10.0), Double.NaN, false, null))
                .toList();
        assertThat(limit(tenths.apply(20))).isCloseTo(3, within(1e-8));
        assertThat(limit(tenths.apply(15))).isEqualTo(3.125);
    }

    @Test
    void nothingIsExtrapolatedAcrossTheStartOfAFit() {
        List<StepResult> steps = new ArrayList<>(Steps.uniform(4, 3.25));
        steps.add(Steps.of(1600, 3.0625, 0.25, true, null));
        assertThat(limit(steps)).isEqualTo(3.0625);
    }
}
