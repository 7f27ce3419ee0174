package org.obstaclefem.core.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.obstaclefem.core.ScalarFunction;

class PartialTest {
    @Test
    void aLambdaIsDifferentiatedByDifferences() {
        ScalarFunction f = (x, y) -> Math.exp(x) * Math.sin(2 * y);
        assertThat(Partial.first(f, ScalarFunction.Axis.Y).at(0, 0.5, 0.1)).isCloseTo(2 * Math.cos(1), within(1e-8));
        assertThat(Partial.second(f, ScalarFunction.Axis.X).at(0, 0.5, 0.1)).isCloseTo(Math.sin(1), within(1e-6));
        assertThat(Partial.mixed(f).at(0, 0.5, 0.1)).isCloseTo(2 * Math.cos(1), within(1e-6));
    }

    @Test
    void anExactDerivativeMayFailAtOnePointButNotAroundIt() {
        assertThat(Partial.first(withDerivative((x, y) -> Math.sin(x) / x), ScalarFunction.Axis.X)
                        .at(0, 0, 1))
                .isCloseTo(1, within(1e-12));
        assertThatThrownBy(() -> Partial.first(withDerivative((x, y) -> Double.NaN), ScalarFunction.Axis.X)
                        .at(0, 0, 1))
                .hasMessageContaining("is NaN at (0, 0)");
    }

    private static ScalarFunction withDerivative(ScalarFunction derivative) {
        return new ScalarFunction() {
            @Override
            public double at(double x, double y) {
                throw new AssertionError("no differences are needed");
            }

            @Override
            public Optional<ScalarFunction> derivative(Axis axis) {
                return Optional.of(derivative);
            }
        };
    }
}
