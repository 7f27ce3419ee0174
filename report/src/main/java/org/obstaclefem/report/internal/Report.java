package org.obstaclefem.report.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.obstaclefem.core.Solution;
import org.obstaclefem.support.Messages;
import org.obstaclefem.validation.internal.Run;
import org.obstaclefem.validation.internal.Setup;
import org.obstaclefem.validation.internal.StepResult;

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
            plots(page, name, runs);
            for (Run run : runs) {
                page.element("h3", run.method());
                if (run.failure() != null) {
                    page.problem("Failed: " + run.failure());
                }
                run.warnings().forEach(warning -> page.problem("Warning: " + warning));
                if (!run.steps().isEmpty()) {
                    page.table(unused(used, name + "-" + run.method()), Tables.convergence(title, run));
                    probes(page, run.last());
                }
                page.pictures(SolutionFiles.picturesIn(folder.root(), run));
            }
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

    private static void probes(Page page, StepResult step) {
        Optional.ofNullable(step.probes())
                .ifPresent(probes -> probes.forEach(probe -> page.element("p", describe(probe))));
    }

    public static String describe(Solution.Values probe) {
        return "at " + Messages.point(probe.x(), probe.y()) + ": u = " + Messages.number(probe.u(), 12) + ", lambda = "
                + Messages.number(probe.lambda(), 12);
    }

    private static void plots(Page page, String name, List<Run> runs) {
        for (Measure quantity : List.of(Measure.H1, Measure.MULTIPLIER, Measure.ESTIMATE)) {
            List<Run> shown = runs.stream()
                    .filter(run -> quantity.isIn(run) && run.steps().size() > 1)
                    .toList();
            List<Chart> charts = new ArrayList<>();
            for (Abscissa abscissa : Abscissa.values()) {
                // The largest edge says little about an adapted mesh.
                charts.add(abscissa.chart(
                        runs.get(0).problem() + ": " + quantity.heading,
                        shown.stream()
                                .filter(run -> abscissa != Abscissa.H || !run.adapts())
                                .toList(),
                        quantity));
            }
            page.figure(
                    name + "-" + quantity.name().toLowerCase(Locale.ROOT),
                    charts.stream()
                            .filter(chart -> !chart.isEmpty())
                            .map(Chart::svg)
                            .toList());
        }
    }
}
