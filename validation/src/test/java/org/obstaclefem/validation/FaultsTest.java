package org.obstaclefem.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.obstaclefem.InputException;
import org.obstaclefem.problems.ProblemFile;
import org.obstaclefem.validation.study.Plan;
import org.obstaclefem.validation.study.Run;
import org.obstaclefem.validation.study.StepResult;

/** Ordinary problems on which a method can be silently wrong. */
class FaultsTest {
    private static Run solve(ProblemFile file, String method) {
        return Runs.uniform(method, file, 1);
    }

    @Test
    void adaptivityFindsAPinAndANarrowLoad() {
        assertThat(Runs.adaptive("stabilized-p2-p0", Runs.fault("pin"), 15_000)
                        .last()
                        .contactForce())
                .isCloseTo(0.279996, withinPercentage(0.2));
        Run load = Runs.run(
                Runs.fault("narrow-load"),
                new Plan("stabilized-p2-p0").adaptive(8000).probe(0.43, 0.59));
        assertThat(load.last().probes().get(0).u()).isCloseTo(-0.3, within(1e-5));
        assertThat(load.last().contactForce()).isCloseTo(0.681, within(1e-3));
        assertThat(load.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        [obstacle];lower = 'if(abs(x - 0.31) < 1e-4 && abs(y - 0.5) < 0.3, 0.2, -inf)' | lower obstacle | near (0.3
        [obstacle];upper = '1 - 2*exp(-((x - 0.31)^2 + (y - 0.62)^2)/1e-7)' | upper obstacle | near (0.3
        [equation];load = 'if(abs(y - 0.4 - 0.1*x) < 1e-4, 1e4, 0)' | load | near (
        [boundary];value = 'exp(-(x - 0.31)^2/1e-7)' | boundary value | near (0.3
        [boundary.top];flux = 'exp(-(x - 0.31)^2/1e-7)*1e3' | boundary flux | near (0.3
        [obstacle];lower = '0.2 - 1e5*((x - 0.31)^2 + (y - 0.77)^2)' | lower obstacle | near (0.3
        [obstacle];upper = 'min(5, 1e9*((x - 0.31)^4 + (y - 0.77)^4) - 0.2)' | upper obstacle | near (0.3
        [boundary.top];lower = '0.2 - 1e6*(x - 0.32)^2' | boundary's lower obstacle | near (0.3
        [equation];load = -1e3;[obstacle];lower = 'if(max(abs(x - 0.503), abs(y - 0.503)) < 0.02, -1, 0)' | lower obstacle | near (0.
        [boundary];value = 'x';[equation];coefficient = 'if(abs(x - 0.31) < 1e-4, 1e-3, 1)' | coefficient | near (0.3
        [boundary];value = 'x';[equation];coefficient = 'if(abs(x - 0.31) < 1e-4, 1e-6, 1)' | coefficient | near (0.3
        """)
    void aFeatureBetweenThePointsDrawsAWarningAndCountsInTheEstimate(String tables, String datum, String place) {
        Run run = solve(
                Runs.file("[mesh]\nrectangle = [0, 0, 1, 1]\ncells = [4, 4]\n" + tables.replace(';', '\n')),
                "stabilized-p2-p0");
        assertThat(run.warnings())
                .singleElement()
                .asString()
                .contains("the mesh misses a feature of the " + datum, place);
        assertThat(run.last().estimateOf("unresolved")).isGreaterThan(0.1);
    }

    /** The strip carries as much as the rest, so ∫u is near 1/12 + 1/8. No one triangle's share would be worth a word. */
    @ParameterizedTest
    @CsvSource({"8, 0.513, 0.002", "96, 0.50015, 0.00005"})
    void aLineLoadDrawsAWarningWhetherThePointsHitItOrMissIt(int cells, double place, double width) {
        Run run = solve(
                Runs.file("[mesh]\nrectangle = [0, 0, 1, 1]\ncells = [" + cells + ", " + cells
                        + "]\n[equation]\nload = '1 + if(abs(x - " + place + ") < " + width + ", 0.5/" + width
                        + ", 0)'\n[boundary.top]\nflux = 0\n[boundary.bottom]\nflux = 0"),
                "nitsche-p1");

        assertThat(Math.abs(run.last().integralU() - 1.0 / 12 - 1.0 / 8)).isGreaterThan(0.1);
        assertThat(run.warnings()).singleElement().asString().contains("misses a feature of the load", "near (0.5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"if(x + 0.3*y < 0.53, 1, -1)", "if(r < 0.7, 1, 0)", "abs(x - 0.37) + sqrt(abs(y - 0.3))"})
    void anOrdinaryJumpOrKinkInTheLoadDrawsNoWarning(String load) {
        ProblemFile file =
                Runs.file("[mesh]\nrectangle = [0, 0, 1, 1]\ncells = [6, 6]\n[equation]\nload = '" + load + "'");

        assertThat(Runs.uniform("stabilized-p2-p0", file, 3).warnings()).isEmpty();
    }

    /** The whole load of 1 must leave through the patch, which lies between the coarse mesh's midpoints. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        [boundary.bottom];transfer = 'patch' | 10*(abs(x - 0.5) < 1/16) | { integrand = 'patch*u', over = 'bottom' }
        reaction = 'patch' | 1e3*(max(abs(x - 0.5), abs(y - 0.5)) < 1/32) | 'patch*u'
        """)
    void aSmallPatchOfTransferOrReactionHoldsTheMembrane(String table, String patch, String outflow) {
        ProblemFile file = Runs.file("[parameters]\npatch = '" + patch
                + "'\n[mesh]\nrectangle = [0, 0, 1, 1]\ncells = [4, 4]\n[obstacle]\nupper = 10\n[boundary]\nflux = 0"
                + "\n[quantities]\nq = " + outflow + "\n[equation]\nload = 1\n" + table.replace(';', '\n'));

        StepResult step = Runs.uniform("stabilized-p2-p0", file, 4).last();

        assertThat(step.contactForce()).isZero();
        assertThat(step.quantityOf("q")).isCloseTo(1, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ball",
                "disk",
                "quartic",
                "torsion",
                "bearing",
                "dam",
                "lshape",
                "ellipse",
                "signorini",
                "degenerate"
            })
    void smoothDataDrawNoWarningAndNoRefinement(String name) {
        Run run = solve(ProblemFile.load(name), "stabilized-p2-p0");
        assertThat(run.warnings()).isEmpty();
        assertThat(run.last().estimateOf("unresolved"))
                .isLessThan(1e-3 * run.last().estimateOf("total"));
    }

    /** The force F on a disk of radius a balances 4 k π a², and u(a) = F/2π ln(R/a) with the square's R = 0.53935. */
    @ParameterizedTest
    @ValueSource(strings = {"residual", "guaranteed"})
    void adaptivityFindsTheTipOfASmoothNeedle(String estimator) {
        ProblemFile needle = Runs.file(
                "[mesh]\nrectangle = [0, 0, 1, 1]\ncells = [7, 5]\n[obstacle]\nlower = '0.1 - 1e5*((x - 0.5)^2 + (y - 0.5)^2)'");
        double squared = 1e-7;
        for (int i = 0; i < 20; i++) {
            squared = 0.1 / (1e5 * (1 + Math.log(0.53935 * 0.53935 / squared)));
        }
        assertThat(Runs.run(
                                needle,
                                new Plan("stabilized-p2-p0")
                                        .estimators(estimator)
                                        .adaptive(4000))
                        .last()
                        .contactForce())
                .isCloseTo(4e5 * Math.PI * squared, withinPercentage(0.5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        [equation];load = 'if(abs(t - 0.437) < 0.001, 500, 0)' | load | near t = 0.43
        [equation];load = 'if(abs(t - 0.9) < 0.001, 500, 0)' | load | near t = 0.9
        [obstacle];lower = 'exp(-(t - 0.437)^2/1e-6) - 0.5 - r' | lower obstacle | near t = 0.43
        [boundary];value = 'sin(20*pi*t)' | boundary value | near t = 0.
        [boundary.top];flux = '100*exp(-(t - 0.25)^2/1e-5)' | boundary flux | near t = 0.2
        [equation];load = 'if(t > 0.437, 5, 0) + sin(2*pi*t)' | |
        [boundary];value = 'if(t > 0.5, 1, 0)' | |
        [equation];load = 1;[obstacle];lower = 'exp(-(t - 0.437)^2/1e-6) - 5' | |
        """)
    void aPulseBetweenTheTimeStepsDrawsAWarning(String tables, String datum, String time) {
        Run run = solve(
                Runs.file("[mesh]\nrectangle = [0, 0, 1, 1]\ncells = [4, 4]\n[time]\nend = 1\nsteps = 10\ninitial = 0\n"
                        + tables.replace(';', '\n')),
                "stabilized-p2-p0");
        if (datum == null) {
            assertThat(run.warnings()).isEmpty();
        } else {
            assertThat(run.warnings())
                    .singleElement()
                    .asString()
                    .contains("do not resolve a feature of the " + datum, time);
        }
    }

    /** The solution is 1 + x. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        'u*exp(-((x - 0.3)^2 + (y - 0.2)^2)/1e-4)/(pi*1e-4)' | 1.3
        'ux*if((x - 0.3)^2 + (y - 0.2)^2 < 1e-4, 1e4/pi, 0)' | 1
        'u*if(x + y < 0.9, 1, 0)' | 0.5265
        { integrand = 'u*if(abs(x - 0.31) < 0.001, 500, 0)', over = 'top' } | 1.31
        """)
    void aNarrowOrJumpingIntegrandIsResolved(String quantity, double value) {
        ProblemFile file = Runs.file(
                "[mesh]\nrectangle = [0, 0, 1, 1]\ncells = [4, 4]\n[boundary]\nvalue = '1 + x'\n[quantities]\nq = "
                        + quantity);
        assertThat(solve(file, "stabilized-p2-p0").last().quantityOf("q")).isCloseTo(value, within(1e-4));
    }

    /** The exact ∫u is 5.5, since the load is c (5 + x). */
    @Test
    void aReactionThatRoundingHidesDrawsAWarning() {
        String text =
                "[mesh]\nrectangle = [0, 0, 1, 1]\ncells = [16, 16]\n[boundary]\nflux = 0\n[equation]\nreaction = 'c'\nload = 'c*(5 + x)'\n[parameters]\nc = ";
        Run weak = solve(Runs.file(text + "1e-7"), "stabilized-p2-p0");
        Run lost = solve(Runs.file(text + "3e-11"), "stabilized-p2-p0");

        assertThat(weak.last().integralU()).isCloseTo(5.5, within(1e-4));
        assertThat(weak.warnings()).isEmpty();
        assertThat(lost.warnings()).singleElement().asString().contains("rounding hides it");
    }

    /**
     * The total load is −1/2, but the flow weighs it by exp(−10 x). Contact ends at the a for which the weighted load
     * beyond it vanishes, and λ = −1 up to there.
     */
    @Test
    void underAFlowTheLoadUpstreamDecidesWhichObstacleCarriesTheMembrane() {
        ProblemFile file = Runs.file(
                "[mesh]\nrectangle = [0, 0, 1, 1]\ncells = [16, 4]\n[boundary]\nflux = 0\n[equation]\nvelocity = [10, 0]\nload = 'if(x < 0.25, 1, -1)'\n[obstacle]\nlower = 0\nupper = 1");
        double a = -Math.log(2 * Math.exp(-2.5) - Math.exp(-10)) / 10;

        assertThat(Runs.uniform("nitsche-p2", file, 3).last().contactForce()).isCloseTo(-a, within(1e-3));
    }

    /** Over the hollow u solves Poisson's equation on a square, where ∫u = 0.035144 f a⁴. */
    @ParameterizedTest
    @ValueSource(strings = {"stabilized-p2-p0", "mixed-p2", "nitsche-p2"})
    void adaptingToAToleranceFindsAHollowUnderTheContact(String method) {
        ProblemFile file = Runs.file(
                "[mesh]\nrectangle = [0, 0, 1, 1]\ncells = [8, 8]\n[equation]\nload = -100\n[obstacle]\nlower = 'if(max(abs(x - 0.503), abs(y - 0.503)) < 0.02, -inf, 0)'");

        Run run = Runs.run(file, new Plan(method).adaptive(8000).tolerance(0.01));

        assertThat(run.last().integralU()).isCloseTo(-3.5144 * Math.pow(0.04, 4), withinPercentage(10));
    }

    /** One grid point stands out, and only the last sixth of its height reaches the membrane. */
    @Test
    void theTipOfASpikeInGriddedDataIsFound(@TempDir Path folder) throws IOException {
        Path grid = Files.writeString(
                folder.resolve("spike.asc"),
                "ncols 201\nnrows 201\nxllcenter 0\nyllcenter 0\ncellsize 0.005\n" + "0 ".repeat(71 * 201 + 103) + "1.2"
                        + " 0".repeat(130 * 201 - 104));
        ProblemFile file = Runs.file("[mesh]\nrectangle = [0, 0, 1, 1]\ncells = [8, 8]\n[data.bed]\nfile = '" + grid
                + "'\n[obstacle]\nlower = 'bed(x, y) - 1'");

        Run run = solve(file, "stabilized-p2-p0");

        assertThat(run.warnings()).singleElement().asString().contains("misses a feature", "near (0.51");
        assertThat(run.last().maxPenetration()).isBetween(0.15, 0.2);
    }

    @Test
    void roundingIsNoPenetrationWhereTheWholeMembraneRests() {
        Run run = solve(
                Runs.file(
                        "[mesh]\nrectangle = [0, 0, 1, 1]\ncells = [8, 8]\n[equation]\nload = -1\n[obstacle]\nlower = 0"),
                "stabilized-p2-p0");

        assertThat(run.last().contactForce()).isCloseTo(1, within(1e-12));
        assertThat(run.warnings()).isEmpty();
    }

    @Test
    void anObstacleOnALineIsNamed() {
        Run run = Runs.adaptive("stabilized-p2-p0", Runs.fault("edge-obstacle"), 1000);
        assertThat(run.warnings()).singleElement().asString().contains("only along a line", "[boundary.NAME]");
        assertThat(run.last().estimateOf("total")).isGreaterThan(0.3);
        for (String line : List.of("x == 0.3", "r == 0.5")) {
            assertThat(solve(
                                    Runs.file(
                                            "[mesh]\nrectangle = [-1, -1, 1, 1]\ncells = [3, 3]\n[obstacle]\nlower = 'if("
                                                    + line + " && abs(y) < 0.6, 1, -1)'"),
                                    "mixed-p2")
                            .warnings())
                    .as(line)
                    .singleElement()
                    .asString()
                    .contains("only along a line");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"stabilized-p2-p0", "nitsche-p2", "mixed-p2"})
    void aLargeOffsetChangesNothing(String method) {
        StepResult step = solve(Runs.fault("offset"), method).last();
        assertThat(step.contactForce()).isCloseTo(0.5, within(1e-6));
        assertThat(step.contactArea()).isCloseTo(0.25, within(1e-9));
        assertThat(step.estimateOf("total")).isLessThan(1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"stabilized-p1-p0", "nitsche-p1", "penalty-p1"})
    void stretchedTrianglesHoldTheMembrane(String method) {
        Run run = Runs.run(Runs.fault("strip"), new Plan(method).probe(50, 0.5));
        assertThat(run.last().probes().get(0).u()).isCloseTo(0.3, within(5e-4));
        assertThat(run.last().contactForce()).isCloseTo(147.018, withinPercentage(0.05));
        assertThat(run.warnings()).isEmpty();
        Run soft = solve(Runs.fault("strip"), method + ":alpha=0.01");
        assertThat(soft.last().maxPenetration()).isGreaterThan(0.25);
        assertThat(soft.warnings()).singleElement().asString().contains("passes an obstacle");
    }

    @Test
    void aPunchWorksWithInterpolatedData() {
        Run run = Runs.uniform("nitsche-p2:data=interpolated", Runs.fault("punch"), 3);
        assertThat(run.last().contactForce()).isCloseTo(1.04374, withinPercentage(1));
        assertThat(run.last().energy()).isCloseTo(0.104374, withinPercentage(1.5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"primal-p1", "stabilized-p2-p0", "nitsche-p2"})
    void howFarAnUntouchedObstacleIsChangesNothing(String method) {
        StepResult near = Runs.adaptive(method, Runs.fault("punch"), 3000).last();
        for (String far : List.of("-1e10", "-inf")) {
            StepResult step =
                    Runs.adaptive(method, Runs.fault("punch", "far", far), 3000).last();
            assertThat(step.estimateOf("total")).isCloseTo(near.estimateOf("total"), withinPercentage(1e-6));
            assertThat(step.contactForce()).isCloseTo(near.contactForce(), withinPercentage(1e-6));
        }
    }

    @Test
    void aFarObstacleDoesNotHideThatThereIsNoSolution() {
        assertThatThrownBy(() -> solve(Runs.fault("no-solution"), "mixed-p2"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("above the boundary value", "giving it a flux");
    }
}
