package org.obstaclefem.report.internal.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.obstaclefem.report.internal.drawing.Chart;
import org.obstaclefem.report.internal.text.Measure;
import org.obstaclefem.support.Messages;
import org.obstaclefem.validation.study.Run;
import org.obstaclefem.validation.study.StepResult;
import org.obstaclefem.validation.study.Variant;

/** The plots of a report: against the mesh, against a swept value, and against time. */
final class Plots {
    /** Positive values that span this factor get a logarithmic axis. */
    private static final double WIDE = 30;

    private Plots() {}

    static void convergence(Page page, String name, List<Run> runs) {
        String problem = runs.get(0).problem();
        for (Measure measure : List.of(Measure.H1, Measure.MULTIPLIER, Measure.ESTIMATE, Measure.HAUSDORFF)) {
            List<Run> shown = runs.stream()
                    .filter(run -> measure.isIn(run) && run.steps().size() > 1)
                    .toList();
            // The largest edge says little about an adapted mesh.
            show(
                    page,
                    name + "-" + measure.name(),
                    Arrays.stream(Abscissa.values())
                            .map(abscissa -> abscissa.chart(
                                    problem + ": " + measure.heading(),
                                    shown.stream()
                                            .filter(run -> abscissa != Abscissa.H || !run.adapts())
                                            .toList(),
                                    measure)));
        }
        List<Run> refined = runs.stream().filter(run -> run.steps().size() > 1).toList();
        show(page, name + "-" + Measure.EFFECTIVITY.name(), Stream.of(values(problem, Measure.EFFECTIVITY, refined)));
        for (Measure quantity : Measure.quantities(refined)) {
            Chart distance = Abscissa.DOFS.chart(
                    quantity.heading() + ": distance from its extrapolated limit", "|value − limit|");
            refined.forEach(run -> Optional.ofNullable(run.limits())
                    .map(limits -> limits.get(quantity.heading()))
                    .ifPresent(limit -> distance.add(
                            run.name(), run.steps(), StepResult::dofs, step -> Math.abs(quantity.of(step) - limit))));
            show(page, name + "-" + quantity.name(), Stream.of(values(problem, quantity, refined), distance));
        }
    }

    private static Chart values(String problem, Measure measure, List<Run> runs) {
        Chart chart = new Chart(problem + ": " + measure.heading(), "unknowns N", true, measure.symbol(), false);
        runs.forEach(run -> chart.add(run.name(), run.steps(), StepResult::dofs, measure::of));
        return chart;
    }

    /** The last mesh of each run against each swept value, with a line for the runs that differ in nothing else. */
    static void sweeps(Page page, String name, List<Run> runs) {
        List<Run> finished = runs.stream().filter(Run::hasFinished).toList();
        for (String swept : finished.stream()
                .flatMap(run -> values(run).keySet().stream())
                .distinct()
                .toList()) {
            ToDoubleFunction<Run> x = run -> values(run).getOrDefault(swept, Double.NaN);
            Map<String, List<Run>> lines = finished.stream()
                    .filter(run -> values(run).containsKey(swept))
                    .collect(Collectors.groupingBy(
                            run -> run.name()
                                    .replaceFirst(
                                            Pattern.quote(", " + swept + "=" + Variant.text(x.applyAsDouble(run)))
                                                    + "(?=,| |$)",
                                            ""),
                            LinkedHashMap::new,
                            Collectors.toList()));
            List<Measure> errors = List.of(Measure.H1, Measure.MULTIPLIER, Measure.ESTIMATE);
            show(
                    page,
                    name + "-sweep-" + swept,
                    Stream.of(errors, List.of(Measure.FORCE), Measure.quantities(runs))
                            .flatMap(List::stream)
                            .map(measure -> {
                                Chart chart = new Chart(
                                        measure.heading() + " against " + swept,
                                        swept,
                                        isWide(finished.stream().mapToDouble(x)),
                                        measure.symbol(),
                                        errors.contains(measure));
                                lines.forEach((label, line) -> chart.add(
                                        label,
                                        line.stream()
                                                .sorted(Comparator.comparingDouble(x))
                                                .toList(),
                                        x,
                                        run -> measure.of(run.last())));
                                return chart;
                            }));
        }
    }

    private static Map<String, Double> values(Run run) {
        return Objects.requireNonNullElse(run.parameters(), Map.of());
    }

    private static boolean isWide(DoubleStream values) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        return range.getMin() > 0 && range.getMax() >= WIDE * range.getMin();
    }

    static void history(Page page, String name, List<StepResult.Moment> history) {
        List<Chart> charts = new ArrayList<>();
        BiConsumer<String, ToDoubleFunction<StepResult.Moment>> add = (title, value) -> {
            charts.add(new Chart(title + " in time", "t", false, title, false));
            charts.get(charts.size() - 1).add(title, history, StepResult.Moment::time, value);
        };
        add.accept("integral of u", StepResult.Moment::integralU);
        add.accept("contact force", StepResult.Moment::contactForce);
        add.accept("contact area", StepResult.Moment::contactArea);
        history.stream().limit(1).forEach(first -> {
            first.quantities()
                    .keySet()
                    .forEach(key ->
                            add.accept(key, moment -> moment.quantities().getOrDefault(key, Double.NaN)));
            Chart probes = new Chart("u at the probes", "t", false, "u", false);
            IntStream.range(0, first.probes().size())
                    .forEach(i -> probes.add(
                            "at "
                                    + Messages.point(
                                            first.probes().get(i).x(),
                                            first.probes().get(i).y()),
                            history,
                            StepResult.Moment::time,
                            moment -> moment.probes().get(i).u()));
            charts.add(probes);
        });
        show(page, name + "-history", charts.stream());
    }

    private static void show(Page page, String name, Stream<Chart> charts) {
        List<String> drawings =
                charts.filter(chart -> !chart.isEmpty()).map(Chart::svg).toList();
        if (!drawings.isEmpty()) {
            page.figure(name, drawings);
        }
    }
}
