package org.obstaclefem.core.internal.signals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.data.TimeFunction;
import org.obstaclefem.core.data.Timeline;
import org.obstaclefem.mesh.Mesh;

class BreakSearchTest {
    private static final Timeline TIMES = new Timeline(1, 10, 1, ScalarFunction.constant(0));
    private static final Mesh MESH = Mesh.rectangle(0, 0, 1, 1, 3, 3);

    private static List<Break> breaks(Problem.Builder problem) {
        return Signal.of(problem.time(TIMES).build(), MESH).stream()
                .flatMap(signals -> BreakSearch.of(signals, TIMES).stream())
                .toList();
    }

    private static ScalarFunction datum(boolean bounded, TimeFunction function, DoubleBinaryOperator special) {
        return bounded ? new Bounded(function, special, 0) : TimeFunction.of(function);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aJumpOnASmoothBackgroundIsPlacedBetweenTwoNeighbouringNumbers(boolean bounded) {
        Random random = new Random(1);
        for (int i = 0; i < 20; i++) {
            double time = i == 0 ? 0.5 : random.nextDouble(), size = Math.pow(10, random.nextDouble(-2, 3));
            ScalarFunction load =
                    datum(bounded, (x, y, t) -> Math.sin(3 * t + x) + (t < time ? 0 : size), (x, y) -> time);

            assertThat(breaks(Problem.builder().load(load)))
                    .containsExactly(new Break(Break.Kind.DATA_JUMP, Math.nextDown(time), time));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aKinkCountsInAnObstacleButNotInALoad(boolean bounded) {
        for (double time : new double[] {0.5, 0.3712}) {
            ScalarFunction ramp = datum(bounded, (x, y, t) -> Math.min(t, time) - x, (x, y) -> time);

            assertThat(breaks(Problem.builder().load(ramp))).isEmpty();
            assertThat(breaks(Problem.builder().lower(ramp))).isNotEmpty().allSatisfy(kink -> {
                assertThat(kink.kind()).isEqualTo(Break.Kind.OBSTACLE_KINK);
                assertThat(kink.before()).isCloseTo(time, within(1e-7));
            });
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFrontThatMovesIsNoBreak(boolean bounded) {
        assertThat(breaks(Problem.builder()
                        .load(datum(bounded, (x, y, t) -> x < t ? 1 : 0, (x, y) -> x))
                        .lower(datum(bounded, (x, y, t) -> Math.min(0, y - t), (x, y) -> y))))
                .isEmpty();
    }

    @Test
    void smoothDataHaveNoBreaksEvenIfTheyAreFastOrSingularAtTheStart() {
        assertThat(breaks(Problem.builder()
                        .load(TimeFunction.of((x, y, t) -> Math.sin(900 * t + y)))
                        .reaction(TimeFunction.of((x, y, t) -> 1 + 1e-16 * Math.floor(9 * t)))
                        .upper(TimeFunction.of((x, y, t) -> 2 + Math.exp(40 * t)))
                        .lower(Bounded.pulse(1, 0.4, 1e-3))))
                .isEmpty();
    }

    @Test
    void anObstacleThatStandsForAnInstantJumpsTwice() {
        ScalarFunction spike = TimeFunction.of((x, y, t) -> Math.abs(t - 0.25) < 1e-9 ? x : Double.NEGATIVE_INFINITY);

        assertThat(breaks(Problem.builder().lower(spike)))
                .extracting(Break::kind)
                .containsExactly(Break.Kind.OBSTACLE_JUMP, Break.Kind.OBSTACLE_JUMP);
    }

    @Test
    void everyJumpOfAStaircaseIsFoundOnOneBoundaryAndOnAPatch() {
        ScalarFunction stairs = TimeFunction.of((x, y, t) -> Math.floor(29.5 * t));
        ScalarFunction patch = TimeFunction.of((x, y, t) -> x > 0.7 && y > 0.7 && t > 0.6 ? 2 : 1);

        assertThat(breaks(Problem.builder().boundary("top", BoundaryCondition.flux(stairs))))
                .hasSize(29);
        assertThat(breaks(Problem.builder().capacity(patch)))
                .extracting(Break::before)
                .containsExactly(0.6);
    }
}
