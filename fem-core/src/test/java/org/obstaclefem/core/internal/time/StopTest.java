package org.obstaclefem.core.internal.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.obstaclefem.core.internal.time.Plates.ZERO;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.obstaclefem.core.data.Timeline;
import org.obstaclefem.internal.resolution.time.Break;

class StopTest {
    private static final Timeline TIMES = new Timeline(1, 1, 1, ZERO);

    private static Break jump(Break.Kind kind, double time) {
        return new Break(kind, Math.nextDown(time), time);
    }

    @Test
    void stepsTakeTheirDataFromTheirOwnSideOfAJump() {
        List<Stop> stops = Stop.of(TIMES, List.of(new Break(Break.Kind.DATA_JUMP, 0.3, Math.nextUp(0.3))));

        assertThat(stops).extracting(Stop::time).containsExactly(0.0, 0.3, 1.0);
        assertThat(new Segment(stops.get(0), stops.get(1)).dataTime(0.3)).isEqualTo(0.3);
        assertThat(new Segment(stops.get(1), stops.get(2)).dataTime(0.3)).isEqualTo(Math.nextUp(0.3));
        assertThat(stops).noneMatch(Stop::changesU);
    }

    @Test
    void aBriefObstacleActsAtOneInstantButABriefLoadIsSteppedThrough() {
        double from = 0.25 - 1e-8, to = 0.25 + 1e-8;
        List<Stop> ofObstacle =
                Stop.of(TIMES, List.of(jump(Break.Kind.OBSTACLE_JUMP, from), jump(Break.Kind.OBSTACLE_JUMP, to)));

        assertThat(ofObstacle).extracting(Stop::time).containsExactly(0.0, 0.25, 1.0);
        assertThat(ofObstacle.get(1).obstacleTimes()).containsExactly(from, to);
        assertThat(Stop.of(TIMES, List.of(jump(Break.Kind.DATA_JUMP, from), jump(Break.Kind.DATA_JUMP, to))))
                .hasSize(4);
    }

    @Test
    void anEventMeetsTheObstacleThatHoldsAfterIt() {
        Timeline times = TIMES.withEvent(before -> before, 0.3);

        assertThat(Stop.of(times, List.of(new Break(Break.Kind.OBSTACLE_JUMP, 0.3, Math.nextUp(0.3)))))
                .extracting(Stop::obstacleTimes)
                .containsExactly(List.of(), List.of(Math.nextUp(0.3)), List.of());
    }

    @Test
    void stopsAlwaysLeadFromZeroToTheEnd() {
        Random random = new Random(5);
        for (int i = 0; i < 500; i++) {
            double[] moments = random.ints(6, 0, 3)
                    .mapToDouble(half -> half / 2.0 + random.nextInt(-1, 2) * Math.pow(10, -random.nextInt(5, 17)))
                    .map(time -> Math.max(Double.MIN_NORMAL, Math.min(1, time)))
                    .toArray();
            List<Break> breaks = Arrays.stream(moments, 2, 6)
                    .mapToObj(time -> jump(List.of(Break.Kind.values()).get(random.nextInt(3)), time))
                    .toList();

            List<Stop> stops = Stop.of(TIMES.withEvent(before -> before, moments[0], moments[1]), breaks);

            assertThat(stops)
                    .extracting(Stop::time)
                    .isSorted()
                    .doesNotHaveDuplicates()
                    .startsWith(0.0)
                    .endsWith(1.0);
            assertThat(stops.stream().flatMap(stop -> stop.events().stream())).hasSize(2);
            assertThat(stops.get(stops.size() - 1).changesU()).isFalse();
        }
    }
}
