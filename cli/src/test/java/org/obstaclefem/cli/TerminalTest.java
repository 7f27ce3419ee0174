package org.obstaclefem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.InvalidPathException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.obstaclefem.InputException;
import org.obstaclefem.core.SolveException;

class TerminalTest {
    private final StringWriter err = new StringWriter();

    private Terminal terminal(boolean interactive) {
        return new Terminal(new PrintWriter(new StringWriter()), new PrintWriter(err), interactive);
    }

    @Test
    void onATerminalProgressIsOneLineThatKeepsItsPositionAndItsEnd() {
        terminal(true).progress("run 3 of 24  ", "x".repeat(100) + " 1.0 s");
        assertThat(err.toString())
                .startsWith("\r\u001b[Krun 3 of 24  x")
                .endsWith(" 1.0 s")
                .hasSize(4 + 79);
    }

    @Test
    void eachKindOfFailureHasItsStatus() {
        Terminal terminal = terminal(false);
        assertThat(Stream.of(
                                new InputException("a"),
                                new InvalidPathException("b", "c"),
                                new SolveException("d"),
                                new OutOfMemoryError(),
                                new IllegalStateException("e"))
                        .map(failure -> Main.failure(terminal, failure)))
                .containsExactly(2, 2, 3, 3, 1);
        assertThat(err.toString())
                .contains(
                        "the path 'b' cannot be used: c", "out of memory", "this is a bug", "IllegalStateException: e");
    }
}
