package org.obstaclefem.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SampleCommandTest {
    private static final String POINTS = " --probe -0.5,0 --line -1,0.26,1,0.33,7 --grid 4,3 ";

    private static double[] numbers(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .skip(1)
                .flatMap(row -> Arrays.stream(row.split(",", -1)).limit(3))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void aSavedSolutionGivesWhatItsSolveGave(@TempDir Path folder) throws IOException {
        Outcome solved = Outcome.of("solve signorini --refine 2" + POINTS + "--out", folder);
        assertThat(solved.out().lines().limit(4)).last().asString().startsWith("contact force");
        assertThat(solved.out()).containsPattern(" at \\(-0.5, 0\\) +1.06");
        Path saved = folder.resolve("stabilized-p2-p0.vtu");

        Outcome sampled = Outcome.of("sample" + POINTS + "--json --out", folder.resolve("again"), saved);
        assertThat(sampled.json().at("/probes/0/lambda").asDouble()).isCloseTo(1.5 * Math.sqrt(0.5), within(0.01));
        for (String name : List.of("stabilized-p2-p0-line-1.csv", "stabilized-p2-p0-grid.csv")) {
            assertThat(numbers(folder.resolve("again/" + name)))
                    .containsExactly(numbers(folder.resolve(name)), within(1e-12));
        }
        assertThat(Outcome.of("sample" + POINTS.stripTrailing(), saved).out().lines())
                .hasSize(1 + 1 + 7 + 12)
                .startsWith("x,y,u,ux,uy,lambda,gap");
        assertThat(Outcome.of("sample --probe 0.5,0 --json", saved)
                        .json()
                        .at("/probes/0/gap")
                        .asDouble())
                .isCloseTo(Math.pow(0.5, 1.5), within(1e-4));
        assertThat(Outcome.of("sample --probe 9,9", saved).err())
                .isEqualToIgnoringNewLines("error: the point (9, 9) is outside the mesh");
    }
}
