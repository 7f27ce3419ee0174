package org.obstaclefem.adaptivity.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.obstaclefem.adaptivity.AdaptiveLoop;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.TimeStepping;
import org.obstaclefem.core.notice.Notice;
import org.obstaclefem.core.plugin.Catalog;
import org.obstaclefem.problems.ProblemFile;

/** Problems with jumps, events and unusual equations, whose values are known, in a method of each family. */
class EveryFamilyTest {
    private static final Catalog CATALOG = Catalog.load();
    static final List<String> METHODS = List.of("stabilized-p2-p0", "mixed-p2", "nitsche-p2", "proximal-p2");

    /** The proximal method takes tens of solves in each step, so it joins the longer runs only with -Dslow=true. */
    static final List<String> QUICK = Boolean.getBoolean("slow") ? METHODS : METHODS.subList(0, 3);

    private final List<Notice> notices = new ArrayList<>();
    private final SolveOptions options = SolveOptions.defaults().withNotices(notices::add);

    private static ProblemFile file(String name, Map<String, String> overrides) {
        return ProblemFile.load("src/test/resources/time/" + name + ".toml", overrides);
    }

    private double value(String method, ProblemFile file, double x, double y) {
        return new TimeStepping(CATALOG.method(method))
                .solve(file.problem(), file.mesh(), options)
                .at(x, y)
                .u();
    }

    @ParameterizedTest
    @FieldSource("METHODS")
    void aPlateEndsOnAFloorThatWasRaised(String method) {
        assertThat(value(method, file("jump-floor", Map.of("steps", "7")), 0.5, 0.5))
                .isCloseTo(1, within(1e-7));
        assertThat(notices).isEmpty();
    }

    @ParameterizedTest
    @FieldSource("QUICK")
    void aCallWithADividendHasItsPrice(String method) {
        assertThat(value(method, file("jump-dividend-call", Map.of("steps", "12")), 2860, 5))
                .isCloseTo(123.60, within(0.01));
        assertThat(notices).isEmpty();
    }

    @ParameterizedTest
    @FieldSource("QUICK")
    void aBermudanPutHasItsPriceWithABriefObstacleAndWithEvents(String method) {
        ProblemFile events = ProblemFile.load("bermudan-put");
        Solution end = new TimeStepping(CATALOG.method(method))
                .solve(events.problem().withTimeSteps(40), events.mesh(), options);

        assertThat(value(method, file("jump-bermudan", Map.of("steps", "40")), 36, 0.5))
                .isCloseTo(4.3616, within(3e-3));
        assertThat(end.at(36, 0.5).u()).isCloseTo(4.3616, within(1e-3));
        assertThat(notices).isEmpty();
    }

    @ParameterizedTest
    @FieldSource("METHODS")
    void aLoadThatIsSwitchedOffLeavesItsIntegral(String method) {
        ProblemFile file = file("time-switch", Map.of());

        Solution end = new AdaptiveLoop(CATALOG.method(method))
                .options(options)
                .tolerance(1e-6)
                .solve(file.problem(), file.mesh());

        assertThat(end.at(0.5, 0.5).u()).isCloseTo(5, within(1e-6));
        assertThat(notices).isEmpty();
    }

    @ParameterizedTest
    @FieldSource("QUICK")
    void anAdaptiveToleranceHoldsInTimeToo(String method) {
        ProblemFile file = file("time-tolerance", Map.of());

        Solution end = new AdaptiveLoop(
                        CATALOG.method(method.replace("p2", "p3").replace("p0", "p1")))
                .options(options)
                .tolerance(6e-3)
                .solve(file.problem(), file.mesh());

        // The error is mostly the first mode, whose H¹ norm is 5.5 times its mass.
        assertThat(end.integrals().integralU()).isCloseTo(0.0562986, within(6e-3 / 5.5));
    }

    /** The steady layer at the outlet is 1 + 1.5 exp((x − 1)/D), and needs cells of about the size of D. */
    @ParameterizedTest
    @FieldSource("QUICK")
    void aClosedOutletFillsUpToItsCap(String method) {
        ProblemFile file = file("closed-outlet", Map.of());

        Solution end = new TimeStepping(CATALOG.method(method))
                .solve(file.problem().withTimeSteps(20), file.mesh().refine(1), options);

        assertThat(end.at(0.98, 0.02).u()).isCloseTo(1 + 1.5 * Math.exp(-2), within(5e-3));
    }

    @ParameterizedTest
    @FieldSource("QUICK")
    void unusualButWellPosedEquationsAreSolved(String method) {
        // Half the cells and a third of the steps leave an error of under 0.2%.
        Map<String, String> quick = Map.of("steps", "16", "n", "80");

        assertThat(value(method, file("negative-rate", quick), 36, 0.5)).isCloseTo(5.7951, within(6e-3));
        assertThat(value(method, file("one-way-diffusion", quick), 36, 0.5)).isCloseTo(4.4867, within(8e-3));
    }
}
