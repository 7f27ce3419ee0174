package org.obstaclefem.validation.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.obstaclefem.problems.ProblemFile;

/** Problem files that tests spell out. */
public final class ProblemText {
    private ProblemText() {}

    public static ProblemFile of(String text) {
        try {
            Path file = Files.writeString(Files.createTempFile("problem", ".toml"), text);
            try {
                return ProblemFile.load(file.toString());
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
