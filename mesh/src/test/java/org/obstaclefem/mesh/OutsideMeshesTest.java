package org.obstaclefem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.obstaclefem.InputException;

/** Files from other projects, which are not part of this one. The test skips where they are absent. */
class OutsideMeshesTest {
    private static final Path FOLDER = Path.of("../../shared/meshes");

    @Test
    void theSectorOfAnAnnulusJoinsByItsRotation() {
        assumeTrue(Files.isDirectory(FOLDER));
        Mesh sector = MeshFiles.read(FOLDER.resolve("mfem_periodic-annulus-sector.msh"));
        assertThat(sector.withPeriodic("3", "4").distinctVertexCount()).isEqualTo(sector.vertexCount() - 3);
    }

    @Test
    void eachFileGivesWhatItsIndexSays() throws IOException {
        assumeTrue(Files.isDirectory(FOLDER));
        List<String> lines = Files.readAllLines(FOLDER.resolve("INDEX.tsv"));
        assertThat(lines).hasSizeGreaterThan(30);
        for (String line : lines.subList(1, lines.size())) {
            String[] row = line.split("\t", -1);
            Path file = FOLDER.resolve(row[0]);
            if (row[9].startsWith("REFUSE")) {
                assertThatThrownBy(() -> MeshFiles.read(file))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(row[9].replaceAll("REFUSE: |( \\(|;).*", ""));
                continue;
            }
            Mesh mesh = MeshFiles.read(file);
            String names = mesh.boundaries().entrySet().stream()
                    .map(b -> b.getKey() + "(" + b.getValue() + ")")
                    .collect(Collectors.joining(", "));
            assertThat(mesh.vertexCount() + " " + mesh.triangleCount() + " " + (names.isEmpty() ? "-" : names))
                    .as(row[0])
                    .isEqualTo(row[5] + " " + row[6] + " " + row[8]);
            assertThat(mesh.area()).as(row[0]).isCloseTo(Double.parseDouble(row[7]), withinPercentage(1e-8));
        }
    }
}
