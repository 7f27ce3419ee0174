package org.obstaclefem.core.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.obstaclefem.InputException;

class MethodOptionsTest {
    private static List<Object> readAll(MethodOptions options) {
        options.alpha();
        List<Object> values = List.of(
                options.positive("beta", 2),
                options.number("shift", 0),
                options.integer("theta", 1, -1, 1),
                options.choice("data", "exact", "rough"));
        options.refuseUnread();
        return values;
    }

    @Test
    void readingAnOptionDeclaresIt() {
        MethodOptions options = new MethodOptions(" shift = -1.5e1,data=rough,alpha=.5");
        assertThat(readAll(options)).containsExactly(2.0, -15.0, 1, "rough");
        assertThat(options.has("shift")).isTrue();
        assertThat(options.has("beta")).isFalse();
        assertThat(options.usage())
                .containsExactly(
                        "alpha=auto|NUMBER", "beta=2|NUMBER", "shift=0|NUMBER", "theta=1|-1..1", "data=exact|rough");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "alpha=0; auto or a positive number",
                "beta=1d; a positive number",
                "beta=0,5; a decimal point",
                "shift=1e999; expected a number",
                "theta=0.5; a whole number from -1 to 1",
                "data=ruogh; did you mean 'rough'",
                "beta=1,beta=2; given twice",
                "bta=1; did you mean 'beta'"
            })
    void aBadOptionIsNamed(String text, String message) {
        assertThatThrownBy(() -> readAll(new MethodOptions(text)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
