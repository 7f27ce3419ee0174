package org.obstaclefem.core.internal.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.obstaclefem.core.internal.time.Plates.ONE;
import static org.obstaclefem.core.internal.time.Plates.decaying;
import static org.obstaclefem.core.internal.time.Plates.insulated;
import static org.obstaclefem.core.internal.time.Plates.run;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obstaclefem.core.data.TimeFunction;
import org.obstaclefem.core.data.Timeline;

class GivenStepsTest {
    @ParameterizedTest
    @ValueSource(doubles = {1, 2, 3})
    void aSmoothProblemTakesPlainBdf2OnTheGivenTimes(double grading) {
        Timeline times = new Timeline(1, 12, grading, ONE);
        double last = 1, beforeLast = 1;
        for (int n = 1; n <= 12; n++) {
            double length = times.time(n) - times.time(n - 1);
            double ratio = n == 1 ? 0 : length / (times.time(n - 1) - times.time(n - 2));
            double w = ratio > 3.5 ? 0 : ratio;
            double load = Math.cos(5 * times.time(n));
            double next = (load + ((1 + w) * last - w * w / (1 + w) * beforeLast) / length)
                    / (2 + (1 + 2 * w) / ((1 + w) * length));
            beforeLast = last;
            last = next;
        }

        Plates.Run run = run(decaying(2, times).load(TimeFunction.of((x, y, t) -> Math.cos(5 * t))));

        assertThat(run.times())
                .isEqualTo(IntStream.rangeClosed(1, 12).mapToObj(times::time).toList());
        assertThat(run.u()).isCloseTo(last, within(1e-12));
    }

    @Test
    void afterAStopTheStepsDoubleUntilTheyMeetTheGivenTimes() {
        Plates.Run run = run(insulated(new Timeline(1, 2, 1, ONE).withEvent(before -> before, 0.5)));

        assertThat(run.times()).containsExactly(0.03125, 0.0625, 0.125, 0.25, 0.5, 0.53125, 0.5625, 0.625, 0.75, 1.0);
    }

    @Test
    void anyStopsAreSteppedOntoWithFewStepsThatGrowGently() {
        Random random = new Random(3);
        for (int i = 0; i < 300; i++) {
            Timeline times = new Timeline(1, random.nextInt(1, 40), random.nextDouble(1, 3), ONE)
                    .withEvent(
                            before -> before,
                            random.doubles(random.nextInt(1, 6)).toArray());
            List<Stop> stops = Stop.of(times, List.of());
            GivenSteps pace = new GivenSteps(times);
            int count = 0;
            for (int s = 1; s < stops.size(); s++) {
                Segment segment = new Segment(stops.get(s - 1), stops.get(s));
                pace.begin(segment);
                double now = segment.from().time();
                for (; now < segment.to().time(); count++) {
                    double next = pace.propose(now, segment);
                    assertThat(next - now)
                            .isPositive()
                            .isLessThanOrEqualTo(
                                    1.25 * Math.max(now - segment.from().time(), segment.length() / 16));
                    now = next;
                }
                assertThat(now).isEqualTo(segment.to().time());
            }
            assertThat(count).isLessThan(times.steps() + 8 * stops.size());
        }
    }
}
