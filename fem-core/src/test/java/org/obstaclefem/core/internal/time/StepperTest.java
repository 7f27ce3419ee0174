package org.obstaclefem.core.internal.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.obstaclefem.core.internal.time.Plates.METHOD;
import static org.obstaclefem.core.internal.time.Plates.ONE;
import static org.obstaclefem.core.internal.time.Plates.SQUARE;
import static org.obstaclefem.core.internal.time.Plates.ZERO;
import static org.obstaclefem.core.internal.time.Plates.decaying;
import static org.obstaclefem.core.internal.time.Plates.insulated;
import static org.obstaclefem.core.internal.time.Plates.run;
import static org.obstaclefem.core.internal.time.Plates.watched;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.data.TimeError;
import org.obstaclefem.core.data.TimeFunction;
import org.obstaclefem.core.data.Timeline;
import org.obstaclefem.core.notice.Notice;
import org.obstaclefem.mesh.Mesh;

/** The estimate of the error, against closed forms. */
class StepperTest {
    @Test
    void theErrorIsOfSecondOrderAndTheEstimateFollowsIt() {
        Plates.Run coarse = run(decaying(2, new Timeline(1, 20, 2, ONE)));
        Plates.Run fine = run(decaying(2, new Timeline(1, 40, 2, ONE)));
        double coarseError = Math.abs(coarse.u() - Math.exp(-2)), fineError = Math.abs(fine.u() - Math.exp(-2));

        assertThat(coarseError / fineError).isCloseTo(4, within(0.3));
        assertThat(fineError).isLessThan(5e-4);
        assertThat(coarse.estimate()).isCloseTo(coarseError, withinPercentage(20));
        assertThat(fine.estimate()).isCloseTo(fineError, withinPercentage(10));
        assertThat(fine.notices()).isEmpty();
    }

    /** A stabilized method weighs the time derivative by 0.99, which must not add up over the steps. */
    @Test
    void theEstimateDoesNotDriftOverManySteps() {
        Plates.Run run = run(decaying(1, new Timeline(1, 500, 1, ONE)));

        assertThat(run.estimate()).isCloseTo(Math.abs(run.u() - Math.exp(-1)), withinPercentage(35));
    }

    @Test
    void theEnergyNormOfADecayingModeIsItsEigenvalueTimesTheL2Norm() {
        Plates.Run run = run(
                METHOD,
                insulated(new Timeline(0.1, 4, 1, (x, y) -> Math.cos(Math.PI * x))),
                Mesh.rectangle(0, 0, 1, 1, 8, 1));
        TimeError error = run.end().timeError().orElseThrow();

        assertThat(error.energy().orElseThrow())
                .isCloseTo(Math.sqrt(Math.PI * Math.PI + 10) * error.l2(), withinPercentage(1));
        assertThat(error.largestNorm()).isCloseTo(Math.sqrt(0.5), withinPercentage(1));
    }

    @Test
    void contactWipesTheErrorOut() {
        Plates.Run run = run(decaying(2, new Timeline(1, 10, 1, ONE)).lower(ScalarFunction.constant(0.5)));

        assertThat(run.u()).isCloseTo(0.5, within(1e-9));
        assertThat(run.estimate()).isLessThan(1e-7);
    }

    /** The differences of u cancel over the run, so only the load itself shows this error. */
    @Test
    void aLoadThatFallsSteeplyWithinAStepDrawsANotice() {
        Plates.Run run = run(insulated(new Timeline(1, 10, 1, ZERO))
                .load(TimeFunction.of((x, y, t) -> 5 - 5 * Math.tanh((t - 0.51) / 3e-3))));

        assertThat(run.estimate()).isCloseTo(Math.abs(run.u() - 5.1), withinPercentage(30));
        assertThat(run.notices()).singleElement().satisfies(notice -> {
            assertThat(notice.kind()).isEqualTo(Notice.Kind.TIME_ERROR);
            assertThat(notice.size()).hasValue(run.estimate());
        });
    }

    @Test
    void soDoesAFluxAndALoadThatIsSingularAtTheStart() {
        Timeline times = new Timeline(1, 10, 1, ZERO);
        ScalarFunction flux = TimeFunction.of((x, y, t) -> 5 - 5 * Math.tanh((t - 0.51) / 3e-3));

        Plates.Run ofFlux = run(insulated(times).boundary("top", BoundaryCondition.flux(flux)));
        Plates.Run singular = run(insulated(times).load(TimeFunction.of((x, y, t) -> 1 / Math.sqrt(t))));

        assertThat(ofFlux.estimate()).isCloseTo(Math.abs(ofFlux.u() - 5.1), withinPercentage(30));
        assertThat(singular.estimate()).isCloseTo(Math.abs(singular.u() - 2), withinPercentage(50));
    }

    @Test
    void aFailedSolveForTheEstimateLosesNoResult() {
        Set<Double> times = new HashSet<>(List.of(0.25, 0.5, 0.75, 1.0));
        Method once = watched(problem -> {
            if (!times.remove(problem.time().orElseThrow())) {
                throw new SolveException("gave up");
            }
        });
        Timeline four = new Timeline(1, 4, 1, ONE);

        Plates.Run run = run(once, decaying(1, four), SQUARE);

        assertThat(run.u()).isCloseTo(run(decaying(1, four)).u(), within(1e-12));
        assertThat(run.estimate()).isGreaterThan(Math.abs(run.u() - Math.exp(-1)));
    }
}
