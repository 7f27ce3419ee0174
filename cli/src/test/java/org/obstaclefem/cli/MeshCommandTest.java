package org.obstaclefem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class MeshCommandTest {
    @Test
    void itSaysWhichBoundariesArePeriodic() throws IOException {
        assertThat(Outcome.of("mesh bearing-periodic").out()).contains("left (16 edges, periodic)", "top (48 edges)");
        assertThat(Outcome.of("mesh bearing-periodic --json")
                        .json()
                        .get("periodic")
                        .asBoolean())
                .isTrue();
    }
}
