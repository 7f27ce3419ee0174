package org.obstaclefem.core.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.obstaclefem.core.Problem;
import org.obstaclefem.mesh.Mesh;

class ConductivityTest {
    private static Conductivity of(Problem.Builder builder) {
        return new Conductivity(
                builder.build().media(Mesh.rectangle(0, 0, 1, 1, 1, 1)).apply(0));
    }

    private static Conductivity tensor(double xx, double xy, double yx, double yy) {
        Conductivity kappa = of(Problem.builder().coefficient((x, y) -> xx, (x, y) -> xy, (x, y) -> yx, (x, y) -> yy));
        kappa.moveTo(0, 0, 0, 0, 1);
        return kappa;
    }

    @Test
    void aTensorHasTheDivergenceOfItsRowsAndIsExtrapolatedFromInside() {
        Conductivity kappa = of(Problem.builder()
                .coefficient((x, y) -> 4 + x * x, (x, y) -> x * y, (x, y) -> x * y, (x, y) -> 5 + 3 * y));
        kappa.moveTo(1, 2, 1e-5, -1e-5, 1);
        assertThat(new double[] {kappa.xx(), kappa.xy(), kappa.yy()})
                .containsExactly(new double[] {5, 2, 11}, within(1e-9));
        assertThat(new double[] {kappa.divergenceX(), kappa.divergenceY()})
                .containsExactly(new double[] {3, 5}, within(1e-4));
    }

    @Test
    void aScalarThatJumpsAtThePointHasTheValueOfTheSideThatIsAskedFor() {
        Conductivity kappa = of(Problem.builder().coefficient((x, y) -> x < 0 ? 1 + x : 7));
        kappa.moveTo(0, 0, -1e-4, 0, 1);
        assertThat(kappa.yy()).isCloseTo(1, within(1e-12));
    }

    @Test
    void aTensorMayBeSingularButNotIndefiniteZeroOrSkew() {
        assertThat(tensor(0.1, 0.3, 0.3, 0.9).xy()).isEqualTo(0.3);
        assertThatThrownBy(() -> tensor(1, 2, 2, 1))
                .hasMessageContainingAll("[[1, 2], [2, 1]] at (0, 0)", "indefinite");
        assertThatThrownBy(() -> tensor(0, 0, 0, 0)).hasMessageContaining("zero");
        assertThatThrownBy(() -> tensor(2, 1, 0, 2)).hasMessageContaining("not symmetric");
    }
}
