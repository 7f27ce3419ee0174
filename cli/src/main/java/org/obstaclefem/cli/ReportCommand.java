package org.obstaclefem.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.report.Reports;
import org.obstaclefem.report.Results;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        description = "Make one report from saved results, merging the parts of a study.",
        footer = {"%nExample:", "  obstacle report part1/results.json part2/results.json --out merged"})
final class ReportCommand extends Subcommand {
    private static final int MOST_GAPS = 40;

    @Parameters(paramLabel = "FILE.json", arity = "1..*", description = "Files that --out or --json gave.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the report goes (default: results, or nowhere with --json).")
    private @Nullable Path out;

    @Override
    int run() {
        Results merged = out == null && json
                ? Reports.merge(files)
                : Reports.merge(files, Objects.requireNonNullElse(out, Path.of("results")), terminal()::note);
        merged.gaps().stream().limit(MOST_GAPS).forEach(terminal()::warn);
        print(merged, () -> Reports.answer(merged) + "\n" + Reports.tables(merged));
        return 0;
    }
}
