package org.obstaclefem.core.internal.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.obstaclefem.core.internal.time.Plates.METHOD;
import static org.obstaclefem.core.internal.time.Plates.ONE;
import static org.obstaclefem.core.internal.time.Plates.ZERO;
import static org.obstaclefem.core.internal.time.Plates.decaying;
import static org.obstaclefem.core.internal.time.Plates.insulated;
import static org.obstaclefem.core.internal.time.Plates.run;

import org.junit.jupiter.api.Test;
import org.obstaclefem.InputException;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.TimeFunction;
import org.obstaclefem.core.data.Timeline;
import org.obstaclefem.mesh.Mesh;

/** Events, and the values from which a run starts. */
class ReplacementTest {
    private static final Mesh MESH = Mesh.rectangle(0, 0, 1, 1, 4, 4);

    /** Nothing diffuses, so u changes at events alone. */
    private static Plates.Run still(Timeline times) {
        return run(METHOD, insulated(times).coefficient(ScalarFunction.constant(1e-12)), MESH);
    }

    private static ScalarFunction doubled(ScalarFunction before) {
        return (x, y) -> 2 * before.at(x, y);
    }

    @Test
    void dosesDecayFromTheirTimesAndTheErrorPassesThroughThem() {
        Plates.Run run = run(decaying(
                1,
                new Timeline(1, 10, 1, ONE)
                        .withEvent(before -> TimeFunction.of((x, y, t) -> 3 * before.at(x, y) + t), 0.33, 0.8)));
        double exact = (3 * (3 * Math.exp(-0.33) + 0.33) * Math.exp(-0.47) + 0.8) * Math.exp(-0.2);

        assertThat(run.times()).contains(0.33, 0.8);
        assertThat(run.u()).isCloseTo(exact, withinPercentage(0.2));
        assertThat(run.estimate()).isCloseTo(Math.abs(run.u() - exact), withinPercentage(40));
    }

    @Test
    void eventsActAtTheStartAtTheEndAndInTheirOrder() {
        Timeline times = new Timeline(0.3, 2, 1, ONE)
                .withEvent(ReplacementTest::doubled, 0, 0.1, 3 * 0.1)
                .withEvent(before -> (x, y) -> before.at(x, y) + 1, 0.1);
        Plates.Run run = run(insulated(times));

        assertThat(run.u()).isCloseTo(10, within(1e-9));
        assertThat(run.times()).isSorted().endsWith(0.3);
    }

    @Test
    void anEventMayTakeUFromOtherPlacesButNotFromOutsideTheMesh() {
        Timeline times = new Timeline(1, 1, 1, (x, y) -> x * x);

        assertThat(still(times.withEvent(before -> (x, y) -> before.at(1 - y, x), 0.5))
                        .u())
                .isCloseTo(0.49, within(1e-6));
        assertThatThrownBy(() -> still(times.withEvent(before -> (x, y) -> before.at(x - 0.1, y), 0.5)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("the event at t = 0.5", "outside the mesh");
        assertThatThrownBy(() -> still(times.withEvent(before -> (x, y) -> Double.NaN, 0.5)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("u after the event at t = 0.5");
    }

    @Test
    void anEventCannotLeaveUBeyondAnObstacle() {
        Plates.Run run = run(insulated(new Timeline(1, 2, 1, ONE).withEvent(before -> ScalarFunction.constant(-5), 0.5))
                .load(ONE)
                .lower(ZERO));

        assertThat(run.u()).isCloseTo(0.5, within(1e-9));
    }

    @Test
    void aKinkThatAnEventMakesAtTheEndLeavesNoRipples() {
        Solution end = still(new Timeline(1, 1, 1, (x, y) -> x)
                        .withEvent(before -> (x, y) -> Math.max(before.at(x, y), 0.3 + 0.5 * x), 1))
                .end();

        assertThat(end.at(0.75, 0.5).u()).isCloseTo(0.75, within(1e-9));
        assertThat(end.at(0.4, 0.5).u()).isCloseTo(0.5, within(1e-9));
    }

    @Test
    void theFunctionBeforeAnEventGivesItsRangeOnABox() {
        Solution end = still(new Timeline(1, 1, 1, (x, y) -> x + y)).end();
        Before before = new Before(end, end.displacement());

        assertThat(before.bounds(0.1, 0.2, 0.5, 0.9).orElseThrow().high()).isCloseTo(1.4, within(1e-6));
        assertThat(before.bounds(2, 2, 3, 3)).isEmpty();
    }

    @Test
    void anInitialValueBeyondAnObstacleIsRefused() {
        Timeline times = new Timeline(1, 1, 1, ONE);

        assertThatThrownBy(() -> run(insulated(times).upper(ZERO))).hasMessageContaining("is above the upper obstacle");
        assertThatThrownBy(() -> run(insulated(times)
                        .boundary("top", BoundaryCondition.flux(ZERO).withLower((x, y) -> 2))))
                .hasMessageContaining("is below the boundary's lower obstacle");
    }
}
