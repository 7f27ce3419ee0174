package org.obstaclefem.core.internal.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.obstaclefem.core.internal.time.Plates.METHOD;
import static org.obstaclefem.core.internal.time.Plates.run;

import org.junit.jupiter.api.Test;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Timeline;
import org.obstaclefem.mesh.Mesh;

class NodalTest {
    private static final Mesh MESH = Mesh.rectangle(0, 0, 2, 1, 2, 3);

    /** The method reproduces u = x y, which is harmonic. */
    private static final Solution PRODUCT = run(
                    METHOD,
                    Problem.builder()
                            .boundary(BoundaryCondition.value((x, y) -> x * y))
                            .time(new Timeline(1, 1, 1, (x, y) -> x * y)),
                    MESH)
            .end();

    @Test
    void sumsAndNormsAreThoseOfThePolynomials() {
        Nodal u = Nodal.of(PRODUCT);

        assertThat(u.norm(MESH)).isCloseTo(Math.sqrt(8.0 / 9), within(1e-9));
        assertThat(Nodal.sum(3, u, -1, u).plus(5, Nodal.ZERO).extremes().getMax())
                .isCloseTo(4, within(1e-9));
        assertThat(Nodal.ZERO.times(2).norm(MESH)).isZero();
    }

    @Test
    void aPolynomialIsItsOwnProjection() {
        Nodal u = Nodal.of(PRODUCT);

        assertThat(Nodal.projected(u, PRODUCT).plus(-1, u).norm(MESH)).isLessThan(1e-12);
    }
}
