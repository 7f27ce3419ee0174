package org.obstaclefem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckCommandTest {
    @ParameterizedTest
    @CsvSource({
        "--solver tnnmg, solver, singular C",
        "active-set, solver, bounds",
        "--estimator residual, estimator, locality",
        "--refiner red-green, refiner, angles",
        "bisection, refiner, ancestry"
    })
    void eachKindOfPartMeetsItsOwnContract(String words, String kind, String check) throws IOException {
        Outcome outcome = Outcome.of("check --json " + words);
        assertThat(outcome.status()).isZero();
        assertThat(outcome.json().get("kind").asText()).isEqualTo(kind);
        assertThat(outcome.json().get("checks").findValuesAsText("check")).contains(check);
    }

    @Test
    void aBrokenContractSaysWhyAndFails() {
        Outcome outcome = Outcome.of("check penalty-p1:alpha=100");
        assertThat(outcome.status()).isEqualTo(Main.SOLVE_FAILED);
        assertThat(outcome.out())
                .contains("FAIL  rate in contact", "the contact is too soft")
                .endsWith("breaks the contract\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"check", "check mixed-p1 --refiner bisection"})
    void itTakesOnePartAtATime(String words) {
        assertThat(Outcome.of(words).err()).contains("expected one part to check");
    }
}
