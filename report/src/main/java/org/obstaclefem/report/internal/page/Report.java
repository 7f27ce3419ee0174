package org.obstaclefem.report.internal.page;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.obstaclefem.report.Results;
import org.obstaclefem.report.internal.files.OutputFolder;
import org.obstaclefem.report.internal.files.ResultsJson;
import org.obstaclefem.report.internal.text.Escape;
import org.obstaclefem.report.internal.text.Summaries;
import org.obstaclefem.report.internal.text.Tables;
import org.obstaclefem.validation.study.Run;
import org.obstaclefem.validation.study.Setup;

/** The report of any results: for each problem its plots, and for each run its table and pictures. */
public final class Report {
    private Report() {}

    public static void saveNumbers(OutputFolder folder, Results results) {
        folder.text("results.json", ResultsJson.write(results));
        folder.text("results.csv", Tables.everything(results).csv());
    }

    public static void write(OutputFolder folder, Results results) {
        Page page = new Page(folder, results);
        results.gaps().forEach(gap -> page.problem("Incomplete: " + gap + "."));
        Map<String, Setup> studies =
                results.studies().stream().collect(Collectors.toMap(Setup::id, s -> s, (a, b) -> a));
        // Only runs on the very same problem belong in one plot.
        Map<String, List<Run>> byProblem = results.runs().stream()
                .collect(Collectors.groupingBy(
                        run -> Optional.ofNullable(studies.get(run.study()))
                                .map(s -> s.problemText() + s.parameters() + s.mesh())
                                .orElse(run.problem()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        Set<String> used = new HashSet<>();
        for (List<Run> runs : byProblem.values()) {
            String title = Optional.ofNullable(studies.get(runs.get(0).study()))
                    .map(Setup::title)
                    .orElse(runs.get(0).problem());
            String name = unused(used, runs.get(0).problem());
            page.element("h2", byProblem.size() == 1 ? "Results" : title);
            page.table(name + "-summary", Tables.summary(title, runs));
            Plots.sweeps(page, name, runs);
            Plots.convergence(page, name, runs);
            runs.forEach(run -> details(page, folder, title, unused(used, name + "-" + run.name()), run));
        }
        page.finish();
    }

    private static String unused(Set<String> used, String name) {
        return Stream.iterate(1, n -> n + 1)
                .map(n -> Escape.fileName(n == 1 ? name : name + "-" + n))
                .filter(used::add)
                .findFirst()
                .orElseThrow();
    }

    private static void details(Page page, OutputFolder folder, String title, String name, Run run) {
        page.element("h3", run.name());
        if (run.failure() != null) {
            page.problem("Failed: " + run.failure());
        }
        run.warnings().forEach(warning -> page.problem("Warning: " + warning));
        if (!run.steps().isEmpty()) {
            page.table(name, Tables.convergence(title, run));
            Tables.quantities(title, run).ifPresent(table -> page.table(name + "-quantities", table));
            Summaries.remarks(run)
                    .forEach(remark ->
                            page.element("p", Character.toUpperCase(remark.charAt(0)) + remark.substring(1) + "."));
            Optional.ofNullable(run.last().history()).ifPresent(history -> {
                page.save(name + "-history", Tables.history(title, run, history));
                Plots.history(page, name, history);
            });
        }
        List<String> frames = SolutionFiles.framesIn(folder.root(), run);
        if (!frames.isEmpty()) {
            page.slider(frames);
        }
        page.pictures(SolutionFiles.picturesIn(folder.root(), run));
    }
}
