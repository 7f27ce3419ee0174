package org.obstaclefem.cli;

import java.nio.file.Path;
import org.obstaclefem.report.Paper;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "paper",
        description = "Repeat the experiment of Gustafsson, Stenberg and Videman, as one report.",
        footer = {"%nExample:", "  obstacle paper --out results"})
final class PaperCommand extends Subcommand {
    @Option(names = "--out", paramLabel = "DIR", description = "Where the report goes (default: results).")
    private Path out = Path.of("results");

    @Override
    int run() {
        Paper paper = Paper.run(catalog(), parent.command(), out, new Progress(terminal(), true));
        print(paper.results(), paper::claims);
        terminal().note("wrote " + out.resolve("report.html"));
        return 0;
    }
}
