package org.obstaclefem.problems;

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
import org.junit.jupiter.params.provider.ValueSource;
import org.obstaclefem.InputException;
import org.obstaclefem.core.ScalarFunction;

class WiderFileTest {
    private static final String MESH = "\n[mesh]\nrectangle = [0, 0, 1, 1]\ncells = [2, 2]\n";

    @TempDir
    Path folder;

    private ProblemFile load(String text) throws IOException {
        return ProblemFile.load(Files.writeString(folder.resolve("p.toml"), text.replace(";", "\n") + MESH)
                .toString());
    }

    private ScalarFunction grid(String content) throws IOException {
        Files.writeString(folder.resolve("bed.txt"), content.replace("/", "\r\n"));
        return load("[data.bed];file = 'bed.txt';[equation];load = 'bed(x, y)'")
                .problem()
                .load();
    }

    /** Each holds 1.5 + x + 2y on the unit square. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "ncols 2/nrows 2/xllcenter 0/yllcenter 0/cellsize 1/3.5 4.5/1.5 2.5",
                "ncols 2/nrows 2/xllcenter 0/yllcenter 0/cellsize 1/3.5000000000000000000001 +4.5/1.5E+00 .25e1",
                "\uFEFFNCOLS\t2/NROWS 2/XLLCORNER -0,5/YLLCORNER -0,5/DX 1/DY 1/NODATA_value -9999/3,5 4,5 1,5/25e-1/",
                "x,y,z/1,1,4.5/0,0,1.5/1,0,2.5/0,1,3.5//",
                "sep=;/\"y (m)\";\"x (m)\";\"depth, m\"/0;0;1,5/0;1;2,5/1;0;3,5/1;1;4,5/;;",
                "Survey of 2024, north,,/,,/y,x,z,Remarks/m,m,m,/0,0,1.5,checked/0,1,2.5/1,0,3.5,/1,1,4.5,ok",
                "# survey/0 0 1.5/1  0 2.5/0 1 3.5/1 1 4.5",
                "id\tvalue\tx\ty/1\t1.5\t0\t0/2\t2.5\t1\t0/3\t3.5\t0\t1/4\t4.5\t1\t1"
            })
    void gridsOpenAsProgramsSaveThem(String content) throws IOException {
        ScalarFunction bed = grid(content);
        assertThat(bed.at(0.25, 0.5)).isCloseTo(2.75, within(1e-14));
        assertThat(bed.derivative(ScalarFunction.Axis.Y).orElseThrow().at(0.3, 0.3))
                .isCloseTo(2, within(1e-14));
        assertThatThrownBy(() -> bed.at(2, 0.5)).hasMessageContainingAll("(2, 0.5)", "outside the grid of", "bed.txt");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ncols 2/nrows 2/xllcenter 0/yllcenter 0/cellsize 1/3 -9999/1 2 | at (1, 1), which is missing
        x,y,z/0,0,1/1,0,2/0,1,3/1,1, | at (1, 1), which is missing
        ncols 2/nrows 2/xllcenter 0/yllcenter 0/cellsize 1/3 4/1 | fewer values
        ncols 2/nrows 2/xllcenter 0/yllcenter 0/cellsize 1/3 4/1 2f | expected a finite number
        ncols 2/nrows 2/xllcenter 0/yllcenter 0/3 4/1 2 | lacks cellsize
        0,0,1/1,0,2/0,1,3,5/1,1,4 | :3: the line has more than 3 fields
        0,0,1/1,0,2/0,1,abc/1,1,4 | :3: found 'abc'
        x,y,bed,top/0,0,1,2 | 2 columns beside x and y (bed, top)
        x,y,z/0,0,1/NaN,0,2 | :3: the line has no number for x or y
        0,0,1/1,0,2/0,1,3/1,1,4/1,1,5 | has two values
        """)
    void badGridsAreRefusedWithThePlace(String content, String message) {
        assertThatThrownBy(() -> grid(content).at(0.5, 0.5))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        [equation];load = 'sin(t)' | p.toml:2: in the formula 'sin(t)': t is the time, but the problem has no [time]
        [equation];capacity = 2 | has no [time]
        [equation];velocity = [1] | expected [x, y]
        [boundary.left];value = 0;lower = 0 | p.toml:1: a boundary with a value cannot have an obstacle
        [time];end = 1;steps = 2.5;initial = 0 | a whole number
        [time];end = -1;steps = 2;initial = 0 | expected a positive number
        [time];end = 1;steps = 2 | lacks the key 'initial'
        [quantities];a = { integrand = 'u', over = 'lefft' } | did you mean 'left'?
        [data.sin];file = 'a' | cannot name data
        """)
    void mistakesAreNamed(String text, String message) {
        assertThatThrownBy(() -> load(text).mesh())
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aUsersOwnNamesKeepTheirMeaning() throws IOException {
        ProblemFile own = load(
                "[parameters];t = 3;inf = 4;u = 5;[equation];load = 't + inf';[obstacle];lower = -inf;[quantities];q = 'u'");
        assertThat(own.problem().load().at(0, 0)).isEqualTo(7);
        assertThat(own.problem().lower().orElseThrow().at(0, 0)).isNegative().isInfinite();
        assertThat(own.warnings()).singleElement().asString().contains("u here is the parameter");
    }

    @Test
    void aSyntaxErrorInAFileThatIsNotUtf8NamesTheEncoding() throws IOException {
        Path file = Files.write(folder.resolve("old.toml"), "title = “é”".getBytes("windows-1252"));
        assertThatThrownBy(() -> ProblemFile.load(file.toString())).hasMessageContaining("Windows-1252");
    }
}
