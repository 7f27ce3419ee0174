package org.obstaclefem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.obstaclefem.InputException;

/** Files that were once misread or refused. */
class FaultyMeshesTest {
    private static Mesh read(String name) {
        return MeshFiles.read(Path.of("src/test/resources/faults", name));
    }

    @Test
    void piecesThatOverlapAreRefused() {
        assertThatThrownBy(() -> read("overlap.msh"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("overlap");
    }

    @Test
    void anUnmergedJoinDrawsAWarning() {
        assertThat(read("unmerged.msh").warnings())
                .singleElement()
                .asString()
                .containsIgnoringCase("merge")
                .contains("(0.5, ");
    }

    @Test
    void trianglesMarkersComeFromThePolyFile() {
        assertThat(read("marked.node").boundaries()).isEqualTo(Map.of("2", 1, "3", 1, "5", 2));
    }

    @ParameterizedTest
    @CsvSource({"with-view.msh, 5, 4", "incomplete-order6.msh, 5, 4", "quoted.mesh, 4, 2"})
    void ordinaryFilesOpen(String name, int vertices, int triangles) {
        assertThat(read(name).vertexCount()).isEqualTo(vertices);
        assertThat(read(name).triangleCount()).isEqualTo(triangles);
    }
}
