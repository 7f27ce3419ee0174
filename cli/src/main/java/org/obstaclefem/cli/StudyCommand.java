package org.obstaclefem.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.report.internal.Results;
import org.obstaclefem.support.Messages;
import org.obstaclefem.validation.internal.Shard;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "study",
        description = "Compare methods on a sequence of meshes.",
        footer = {"%nExample:", "  obstacle study disk --method mixed-p2 --method nitsche-p2 --levels 4"})
final class StudyCommand extends ProblemCommand {
    private static final int DEFAULT_LEVELS = 4;

    @Option(
            names = "--method",
            order = 1,
            paramLabel = "M",
            description = "A method with its options; give one for each run (default: " + DEFAULT_METHOD + ").")
    private List<String> methods = new ArrayList<>();

    @Option(
            names = "--levels",
            order = 2,
            paramLabel = "N",
            description = "N meshes: the first and N - 1 refinements (default: " + DEFAULT_LEVELS + ").")
    private @Nullable Integer levels;

    @Option(names = "--adaptive", order = 3, description = "Refine adaptively instead of uniformly.")
    private boolean adapts;

    @Mixin
    private AdaptiveOptions adaptive = new AdaptiveOptions();

    @Option(
            names = "--shard",
            order = 8,
            paramLabel = "I/N",
            description = "Run the I-th of N parts, I from 1; 'report' merges them.")
    private @Nullable String shard;

    @Option(names = "--resume", order = 9, description = "Skip the runs that the folder of --out holds as finished.")
    private boolean resume;

    @Override
    int run() {
        if (adapts && levels != null) {
            throw new InputException(
                    "--levels is for uniform refinement; with --adaptive, use --max-dofs or --tolerance");
        }
        if (!adapts && adaptive.anyGiven()) {
            throw new InputException("--max-dofs, --tolerance, --marker and --theta need --adaptive");
        }
        int meshes = adapts ? 1 : Objects.requireNonNullElse(levels, DEFAULT_LEVELS);
        requireAtLeast("--levels", meshes, 1);
        return execute(
                methods.isEmpty() ? List.of(DEFAULT_METHOD) : methods,
                meshes,
                adapts ? adaptive.plan() : null,
                shard == null ? null : part(shard),
                resume);
    }

    private static Shard part(String text) {
        Matcher numbers = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text);
        if (!numbers.matches()) {
            throw new InputException("--shard is " + Messages.quote(text) + "; expected I/N, such as 2/4");
        }
        return new Shard(Integer.parseInt(numbers.group(1)), Integer.parseInt(numbers.group(2)));
    }

    @Override
    String describe(Results results) {
        return results.runs().isEmpty()
                ? "This part has no runs: the study has fewer methods than parts.\n"
                : Summaries.tables(results);
    }
}
