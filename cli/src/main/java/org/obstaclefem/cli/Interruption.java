package org.obstaclefem.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.report.Results;
import org.obstaclefem.validation.study.Run;

/** Says, after Ctrl-C or a batch system's signal, what was saved and how to go on. */
final class Interruption {
    private final Terminal terminal;
    private final @Nullable Path out;
    private final @Nullable String resuming;
    private volatile @Nullable Results saved;

    /** With the folder of the results, and the command that resumes the work, each if there is one. */
    Interruption(Terminal terminal, @Nullable Path out, @Nullable String resuming) {
        this.terminal = terminal;
        this.out = out;
        this.resuming = resuming;
    }

    void saved(Results results) {
        saved = results;
    }

    /** Does the work, and speaks up if Java is shut down before it ends. */
    Results during(Supplier<Results> work) {
        AtomicBoolean working = new AtomicBoolean(true);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (working.get()) {
                message().forEach(terminal::note);
            }
        }));
        try {
            return work.get();
        } finally {
            working.set(false);
        }
    }

    List<String> message() {
        Results results = saved;
        if (out == null || results == null) {
            return List.of("interrupted; nothing was saved" + (out == null ? ", since there is no --out" : " yet"));
        }
        Path file = out.resolve("results.json");
        if (resuming == null) {
            int meshes =
                    results.runs().stream().mapToInt(run -> run.steps().size()).sum();
            return List.of(
                    "interrupted; the numbers of each finished mesh (" + meshes + ") are saved in " + file,
                    "to see them: obstacle report " + Obstacle.quoted(file.toString()) + " --out "
                            + Obstacle.quoted(out.toString()),
                    "a single run cannot be resumed; 'obstacle study' with --resume skips finished runs");
        }
        long finished = results.runs().stream().filter(Run::hasFinished).count();
        return List.of(
                "interrupted; " + finished + " finished " + (finished == 1 ? "run is" : "runs are") + " saved in "
                        + file,
                "to resume: " + resuming);
    }
}
