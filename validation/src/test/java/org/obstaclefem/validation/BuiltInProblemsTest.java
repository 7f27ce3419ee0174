package org.obstaclefem.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.obstaclefem.core.Solution;
import org.obstaclefem.problems.ProblemFile;
import org.obstaclefem.validation.study.Run;

class BuiltInProblemsTest {
    @Test
    void ball() {
        Errors errors = Errors.of(Runs.solve("primal-p1", ProblemFile.load("ball"), 4));
        assertThat(errors.maxVertex()).isCloseTo(9.340e-5, withinPercentage(0.1));
        assertThat(errors.h1()).isCloseTo(1.724e-2, withinPercentage(0.1));
    }

    @Test
    void lshape() {
        Run run = Runs.adaptive("stabilized-p2-p0", ProblemFile.load("lshape"), 50_000);
        Runs.assertConverges(run, -1.2, -0.95, 2e-3);
        // The excess energy is about half the squared error.
        assertThat(run.last().energy()).isCloseTo(-0.69148441738, within(4e-6));
    }

    @Test
    void quartic() {
        // λ jumps at the rim of the contact set, so the rate sinks from 2 towards 1.5.
        Runs.assertConverges(Runs.uniform("mixed-p2", ProblemFile.load("quartic"), 4), 1.5, 2, 4e-3);
    }

    @Test
    void torsion() {
        assertThat(Runs.solve("primal-p1", ProblemFile.load("torsion"), 0)
                        .integrals()
                        .energy())
                .isCloseTo(-0.418088, within(5e-7));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mixed-p2", "stabilized-p2-p0", "nitsche-p2"})
    void bearing(String method) {
        assertThat(Runs.solve(method, ProblemFile.load("bearing"), 1)
                        .integrals()
                        .energy())
                .isCloseTo(-0.1806, within(5e-5));
    }

    @Test
    void dam() {
        Solution solution = Runs.solve("primal-p1", ProblemFile.load("dam"), 0);
        assertThat(solution.at(4, 4).u()).isCloseTo(146.570291708, within(1e-9));
        assertThat(solution.at(8, 12).u()).isCloseTo(24.9879316043, within(1e-9));
        assertThat(solution.at(4, 20).u()).isCloseTo(2.53716015238, within(1e-9));
    }

    static Stream<String> methods() {
        return Stream.of(
                "primal-p1",
                "penalty-p2",
                "mixed-p1",
                "mixed-p2",
                "mixed-p3",
                "mixed-p4",
                "stabilized-p1-p0",
                "stabilized-p1-p1",
                "stabilized-p2-p0",
                "stabilized-p3-p1",
                "stabilized-p4-p2",
                "nitsche-p1",
                "nitsche-p2",
                "nitsche-p3");
    }

    @ParameterizedTest
    @MethodSource("methods")
    void degenerate(String method) {
        int k = Runs.CATALOG.method(method).degree();
        Run run = Runs.uniform(method, ProblemFile.load("degenerate", Map.of("cells", "2")), 5);
        if (k < 4) {
            Runs.assertConverges(run, k - 0.15, k + 0.35, 2 * Math.pow(0.07, k));
        } else {
            assertThat(run.last().errorOf("h1")).isLessThan(1e-9);
        }
        // The exact λ is zero, so the force is all error and must fall with the mesh size.
        assertThat(run.last().contactForce())
                .isBetween(0.0, 4 * Math.pow(run.last().h(), k));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void spiral(String method) {
        Run run = Runs.uniform(method, ProblemFile.load("spiral", Map.of("cells", "2")), 5);
        assertThat(run.last().iterations()).isLessThan(20);
        assertThat(run.last().contactArea()).isBetween(0.01, 0.8);
    }
}
