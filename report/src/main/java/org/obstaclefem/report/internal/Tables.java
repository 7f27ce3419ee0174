package org.obstaclefem.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.obstaclefem.validation.internal.Rates;
import org.obstaclefem.validation.internal.Run;
import org.obstaclefem.validation.internal.StepResult;

/** The tables of results. */
public final class Tables {
    private Tables() {}

    /** A run's errors and estimate, each with its rate beside it. */
    public static Table convergence(String title, Run run) {
        List<Measure> quantities =
                Arrays.stream(Measure.values()).filter(q -> q.isIn(run)).toList();
        List<String> header = new ArrayList<>(List.of("triangles", "h", "dofs", "steps"));
        quantities.forEach(q -> header.addAll(List.of(q.heading, run.adapts() ? "slope" : "rate")));
        header.addAll(List.of("energy", "seconds"));
        List<List<Table.Item>> rows = new ArrayList<>();
        for (StepResult step : run.steps()) {
            List<Table.Item> row = new ArrayList<>(List.of(
                    Table.Item.whole(step.triangles()),
                    Table.Item.number("%.3g", step.h()),
                    Table.Item.whole(step.dofs()),
                    Table.Item.whole(step.iterations())));
            for (Measure q : quantities) {
                row.add(Table.Item.number("%.3e", q.of(step)));
                row.add(Table.Item.number("%.2f", Rates.at(run, rows.size(), q::of)));
            }
            row.add(Table.Item.number("%.8g", step.energy()));
            row.add(Table.Item.number("%.2f", step.seconds().total()));
            rows.add(row);
        }
        return new Table(
                title + ": " + run.method() + ", " + run.refinement() + " refinement"
                        + (run.adapts() ? " (slopes in dofs)" : " (rates in h)"),
                header,
                rows);
    }

    /** Each run's last step, with its fitted rates. */
    public static Table summary(String title, List<Run> runs) {
        List<Measure> quantities = Stream.of(Measure.H1, Measure.MULTIPLIER, Measure.ESTIMATE)
                .filter(q -> runs.stream().anyMatch(q::isIn))
                .toList();
        List<String> header = new ArrayList<>(List.of("method", "refinement", "status", "dofs"));
        quantities.forEach(q -> header.addAll(List.of(q.heading, "fit")));
        header.addAll(List.of("contact force", "seconds"));
        List<List<Table.Item>> rows = new ArrayList<>();
        for (Run run : runs) {
            List<Table.Item> row = new ArrayList<>(Stream.of(run.method(), run.refinement(), run.status())
                    .map(Table.Item::text)
                    .toList());
            row.add(
                    run.steps().isEmpty()
                            ? Table.Item.number("", Double.NaN)
                            : Table.Item.whole(run.last().dofs()));
            for (Measure q : quantities) {
                row.add(last(run, "%.3e", q::of));
                row.add(Table.Item.number("%.2f", Rates.fitted(run, q::of)));
            }
            row.add(last(run, "%.7g", StepResult::contactForce));
            row.add(last(run, "%.2f", step -> secondsUpTo(run, step)));
            rows.add(row);
        }
        return new Table(
                title + ": the last mesh of each run, with fitted rates (in h if uniform, in dofs if adaptive)",
                header,
                rows);
    }

    /** The time to reach a step, which takes all the steps before it. */
    static double secondsUpTo(Run run, StepResult step) {
        return run.steps().stream()
                .limit(run.steps().indexOf(step) + 1L)
                .mapToDouble(s -> s.seconds().total())
                .sum();
    }

    private static Table.Item last(Run run, String format, ToDoubleFunction<StepResult> value) {
        return Table.Item.number(format, run.steps().isEmpty() ? Double.NaN : value.applyAsDouble(run.last()));
    }

    /** Every number of every step, under its key in the JSON. */
    static Table everything(Results results) {
        List<Map<String, Table.Item>> rows = new ArrayList<>();
        for (Run run : results.runs()) {
            for (int i = 0; i < Math.max(1, run.steps().size()); i++) {
                Map<String, Table.Item> row = new LinkedHashMap<>();
                row.put("title", Table.Item.text(results.title()));
                row.put("problem", Table.Item.text(run.problem()));
                row.put("method", Table.Item.text(run.method()));
                row.put("refinement", Table.Item.text(run.refinement()));
                row.put("status", Table.Item.text(run.status()));
                if (!run.steps().isEmpty()) {
                    row.put("step", Table.Item.whole(i));
                    row.putAll(numbers(run.steps().get(i)));
                }
                rows.add(row);
            }
        }
        List<String> header =
                rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
        return new Table(
                results.title(),
                header,
                rows.stream()
                        .map(row -> header.stream()
                                .map(key -> row.getOrDefault(key, Table.Item.text("")))
                                .toList())
                        .toList());
    }

    /** One step's numbers under their keys in the JSON. */
    public static Map<String, Table.Item> numbers(StepResult step) {
        Map<String, Table.Item> items = new LinkedHashMap<>();
        BiConsumer<String, Double> real =
                (key, value) -> items.put(key, Table.Item.number(key.contains(".") ? "%.4g" : "%.10g", value));
        items.put("triangles", Table.Item.whole(step.triangles()));
        items.put("vertices", Table.Item.whole(step.vertices()));
        real.accept("h", step.h());
        items.put("dofs", Table.Item.whole(step.dofs()));
        items.put("multiplierDofs", Table.Item.whole(step.multiplierDofs()));
        items.put("iterations", Table.Item.whole(step.iterations()));
        real.accept("integralU", step.integralU());
        real.accept("energy", step.energy());
        real.accept("contactForce", step.contactForce());
        real.accept("contactArea", step.contactArea());
        Optional.ofNullable(step.estimator())
                .ifPresent(parts -> parts.forEach((key, value) -> real.accept("estimator." + key, value)));
        Optional.ofNullable(step.error())
                .ifPresent(parts -> parts.forEach((key, value) -> real.accept("error." + key, value)));
        real.accept("seconds.assemble", step.seconds().assemble());
        real.accept("seconds.solve", step.seconds().solve());
        real.accept("seconds.estimate", step.seconds().estimate());
        return items;
    }
}
