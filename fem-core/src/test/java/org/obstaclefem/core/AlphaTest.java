package org.obstaclefem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class AlphaTest {
    private record Measured(double h, double area, double coefficient, double inverseConstant)
            implements Kernel.Triangle {}

    @Test
    void theParameterIsAlphaTimesTheSquaredDiameterOverKappa() {
        assertThat(Alpha.of(0.3).s(new Measured(2, 1, 5, 1))).isCloseTo(0.3 * 4 / 5, within(1e-15));
        assertThatThrownBy(() -> Alpha.of(0)).hasMessageContaining("expected a positive number");
    }

    @Test
    void theAutomaticChoiceStaysAtHalfTheInverseConstant() {
        assertThat(Alpha.auto().on(new Measured(1, 0.25, 1, 1))).isEqualTo(0.01);
        assertThat(Alpha.auto().on(new Measured(1, 0.25, 1, 0.004))).isEqualTo(0.002);
    }

    @Test
    void onAVeryThinTriangleTheParameterFollowsTwiceTheHeight() {
        double height = 1e-3;
        assertThat(Alpha.following(0.01).s(new Measured(1, height / 2, 1, 1)))
                .isCloseTo(0.01 * 4 * height * height, withinPercentage(1e-9));
    }
}
