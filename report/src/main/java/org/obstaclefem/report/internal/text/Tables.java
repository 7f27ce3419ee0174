package org.obstaclefem.report.internal.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.Solution;
import org.obstaclefem.report.Results;
import org.obstaclefem.validation.study.Rates;
import org.obstaclefem.validation.study.Run;
import org.obstaclefem.validation.study.StepResult;

/** The tables of results. */
public final class Tables {
    private static final Pattern LATER = Pattern.compile(
            "label|linearIterations|maxPenetration|(parameters|counters|quantities|freeBoundary|energyBounds|probes)\\..*|estimator\\.(unresolved|nonconformity)|error\\.(multiplierL2|energyNorm|hausdorff)");

    private Tables() {}

    /** A run's errors and estimate, each with its rate beside it. */
    public static Table convergence(String title, Run run) {
        List<Measure> quantities = Stream.of(Measure.H1, Measure.L2, Measure.MULTIPLIER, Measure.ESTIMATE)
                .filter(q -> q.isIn(run))
                .toList();
        List<String> header = new ArrayList<>(List.of("triangles", "h", "dofs", "steps", "linear"));
        quantities.forEach(q -> header.addAll(List.of(q.heading(), run.adapts() ? "slope" : "rate")));
        boolean hasEnergy = run.steps().stream().allMatch(step -> step.energy() != null);
        header.addAll(List.of(hasEnergy ? "energy" : "contact force", "seconds"));
        List<List<Table.Item>> rows = new ArrayList<>();
        for (StepResult step : run.steps()) {
            List<Table.Item> row = new ArrayList<>(List.of(
                    Table.Item.whole(step.triangles()),
                    Table.Item.number("%.3g", step.h()),
                    Table.Item.whole(step.dofs()),
                    Table.Item.whole(step.iterations()),
                    whole(step.linearIterations())));
            for (Measure q : quantities) {
                row.add(q.item(run, step));
                row.add(Table.Item.number("%.2f", Rates.at(run, rows.size(), q::of)));
            }
            row.add(Table.Item.number("%.8g", hasEnergy ? Objects.requireNonNull(step.energy()) : step.contactForce()));
            row.add(Table.Item.number("%.2f", step.seconds().total()));
            rows.add(row);
        }
        return new Table(
                title + ": " + run.name() + ", " + run.refinement() + " refinement"
                        + (run.adapts() ? " (slopes in dofs)" : " (rates in h)"),
                header,
                rows);
    }

    private static Table.Item whole(@Nullable Integer count) {
        return count == null ? Table.Item.number("", Double.NaN) : Table.Item.whole(count);
    }

    /** A run's own quantities on each mesh, with their changes and their extrapolated limits. Empty if it has none. */
    public static Optional<Table> quantities(String title, Run run) {
        List<Measure> quantities = Measure.quantities(List.of(run));
        List<String> header = new ArrayList<>(List.of("dofs"));
        quantities.forEach(q -> header.addAll(List.of(q.heading(), "change")));
        List<List<Table.Item>> rows = new ArrayList<>();
        for (int i = 0; i < run.steps().size(); i++) {
            List<Table.Item> row =
                    new ArrayList<>(List.of(Table.Item.whole(run.steps().get(i).dofs())));
            for (Measure q : quantities) {
                row.add(Table.Item.number("%.10g", q.of(run.steps().get(i))));
                row.add(Table.Item.number(
                        "%.1e",
                        i == 0
                                ? Double.NaN
                                : q.of(run.steps().get(i)) - q.of(run.steps().get(i - 1))));
            }
            rows.add(row);
        }
        Map<String, Double> limits = run.limits();
        if (limits != null) {
            List<Table.Item> row = new ArrayList<>(List.of(Table.Item.text("limit")));
            for (Measure q : quantities) {
                double limit = limits.getOrDefault(q.heading(), Double.NaN);
                double change = limit - q.of(run.last());
                // Where nothing could be extrapolated, a zero would claim that the last value is exact.
                row.addAll(List.of(
                        Table.Item.number("%.10g", limit),
                        Table.Item.number("%.1e", change == 0 ? Double.NaN : change)));
            }
            rows.add(row);
        }
        return quantities.isEmpty()
                ? Optional.empty()
                : Optional.of(new Table(
                        title + ": " + run.name() + ", quantities"
                                + (limits == null ? "" : " and their extrapolated limits"),
                        header,
                        rows));
    }

    /** The time steps on a run's last mesh. */
    public static Table history(String title, Run run, List<StepResult.Moment> history) {
        List<Map<String, Table.Item>> rows = new ArrayList<>();
        for (StepResult.Moment moment : history) {
            Map<String, Table.Item> row = new LinkedHashMap<>();
            BiConsumer<String, Double> real = (key, value) -> row.put(key, Table.Item.number("%.8g", value));
            real.accept("time", moment.time());
            real.accept("integralU", moment.integralU());
            real.accept("contactForce", moment.contactForce());
            real.accept("contactArea", moment.contactArea());
            row.put("iterations", Table.Item.whole(moment.iterations()));
            moment.quantities().forEach((key, value) -> real.accept("quantities." + key, value));
            probes(moment.probes(), real);
            rows.add(row);
        }
        return table(title + ": " + run.name() + ", time steps", rows);
    }

    private static void probes(List<Solution.Values> probes, BiConsumer<String, Double> real) {
        for (int i = 0; i < probes.size(); i++) {
            Solution.Values probe = probes.get(i);
            real.accept("probes." + i + ".x", probe.x());
            real.accept("probes." + i + ".y", probe.y());
            real.accept("probes." + i + ".u", probe.u());
            real.accept("probes." + i + ".lambda", probe.lambda());
        }
    }

    /** Each run's last step, with its fitted rates. */
    public static Table summary(String title, List<Run> runs) {
        List<Measure> quantities = Stream.of(Measure.H1, Measure.MULTIPLIER, Measure.ESTIMATE)
                .filter(q -> runs.stream().anyMatch(q::isIn))
                .toList();
        List<String> header = new ArrayList<>(List.of("method", "refinement", "status", "dofs", "steps", "linear"));
        quantities.forEach(q -> header.addAll(List.of(q.heading(), "fit")));
        List<Measure> own = Measure.quantities(runs);
        own.forEach(q -> header.add(q.heading()));
        header.addAll(List.of("contact force", "seconds"));
        List<List<Table.Item>> rows = new ArrayList<>();
        for (Run run : runs) {
            List<Table.Item> row = new ArrayList<>(Stream.of(run.name(), run.refinement(), run.status())
                    .map(Table.Item::text)
                    .toList());
            Optional<StepResult> last = run.steps().isEmpty() ? Optional.empty() : Optional.of(run.last());
            row.add(whole(last.map(StepResult::dofs).orElse(null)));
            row.add(whole(last.map(StepResult::iterations).orElse(null)));
            row.add(whole(last.map(StepResult::linearIterations).orElse(null)));
            for (Measure q : quantities) {
                row.add(last.map(step -> q.item(run, step)).orElse(whole(null)));
                row.add(Table.Item.number("%.2f", Rates.fitted(run, q::of)));
            }
            own.forEach(q -> row.add(last(run, "%.7g", q::of)));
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
    public static double secondsUpTo(Run run, StepResult step) {
        return run.steps().stream()
                .limit(run.steps().indexOf(step) + 1L)
                .mapToDouble(s -> s.seconds().total())
                .sum();
    }

    private static Table.Item last(Run run, String format, ToDoubleFunction<StepResult> value) {
        return Table.Item.number(format, run.steps().isEmpty() ? Double.NaN : value.applyAsDouble(run.last()));
    }

    /** Every number of every step, under its key in the JSON. */
    public static Table everything(Results results) {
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
                    row.putAll(numbers(run.steps().get(i), true));
                }
                row.put("label", Table.Item.text(run.name()));
                Optional.ofNullable(run.parameters())
                        .ifPresent(swept -> swept.forEach(
                                (key, value) -> row.put("parameters." + key, Table.Item.number("%g", value))));
                rows.add(row);
            }
        }
        return table(results.title(), rows);
    }

    /** The columns of the first release keep their places, and later ones follow. */
    private static Table table(String title, List<Map<String, Table.Item>> rows) {
        List<String> header = rows.stream()
                .flatMap(row -> row.keySet().stream())
                .distinct()
                .sorted(Comparator.comparing(key -> LATER.matcher(key).matches()))
                .toList();
        return new Table(
                title,
                header,
                rows.stream()
                        .map(row -> header.stream()
                                .map(key -> row.getOrDefault(key, Table.Item.text("")))
                                .toList())
                        .toList());
    }

    /** One step's numbers under their keys in the JSON. */
    public static Map<String, Table.Item> numbers(StepResult step, boolean withProbes) {
        Map<String, Table.Item> items = new LinkedHashMap<>();
        BiConsumer<String, Double> real = (key, value) -> items.put(
                key,
                Table.Item.number(
                        key.matches("(estimator|error|seconds)\\..*|maxPenetration") ? "%.4g" : "%.10g", value));
        items.put("triangles", Table.Item.whole(step.triangles()));
        items.put("vertices", Table.Item.whole(step.vertices()));
        real.accept("h", step.h());
        items.put("dofs", Table.Item.whole(step.dofs()));
        items.put("multiplierDofs", Table.Item.whole(step.multiplierDofs()));
        items.put("iterations", Table.Item.whole(step.iterations()));
        Optional.ofNullable(step.linearIterations())
                .ifPresent(count -> items.put("linearIterations", Table.Item.whole(count)));
        Optional.ofNullable(step.counters())
                .ifPresent(counts ->
                        counts.forEach((key, count) -> items.put("counters." + key, Table.Item.whole(count))));
        Optional.ofNullable(step.time()).ifPresent(time -> real.accept("time", time));
        real.accept("integralU", step.integralU());
        Optional.ofNullable(step.energy()).ifPresent(energy -> real.accept("energy", energy));
        Optional.ofNullable(step.energyBounds()).ifPresent(bounds -> {
            real.accept("energyBounds.lower", bounds.get(0));
            real.accept("energyBounds.upper", bounds.get(1));
        });
        real.accept("contactForce", step.contactForce());
        real.accept("contactArea", step.contactArea());
        Optional.ofNullable(step.maxPenetration()).ifPresent(depth -> real.accept("maxPenetration", depth));
        Optional.ofNullable(step.quantities())
                .ifPresent(values -> values.forEach((key, value) -> real.accept("quantities." + key, value)));
        Optional.ofNullable(step.freeBoundary()).ifPresent(contour -> {
            items.put("freeBoundary.components", Table.Item.whole(contour.components()));
            real.accept("freeBoundary.length", contour.length());
            real.accept("freeBoundary.area", contour.area());
        });
        Optional.ofNullable(step.estimator())
                .ifPresent(parts -> parts.forEach((key, value) -> real.accept("estimator." + key, value)));
        Optional.ofNullable(step.error())
                .ifPresent(parts -> parts.forEach((key, value) -> real.accept("error." + key, value)));
        real.accept("seconds.assemble", step.seconds().assemble());
        real.accept("seconds.solve", step.seconds().solve());
        real.accept("seconds.estimate", step.seconds().estimate());
        Optional.ofNullable(step.probes()).filter(probes -> withProbes).ifPresent(probes -> probes(probes, real));
        return items;
    }
}
