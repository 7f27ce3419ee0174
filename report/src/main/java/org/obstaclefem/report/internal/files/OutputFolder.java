package org.obstaclefem.report.internal.files;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.support.InputFiles;

/**
 * A folder of results. Each file appears whole or not at all, and what an earlier command left under the same name
 * moves to {@code previous/N} rather than being lost.
 */
public final class OutputFolder implements AutoCloseable {
    /** Writes a file's content. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private final Path root;
    private final Consumer<String> notices;
    private final FileChannel lock;
    private final Set<String> own = new HashSet<>();
    private @Nullable Path previous;

    public OutputFolder(Path root, Consumer<String> notices) {
        this.root = root;
        this.notices = notices;
        if (Files.isRegularFile(root)) {
            throw new InputException(root + " is a file; expected a folder for the results");
        }
        try {
            lock = FileChannel.open(
                    Files.createDirectories(root).resolve(".lock"),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.WRITE);
            if (isTaken(lock)) {
                lock.close();
                throw new InputException("another command is writing to " + root + "; give each its own --out");
            }
        } catch (IOException e) {
            throw cannotWrite(root, e);
        }
    }

    private static boolean isTaken(FileChannel channel) {
        try {
            return channel.tryLock() == null;
        } catch (IOException e) {
            // Some cluster file systems have no locks.
            return false;
        }
    }

    public Path root() {
        return root;
    }

    public void text(String name, String content) {
        write(name, out -> out.write(content.getBytes(StandardCharsets.UTF_8)));
    }

    public void write(String name, Content content) {
        Path file = root.resolve(name);
        Path temporary = root.resolve(name + ".tmp");
        try {
            Files.createDirectories(file.resolveSibling(""));
            try {
                try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(temporary), 1 << 16)) {
                    content.writeTo(out);
                }
                if (own.add(name) && Files.exists(file) && Files.mismatch(file, temporary) >= 0) {
                    setAside(name);
                }
                Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(temporary);
            }
        } catch (IOException e) {
            throw cannotWrite(file, e);
        }
    }

    private void setAside(String name) throws IOException {
        if (previous == null) {
            previous = Stream.iterate(1, n -> n + 1)
                    .map(n -> root.resolve("previous").resolve(n.toString()))
                    .filter(Files::notExists)
                    .findFirst()
                    .orElseThrow();
            notices.accept("the earlier results in " + root + " move to " + previous);
        }
        Files.createDirectories(previous.resolve(name).resolveSibling(""));
        Files.move(root.resolve(name), previous.resolve(name));
    }

    @Override
    public void close() {
        try {
            lock.close();
            Files.deleteIfExists(root.resolve(".lock"));
        } catch (IOException e) {
            throw cannotWrite(root, e);
        }
    }

    private static InputException cannotWrite(Path path, IOException e) {
        return new InputException("cannot write " + path + ": " + InputFiles.reason(e), e);
    }
}
