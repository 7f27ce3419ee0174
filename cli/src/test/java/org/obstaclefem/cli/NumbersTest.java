package org.obstaclefem.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obstaclefem.InputException;
import org.obstaclefem.cli.internal.Numbers;

class NumbersTest {
    @Test
    void aRangeGivesTheValuesThatOneWouldType() {
        assertThat(Numbers.withRanges("0:1:11")).containsExactly(0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1);
        assertThat(Numbers.withRanges("0.3:-0.1:5")).containsExactly(0.3, 0.2, 0.1, 0, -0.1);
        assertThat(Numbers.withRanges("1e-9:3e-9:3")).containsExactly(1e-9, 2e-9, 3e-9);
    }

    @Test
    void rangesAndFormulasMixInAList() {
        assertThat(Numbers.withRanges("1/2,2:pi:2,7")).containsExactly(0.5, 2, Math.PI, 7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1:2", "1:2:3:4", "1:2:2.5", "1:2:0", "1:2:1e9", "1:x:3", "1:inf:3"})
    void aMalformedRangeIsRefused(String text) {
        assertThatThrownBy(() -> Numbers.withRanges(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("A:B:N");
    }
}
