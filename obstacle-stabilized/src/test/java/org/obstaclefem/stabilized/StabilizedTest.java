package org.obstaclefem.stabilized;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.obstaclefem.core.Alpha;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.plugin.Catalog;
import org.obstaclefem.mesh.Mesh;

class StabilizedTest {
    private static final Problem PRESSED = Problem.builder()
            .load((x, y) -> -3 - x)
            .lower((x, y) -> x * y)
            .boundary(BoundaryCondition.value((x, y) -> x * y))
            .build();

    @ParameterizedTest
    @CsvSource({"2, 1", "3, 1", "2, 4", "4, 2"})
    void aLinearMultiplierIsReproducedInFullContact(int k, int q) {
        Solution solution = Stabilized.of(k, q).solve(PRESSED, Mesh.rectangle(0, 0, 1, 1, 3, 2));
        assertThat(solution.at(0.3, 0.8).lambda()).isCloseTo(3.3, within(1e-8));
        assertThat(solution.integrals().contactArea()).isCloseTo(1, within(1e-14));
    }

    @Test
    void theAutomaticAlphaIsStableOnThinTrianglesWhereAFixedOneIsNot() {
        Mesh thin = Mesh.rectangle(0, 0, 1, 1, 2, 60);
        assertThat(Stabilized.of(3, 1).solve(PRESSED, thin).at(0.5, 0.5).u()).isCloseTo(0.25, within(1e-10));
        assertThatThrownBy(() -> Stabilized.of(3, 1, Alpha.of(0.002)).solve(PRESSED, thin))
                .isInstanceOf(SolveException.class)
                .hasMessageContaining("stability limit");
    }

    @Test
    void optionsAreCheckedByName() {
        Catalog catalog = Catalog.load();
        assertThat(catalog.options("stabilized-p4-p2")).containsExactly("alpha=auto|NUMBER", "theta=1|-1..1");
        assertThatThrownBy(() -> catalog.method("stabilized-p2-p0:alfa=1"))
                .hasMessageContaining("did you mean 'alpha'?");
        assertThatThrownBy(() -> catalog.method("stabilized-p2-p0:alpha=0,5")).hasMessageContaining("decimal point");
    }
}
