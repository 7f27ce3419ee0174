package org.obstaclefem.validation.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.support.Messages;

/**
 * A plan as results.json keeps it: all that decides a study's numbers, beside the problem and the mesh. The lists of
 * solvers, estimators and markers are present if there are several; the single entries hold the first.
 */
public record Options(
        List<String> methods,
        String solver,
        String linearSolver,
        int refine,
        int levels,
        @Nullable Adaptive adaptive,
        String estimator,
        boolean errors,
        List<Probe> probes,
        @Nullable List<String> solvers,
        @Nullable List<String> estimators,
        @Nullable List<String> markers,
        @Nullable List<Sweep> sweeps,
        @Nullable Boolean reference,
        @Nullable Boolean fit) {
    private static final int MOST_RUNS = 10_000;

    public record Adaptive(int maxDofs, double tolerance, String marker, double theta) {}

    public record Probe(double x, double y) {}

    /** With the methods that it applies to, if it sweeps an option of theirs. */
    public record Sweep(
            String name, List<Double> values, @Nullable List<String> methods) {
        static final String OF_METHOD = "method.";

        Sweep(String name, List<Double> values) {
            this(name, values, null);
        }

        boolean appliesTo(String method) {
            return methods == null || methods.contains(method);
        }
    }

    /** The table of runs, in order. */
    public List<Variant> variants() {
        List<String> allSolvers = Objects.requireNonNullElse(solvers, List.of(solver));
        List<String> allEstimators = Objects.requireNonNullElse(estimators, List.of(estimator));
        List<String> allMarkers = Objects.requireNonNullElse(
                markers, Collections.singletonList(adaptive == null ? null : adaptive.marker));
        double count = methods.stream()
                        .mapToDouble(m -> allSweeps().stream()
                                .filter(s -> s.appliesTo(m))
                                .mapToDouble(s -> s.values.size())
                                .reduce(1, (a, b) -> a * b))
                        .sum()
                * allSolvers.size()
                * allEstimators.size()
                * allMarkers.size();
        if (count > MOST_RUNS) {
            throw new InputException("the study has " + Messages.number(count) + " runs; expected at most " + MOST_RUNS
                    + " (10,000), so split it");
        }
        List<Variant> variants = new ArrayList<>();
        for (String method : methods) {
            for (String s : allSolvers) {
                for (String e : allEstimators) {
                    for (String m : allMarkers) {
                        for (Map<String, Double> values : combinations(method)) {
                            String label = method
                                    + (solvers == null ? "" : ", solver=" + s)
                                    + (estimators == null ? "" : ", estimator=" + e)
                                    + (markers == null ? "" : ", marker=" + m)
                                    + values.entrySet().stream()
                                            .map(v -> ", " + v.getKey() + "=" + Variant.text(v.getValue()))
                                            .collect(Collectors.joining());
                            variants.add(new Variant(label, method, s, e, m, values));
                        }
                    }
                }
            }
        }
        return variants;
    }

    public List<Sweep> allSweeps() {
        return Objects.requireNonNullElse(sweeps, List.of());
    }

    private List<Map<String, Double>> combinations(String method) {
        List<Map<String, Double>> all = List.of(Map.of());
        for (Sweep sweep : allSweeps()) {
            if (sweep.appliesTo(method)) {
                all = all.stream()
                        .flatMap(known -> sweep.values.stream().map(value -> {
                            Map<String, Double> more = new LinkedHashMap<>(known);
                            more.put(sweep.name, value);
                            return Collections.unmodifiableMap(more);
                        }))
                        .toList();
            }
        }
        return all;
    }

    Options withSweeps(List<Sweep> checked) {
        return new Options(
                methods,
                solver,
                linearSolver,
                refine,
                levels,
                adaptive,
                estimator,
                errors,
                probes,
                solvers,
                estimators,
                markers,
                checked.isEmpty() ? null : checked,
                reference,
                fit);
    }

    /** Spelled out, because a record's own text may change between releases of Java. */
    String describe() {
        String plain = List.of(
                        methods,
                        solver,
                        linearSolver,
                        refine,
                        levels,
                        estimator,
                        errors,
                        adaptive == null
                                ? ""
                                : List.of(
                                        adaptive.maxDofs,
                                        Double.toHexString(adaptive.tolerance),
                                        adaptive.marker,
                                        Double.toHexString(adaptive.theta)),
                        probes.stream()
                                .map(p -> Double.toHexString(p.x) + Double.toHexString(p.y))
                                .toList())
                .toString();
        List<Object> more = Arrays.asList(
                solvers,
                estimators,
                markers,
                sweeps == null
                        ? null
                        : sweeps.stream()
                                .map(s -> s.name
                                        + s.values.stream()
                                                .map(Double::toHexString)
                                                .toList())
                                .toList(),
                reference,
                fit);
        return more.stream().allMatch(Objects::isNull) ? plain : plain + more;
    }
}
