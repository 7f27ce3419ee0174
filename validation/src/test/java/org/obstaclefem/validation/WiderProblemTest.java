package org.obstaclefem.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obstaclefem.problems.ProblemFile;
import org.obstaclefem.validation.study.Plan;
import org.obstaclefem.validation.study.Rates;
import org.obstaclefem.validation.study.Run;
import org.obstaclefem.validation.study.StepResult;

/** Coefficients, flux boundaries, an upper obstacle and curved domains. */
class WiderProblemTest {
    /** u = 1 − max(x − 1/2, 0)³ (1 + y) lies on the upper obstacle for x ≤ 1/2, where λ = −(1/2 − x). */
    private static final String MANUFACTURED = """
            [parameters]
            scale = 1
            d = "max(x - 0.5, 0)"
            kappa = "scale * (1 + x*y)"
            [mesh]
            rectangle = [0, 0, 1, 1]
            cells = [4, 4]
            [equation]
            coefficient = "kappa"
            load = "kappa * 6*d*(1 + y) + scale * (y * 3*d^2*(1 + y) + x * d^3 + max(0.5 - x, 0))"
            [obstacle]
            upper = 1
            [boundary]
            value = "1 - d^3 * (1 + y)"
            [boundary.right]
            flux = "-kappa * 3*d^2 * (1 + y)"
            [exact]
            u = "1 - d^3 * (1 + y)"
            """;

    private static final String ANNULUS = """
            [mesh]
            size = 0.6
            outline = { circle = [0, 0, 2] }
            holes = [{ circle = [0, 0, 1] }]
            [equation]
            load = "2 * sin(x) * cos(y)"
            [obstacle]
            lower = -5
            [boundary]
            value = "sin(x) * cos(y)"
            [boundary.hole1]
            flux = "(y * sin(x) * sin(y) - x * cos(x) * cos(y)) / r"
            [exact]
            u = "sin(x) * cos(y)"
            """;

    @ParameterizedTest
    @ValueSource(strings = {"primal-p1", "mixed-p1", "stabilized-p1-p0", "mixed-p2", "nitsche-p2", "stabilized-p3-p1"})
    void aManufacturedSolutionConvergesAndIgnoresTheScaleOfKappa(String method) {
        int k = Runs.CATALOG.method(method).degree();
        Run run = Runs.uniform(method, Runs.file(MANUFACTURED), 4);
        Runs.assertConverges(run, k - 0.1, k + 0.1, 1.5 * Math.pow(0.02, k));
        assertThat(Rates.fitted(run, step -> step.estimateOf("total"))).isGreaterThan(k - 0.1);
        assertThat(run.last().contactForce()).isCloseTo(-0.125, within(0.02));
        StepResult scaled = Runs.uniform(method, Runs.file(MANUFACTURED.replace("scale = 1", "scale = 1e9")), 2)
                .last();
        assertThat(scaled.integralU()).isCloseTo(run.steps().get(1).integralU(), within(1e-11));
        assertThat(scaled.estimateOf("total"))
                .isCloseTo(Math.sqrt(1e9) * run.steps().get(1).estimateOf("total"), withinPercentage(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mixed-p2", "mixed-p4", "stabilized-p3-p1", "nitsche-p2", "nitsche-p4"})
    void curvedTrianglesKeepTheFullRate(String method) {
        int k = Runs.CATALOG.method(method).degree();
        Run run = Runs.uniform(method, Runs.file(ANNULUS), 3);
        Runs.assertConverges(run, k - 0.12, k + 0.35, 2 * Math.pow(0.05, k));
        assertThat(Rates.fitted(run, step -> step.estimateOf("total"))).isGreaterThan(k - 0.15);
    }

    @ParameterizedTest
    @ValueSource(strings = {"primal-p1", "mixed-p2", "stabilized-p1-p0", "stabilized-p3-p1", "nitsche-p2"})
    void withOnlyFluxBoundariesTheObstacleCarriesTheLoad(String method) {
        for (String obstacle :
                List.of("lower = '5 - r^2'\n[equation]\nload = -1", "upper = 'r^2 - 5'\n[equation]\nload = 1")) {
            ProblemFile file =
                    Runs.file("[mesh]\nrectangle = [-1, -1, 1, 1]\ncells = [6, 6]\n[boundary]\nflux = 0.1\n[obstacle]\n"
                            + obstacle);
            for (String solver : List.of("newton", "active-set")) {
                Run run = Runs.run(
                        file, new Plan(method).solvers(solver).refine(2).errors(false));
                assertThat(run.last().contactForce())
                        .isCloseTo(obstacle.startsWith("lower") ? 3.2 : -4.8, within(1e-8));
            }
        }
    }

    /** A radial flux through two materials: u = r²/κ piece by piece, with −∇·(κ∇u) = −4. */
    @Test
    void regionsHaveTheirOwnCoefficient() {
        ProblemFile file = Runs.file("""
                [mesh]
                size = 0.4
                outline = { circle = [0, 0, 2] }
                interfaces = [{ circle = [0, 0, 1] }]
                [equation]
                load = -4
                [region.interface1]
                coefficient = 1000
                [boundary]
                value = 3
                [exact]
                u = "if(r < 1, (r^2 - 1) / 1000, r^2 - 1)"
                """);
        Runs.assertConverges(Runs.uniform("stabilized-p2-p0", file, 3), 1.9, 2.6, 1e-3);
    }
}
