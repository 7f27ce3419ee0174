package org.obstaclefem.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.cli.internal.SampleOptions;
import org.obstaclefem.core.Solution;
import org.obstaclefem.report.Reports;
import org.obstaclefem.report.Sampling;
import org.obstaclefem.report.SavedSolution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "sample",
        description = "Evaluate a saved solution at points, along lines or on a grid.",
        footer = {
            "%nExample:",
            "  obstacle sample results/stabilized-p2-p0.vtu --probe 0.5,0.5 --line 0,0,1,1 --out results"
        })
final class SampleCommand extends Subcommand {
    record Probes(List<Solution.Values> probes) {}

    @Parameters(paramLabel = "FILE.vtu", description = "A solution that --out wrote.")
    private Path file = Path.of("");

    @Mixin
    private SampleOptions samples = new SampleOptions();

    @Option(
            names = "--out",
            order = 15,
            paramLabel = "DIR",
            description = "Write the lines and the grid as files; otherwise they are printed as CSV.")
    private @Nullable Path out;

    @Override
    int run() {
        List<double[]> points = samples.probes();
        Sampling sampling = samples.sampling();
        if (points.isEmpty() && sampling.isEmpty()) {
            throw new InputException("there is nothing to sample; give --probe, --line or --grid");
        }
        if (json && out == null && !sampling.isEmpty()) {
            throw new InputException("--json prints only the probes; give --out for the files of --line and --grid");
        }
        SavedSolution solution = SavedSolution.read(file);
        List<Solution.Values> probes =
                points.stream().map(point -> solution.at(point[0], point[1])).toList();
        if (json) {
            terminal().out().print(Reports.json(new Probes(probes)));
        } else if (out == null || !probes.isEmpty()) {
            try {
                solution.print(
                        probes,
                        out == null ? sampling : Sampling.NONE,
                        terminal().out());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        if (out != null && !sampling.isEmpty()) {
            solution.write(sampling, out, terminal()::note);
            terminal().note("wrote the samples to " + out);
        }
        return 0;
    }
}
