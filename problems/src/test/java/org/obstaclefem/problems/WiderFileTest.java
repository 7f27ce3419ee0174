package org.obstaclefem.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.obstaclefem.InputException;

class WiderFileTest {
    private static final String MESH = "\n[mesh]\nrectangle = [0, 0, 1, 1]\ncells = [2, 2]\n";

    @TempDir
    Path folder;

    private ProblemFile load(String text) throws IOException {
        return ProblemFile.load(Files.writeString(folder.resolve("p.toml"), text.replace(";", "\n") + MESH)
                .toString());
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
