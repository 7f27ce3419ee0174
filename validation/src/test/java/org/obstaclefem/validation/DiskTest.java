package org.obstaclefem.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.problems.ProblemFile;
import org.obstaclefem.validation.study.Plan;
import org.obstaclefem.validation.study.Rates;
import org.obstaclefem.validation.study.Run;

/** The paper's experiment. */
class DiskTest {
    @ParameterizedTest
    @CsvSource({
        "disk, mixed-p1, 0.95, 1.05, 0.06, 1.35",
        "disk, stabilized-p1-p0, 0.95, 1.05, 0.065, 1.35",
        "disk, nitsche-p1, 0.95, 1.05, 0.065, 0.95",
        "disk, primal-p1, 0.95, 1.05, 0.065, 1.35",
        "disk, mixed-p2, 1.3, 1.5, 0.008, 1.3",
        "disk, stabilized-p2-p0, 1.3, 1.5, 0.008, 1.3",
        "disk-conforming, mixed-p2, 1.95, 2.05, 9e-4, 1.7",
        "disk-conforming, stabilized-p2-p0, 1.95, 2.05, 9e-4, 1.7",
        "disk-conforming, stabilized-p3-p1, 2.7, 3.1, 3e-5, 2.5"
    })
    void uniformRatesOnFiveLevels(
            String problem, String method, double least, double most, double error, double multiplierRate) {
        Run run = Runs.uniform(method, ProblemFile.load(problem), 5);
        Runs.assertConverges(run, least, most, error);
        assertThat(Rates.fitted(run, step -> step.errorOf("multiplier"))).isGreaterThan(multiplierRate);
        assertThat(run.last().contactForce()).isCloseTo(9.89861705467101, withinPercentage(0.1));
        assertThat(run.steps().subList(1, 5)).allMatch(step -> step.iterations() <= 8);
    }

    @ParameterizedTest
    @CsvSource({
        "stabilized-p2-p0, -0.95, 110, 0.4",
        "mixed-p2, -0.95, 110, 0.15",
        "nitsche-p2, -0.95, 110, 0.4",
        "stabilized-p3-p1, -1.2, 25, 0.25"
    })
    void adaptiveSlopes(String method, double slope, double errorTimesUnknowns, double leastEffectivity) {
        Run run = Runs.adaptive(method, ProblemFile.load("disk"), 50_000);
        Runs.assertConverges(run, -1.6, slope, errorTimesUnknowns / run.last().dofs());
        assertThat(run.steps())
                .allSatisfy(
                        step -> assertThat(step.estimateOf("total") / (step.errorOf("h1") + step.errorOf("multiplier")))
                                .isBetween(leastEffectivity, 2.5));
    }

    @Test
    void straightEdgesCapTheCubicRate() {
        Run run = Runs.uniform(
                "stabilized-p3-p1",
                Runs.file(ProblemFile.load("disk-conforming")
                        .text()
                        .replace("[mesh]", "[mesh]\ncurved = false")
                        .replace("value = 0", "value = 'r^2/4 - 1 + c * ln(r/2)'")),
                4);
        Runs.assertConverges(run, 2, 2.7, 2e-3);
    }

    @Test
    void theTrueErrorCanDriveRefinement() {
        Run run = Runs.run(
                ProblemFile.load("disk"),
                new Plan("stabilized-p2-p0").adaptive(4000).estimators("exact"));
        assertThat(run.last().estimateOf("total"))
                .isCloseTo(
                        Math.hypot(run.last().errorOf("h1"), run.last().errorOf("multiplier")), withinPercentage(1e-9));
        assertThat(Rates.fitted(run, step -> step.estimateOf("total"))).isLessThan(-0.9);
    }

    @Test
    void theExactSolutionMeetsTheObstacleSmoothlyAndVanishesOnTheRim() {
        ScalarFunction u = ProblemFile.load("disk").problem().exact().orElseThrow();
        double a = 0.8294147083353008;
        for (ScalarFunction f : List.of(u, u.derivative(ScalarFunction.Axis.X).orElseThrow())) {
            assertThat(f.at(a + 1e-13, 0)).isCloseTo(f.at(a - 1e-13, 0), within(1e-11));
        }
        assertThat(u.at(0, 2)).isZero();
    }
}
