package org.obstaclefem.mixed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.mesh.Mesh;

/** The pair has no stabilization, so a sequence of solves must find its forces. */
class CrouzeixRaviartTest {
    private static double force(Problem.Builder problem, int columns, int rows) {
        return Mixed.crouzeixRaviart()
                .solve(problem.build(), Mesh.rectangle(0, 0, 1, 1, columns, rows))
                .integrals()
                .contactForce();
    }

    /** Outside the groove u is zero, so it is no scale for a tolerance. The obstacle carries the whole load. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void itMayRestOnALevelObstacle(double depth) {
        Problem.Builder problem = Problem.builder()
                .load((x, y) -> -100)
                .lower((x, y) -> -depth * Math.exp(-Math.pow(x - 0.503, 2) / 1e-6));
        assertThat(force(problem, 32, 32)).isCloseTo(100, withinPercentage(0.5));
    }

    /** The total is the integral of the load, less the little that the boundary carries. */
    @Test
    void itSettlesWhereForcesDifferWidely() {
        Problem.Builder problem = Problem.builder().lower((x, y) -> 0);
        assertThat(force(problem.load((x, y) -> -Math.pow(x, 4)), 100, 4)).isCloseTo(0.2, withinPercentage(0.2));
        assertThat(force(problem.load((x, y) -> -30 * Math.exp(-30 * x)), 100, 4))
                .isCloseTo(1, withinPercentage(0.2));
        assertThat(force(problem.load((x, y) -> -100).coefficient((x, y) -> x < 0.5 ? 1 : 1e4), 33, 17))
                .isCloseTo(100, withinPercentage(0.2));
    }

    /** On this grid the means of any u_h cancel in a checkerboard sum, and those of the obstacle do not. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-12})
    void conditionsThatNoFunctionMeetsAreRefused(double scale) {
        ScalarFunction g = (x, y) -> scale * x * (1 - x) * y * (1 - y) * Math.exp(3 * x * y + x);
        assertThatThrownBy(() -> force(Problem.builder().lower(g).upper(g), 4, 4))
                .hasMessageContaining("no function of the element meets the contact conditions");
    }
}
