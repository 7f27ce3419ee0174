package org.obstaclefem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.obstaclefem.InputException;

/** The files of FreeFEM, Medit and Triangle, and those of programs that are not read. A slash ends a line. */
class OtherFormatsTest {
    private static final String NODES = "3 2 0 0/1 0 0/2 1 0/3 0 1";

    @TempDir
    Path folder;

    private Path write(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content.replace('/', '\n') + "\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a.msh | 4 1 0/0 0 0 1/1 0 0 1/0 1 0 1/0 0 1 1/1 2 3 4 0 | three coordinates
        a.msh | 3 1 0/0 0 1/1 0 1/0 1 1/1 2 3 0/1 2 5 | more than its header claims
        a.mesh | MeshVersionFormatted 1/Vertices 1/0 0 0 | expected Dimension 2 or 3
        a.mesh | MeshVersionFormatted 1/Dimension 2/Vertices 1/0 0 0/1 0 0 | holds more than its header claims
        a.mesh | MeshVersionFormatted 1/Dimension 2/Quadrilaterals 1/1 2 3 4 0 | holds 1 quadrilaterals
        a.mesh | MeshVersionFormatted 1/Dimension 2/Vertices 1/0 0 0 | holds no triangles
        a.inp | *Heading | the Abaqus format
        a.txt | solid part | the STL format
        a.geo | Point(1) = {0, 0, 0}; | mesh it with
        a.txt | hello | starts with 'hello'
        """)
    void whatIsNotReadIsNamed(String name, String content, String message) {
        assertThatThrownBy(() -> MeshFiles.read(write(name, content)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(name, message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        3 3 0 0/1 0 0 0 | 1 3 0/1 1 2 3 | 3 coordinates
        3 2 0 0/1 0 0/2 1 0/3 0 1 | 1 4 0/1 1 2 3 3 | have 4 nodes
        3 2 0 0/1 0 0/2 1 0/3 0 1 | 1 3 0/1 1 2 3/2 1 2 3 | more than its header claims
        3 2 0 0/1 0 0/1 1 0/3 0 1 | 1 3 0/1 1 2 3 | node 1 is listed twice
        """)
    void damageInTrianglesFilesIsNamed(String nodes, String elements, String message) throws IOException {
        write("a.ele", elements);
        assertThatThrownBy(() -> MeshFiles.read(write("a.node", nodes))).hasMessageContaining(message);
    }

    @Test
    void trianglesInputIsNotTakenForItsOutput() throws IOException {
        write("a.ele", "1 3 0/1 1 2 3");
        write("a.poly", NODES + "/1 1/1 1 2 7");
        Mesh mesh = MeshFiles.read(write("a.node", NODES));
        assertThat(mesh.boundaries()).isEmpty();
        assertThat(mesh.warnings()).singleElement().asString().contains("taken for Triangle's input");
    }

    /** A parabola of height 0.15 over a side of length 1 adds 0.1. */
    @Test
    void meditsSecondOrderIsCurvedAndFortransExponentsAreNumbers() throws IOException {
        Mesh mesh = MeshFiles.read(write(
                "a.mesh",
                "MeshVersionFormatted 2/Dimension 2/Vertices 6/0 0 0/1.0D+00 0 0/0 1 0/0.5 -1.5D-01 0/0.5 0.5 0/0 0.5 0"
                        + "/TrianglesP2 1/1 2 3 4 5 6 0/End"));
        assertThat(Samples.curvedArea(mesh, 2)).isCloseTo(0.6, within(1e-14));
    }
}
