package org.obstaclefem.core.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.obstaclefem.core.ScalarFunction;

class DatumTest {
    @Test
    void aValueOutsideTheRangeOfTheRoleIsRefusedWithThePoint() {
        Datum kappa = new Datum(Role.COEFFICIENT, ScalarFunction.of((x, y) -> x));
        double[] out = new double[2];
        kappa.at(new double[] {1, 2, -1}, new double[3], out, 2);
        assertThat(out).containsExactly(1, 2);
        assertThatThrownBy(() -> kappa.at(new double[] {1, -2}, new double[2], out, 2))
                .hasMessage("the coefficient is -2 at (-2, 0); expected a positive number");
        assertThat(kappa.unchecked().at(-2, 0)).isEqualTo(-2);
        assertThat(Role.of(kappa)).isEqualTo(Role.COEFFICIENT);
    }

    @Test
    void anObstacleMayBeInfiniteOnlyOnItsOwnSide() {
        ScalarFunction none = ScalarFunction.constant(Double.NEGATIVE_INFINITY);
        assertThat(new Datum(Role.LOWER, none).at(0, 0)).isInfinite();
        assertThatThrownBy(() -> new Datum(Role.UPPER, none).at(0, 0)).hasMessageContaining("or inf for no obstacle");
        assertThat(Stream.of(Role.values()).filter(Role::isObstacle)).hasSize(4);
    }

    @Test
    void aFrozenDatumNamesItsTime() {
        Datum capacity = new Datum(Role.CAPACITY, TimeFunction.of((x, y, t) -> 1 - t));
        assertThat(capacity.valueInTime(0, 0, 3)).isEqualTo(-2);
        assertThatThrownBy(() -> capacity.atTime(3).at(0, 0)).hasMessageStartingWith("the capacity at t = 3 is -2");
    }

    @Test
    void aLawIsAllowedOnlyWhereNewtonsMethodCanLinearizeIt() {
        ScalarFunction inSlope = StubLaw.SLOPE;
        assertThatThrownBy(() -> new Datum(Role.LOAD, inSlope)).hasMessageStartingWith("the load depends on the slope");
        assertThatThrownBy(() -> new Datum(Role.LOWER, StubLaw.U)).hasMessageContaining("depends on u");
        assertThat(new Datum(Role.COEFFICIENT, inSlope).law().orElseThrow().at(0, 0, 5, 7))
                .isEqualTo(7);
    }

    @Test
    void aLawNeedNotMakeSenseAtItsStandIn() {
        Datum kappa = new Datum(Role.COEFFICIENT, StubLaw.U);
        assertThat(kappa.at(0, 0)).isPositive();
        assertThat(kappa.law().orElseThrow().at(0, 0, -2, 0)).isEqualTo(-2);
        assertThat(kappa.derivative(ScalarFunction.Axis.X)).isEmpty();
    }
}
