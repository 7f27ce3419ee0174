package org.obstaclefem.core.internal.contact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.space.Space;
import org.obstaclefem.mesh.Mesh;

class ComplementarityTest {
    private static final Mesh MESH = Mesh.rectangle(0, 0, 1, 1, 3, 3);

    /** The defect of u = 2 with a constant λ, between two obstacles. */
    private static double defect(Pair pair, double lower, double upper, double lambda) {
        Problem problem = Problem.builder()
                .load((x, y) -> -lambda)
                .lower((x, y) -> lower)
                .upper((x, y) -> upper)
                .build();
        Space space = new Space(MESH, Element.lagrange(1));
        double[] u = new double[space.size()], force = new double[space.size()];
        Arrays.fill(u, 2);
        Arrays.fill(force, lambda);
        Solution solution = new Solution(
                problem,
                MESH,
                1,
                pair.formulation().rule(problem),
                space.field(u, new double[0]),
                space.field(force, new double[0]),
                new Solution.Effort(0, 0, 0, 0, 0));
        return Complementarity.defect(pair.formulation(), solution);
    }

    @ParameterizedTest
    @CsvSource({
        "2, 3, 5, 0",
        "1, 2, -5, 0",
        "1, 3, 0, 0",
        "2.2, 3, 0, 0.1",
        "1, 1.6, 0, 0.2",
        "1.4, 3, 5, 0.3",
        "2, 2.8, -5, 0.4"
    })
    void isThePenetrationOrTheGapUnderAForceOverTheSizeOfU(double lower, double upper, double lambda, double expected) {
        // The stabilization adds s λ to both sides, which changes the size a little.
        assertThat(defect(Pair.P1_P0, lower, upper, lambda)).isCloseTo(expected, within(1e-14 + 0.01 * expected));
        assertThat(defect(Pair.BUBBLE, lower, upper, lambda)).isCloseTo(expected, within(1e-14));
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NODAL")
    void vanishesForASolutionAndNotWithAnotherMultiplier(Pair pair) {
        Problem problem = Problem.builder()
                .load((x, y) -> -9)
                .lower((x, y) -> -0.1 - 0.1 * x * y)
                .build();
        Solution solution = pair.solve(problem, MESH);
        assertThat(Complementarity.defect(pair.formulation(), solution)).isLessThan(1e-9);
        assertThat(Complementarity.defect(pair.formulation(), solution.withMultiplier(solution.displacement())))
                .isGreaterThan(1e-3);
    }
}
