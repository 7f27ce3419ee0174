package org.obstaclefem.validation.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UncertaintiesTest {
    private static Optional<Run.Uncertainty> judge(List<StepResult> steps) {
        return new Uncertainties(steps, 4, false).judge(true, 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 3, 4})
    void anErrorThatFallsAtLeastLikeTheEstimateIsCoveredWithinAFactorOfTen(double gain) {
        for (int count = 2; count <= 5; count++) {
            double[] values = IntStream.range(0, count)
                    .mapToDouble(i -> 7 + Math.pow(gain, -i))
                    .toArray();
            Run.Uncertainty found = judge(Steps.uniform(values)).orElseThrow();
            assertThat(found.contactForce() / (values[count - 1] - 7)).isBetween(1.0, 10.0);
            assertThat(found.quantities().get("q")).isEqualTo(found.contactForce());
            assertThat(found.freeBoundaryArea()).isNull();
        }
    }

    @Test
    void twoMeshesThatAgreeByChanceDoNotHideTheThird() {
        assertThat(judge(Steps.uniform(7.16, 7.01, 7.01)).orElseThrow().integralU())
                .isGreaterThan(0.01);
    }

    @Test
    void meshesOfNearlyOneSizeTellLittleOrNothing() {
        assertThat(judge(List.of(Steps.of(100, 1, 1, false, null), Steps.of(130, 1.01, 0.9, false, null)))
                        .orElseThrow()
                        .integralU())
                .isGreaterThan(0.3);
        assertThat(judge(Steps.uniform(1))).isEmpty();
        assertThat(judge(List.of(Steps.of(100, 1, 1, false, null), Steps.of(103, 1, 0.9, false, null))))
                .isEmpty();
    }

    @Test
    void theErrorInTimeCountsWhereTheSequenceKeepsItsTimeSteps() {
        List<StepResult> steps = List.of(Steps.of(100, 1, 1, false, 0.1), Steps.of(400, 1, 0.5, false, 0.1));
        // By Cauchy and Schwarz, an L² error of 0.1 on an area of 4 moves ∫u by up to 0.2.
        assertThat(judge(steps).orElseThrow().integralU()).isBetween(0.2, 0.4);
        assertThat(new Uncertainties(steps, 4, true)
                        .judge(true, 0)
                        .orElseThrow()
                        .integralU())
                .isLessThan(1e-9);
    }
}
