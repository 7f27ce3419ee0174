package org.obstaclefem.core.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.obstaclefem.InputException;
import org.obstaclefem.core.ScalarFunction;

class TimelineTest {
    private static final ScalarFunction ZERO = ScalarFunction.constant(0);

    @Test
    void gradedTimesEndExactly() {
        Timeline times = new Timeline(0.3, 4, 2, ZERO);
        assertThat(List.of(times.time(0), times.time(2), times.time(4))).containsExactly(0.0, 0.075, 0.3);
    }

    @Test
    void aFunctionOfTimeStandsForItsStartUntilItIsGivenATime() {
        ScalarFunction f = TimeFunction.of((x, y, t) -> x + 10 * y + 100 * t);
        assertThat(List.of(f.at(1, 2), f.atTime(3).at(1, 2), f.valueInTime(1, 2, 3)))
                .containsExactly(21.0, 321.0, 321.0);
    }

    @Test
    void refiningKeepsTheEvents() {
        Timeline given = new Timeline(1, 10, 2, ZERO).withEvent(before -> before, 0.5, 1);
        Timeline chosen = Timeline.toTolerance(1, 1e-3, ZERO).withEvent(before -> before, 0.5);

        assertThat(given.refined(2.5)).isEqualTo(new Timeline(1, 25, 2, ZERO, 0, given.events()));
        assertThat(chosen.refined(2)).isEqualTo(new Timeline(1, 0, 1, ZERO, 2.5e-4, chosen.events()));
        assertThat(chosen.refined(1e9).tolerance()).isEqualTo(Timeline.LEAST_TOLERANCE);
        assertThat(chosen.withSteps(7)).isEqualTo(new Timeline(1, 7, 1, ZERO, 0, chosen.events()));
        assertThatThrownBy(() -> chosen.time(1)).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void badInputIsRefusedWithItsCause() {
        assertRefused(() -> new Timeline(0, 1, 1, ZERO), "the end time is 0");
        assertRefused(() -> new Timeline(1, 0, 1, ZERO), "the number of time steps is 0");
        assertRefused(() -> new Timeline(1, 1, 5, ZERO), "the grading of the time steps is 5");
        assertRefused(() -> new Timeline(1, 5, 1, ZERO, 1e-3, List.of()), "both steps and a tolerance");
        assertRefused(() -> Timeline.toTolerance(1, 0, ZERO), "between 0 and 1");
        assertRefused(() -> Timeline.toTolerance(1, 1e-15, ZERO), "rounding");
        assertRefused(() -> new Timeline(1, 1, 1, ZERO).withEvent(u -> u, 1.5), "t = 1.5 is outside the time");
        assertRefused(() -> new Timeline(1, 1, 1, ZERO).withEvent(u -> u, Double.NaN), "outside the time");
    }

    private static void assertRefused(ThrowingCallable call, String cause) {
        assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContaining(cause);
    }
}
