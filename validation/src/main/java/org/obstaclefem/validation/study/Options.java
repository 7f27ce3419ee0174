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
 * solvers, estimators and markers are present if there are several; the single entries hold the first. The
 * refiners are present unless the default is the only one.
 *
 * @param ownSolvers the methods that take no solver, and so have one run whatever solvers are listed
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
        @Nullable Boolean fit,
        @Nullable List<String> refiners,
        @Nullable List<String> ownSolvers) {
    static final String DEFAULT_REFINER = "bisection";

    private static final int MOST_RUNS = 10_000;

    /** With the default refiner. */
    public Options(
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
        this(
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
                sweeps,
                reference,
                fit,
                null,
                null);
    }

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
        List<String> allEstimators = Objects.requireNonNullElse(estimators, List.of(estimator));
        List<String> allMarkers = Objects.requireNonNullElse(
                markers, Collections.singletonList(adaptive == null ? null : adaptive.marker));
        List<String> allRefiners = Objects.requireNonNullElse(refiners, List.of(DEFAULT_REFINER));
        double count = methods.stream()
                        .mapToDouble(m -> allSweeps().stream()
                                .filter(s -> s.appliesTo(m))
                                .mapToDouble(s -> s.values.size())
                                .reduce(solversOf(m).size(), (a, b) -> a * b))
                        .sum()
                * allEstimators.size()
                * allMarkers.size()
                * allRefiners.size();
        if (count > MOST_RUNS) {
            throw new InputException("the study has " + Messages.number(count) + " runs; expected at most " + MOST_RUNS
                    + " (10,000), so split it");
        }
        List<Variant> variants = new ArrayList<>();
        for (String method : methods) {
            for (String s : solversOf(method)) {
                for (String e : allEstimators) {
                    for (String m : allMarkers) {
                        for (String r : allRefiners) {
                            String label = method
                                    + tag("solver", s, solversOf(method))
                                    + tag("estimator", e, allEstimators)
                                    + tag("marker", m, allMarkers)
                                    + tag("refiner", r, allRefiners);
                            combinations(method)
                                    .forEach(values -> variants.add(new Variant(
                                            label + tags(values),
                                            method,
                                            s,
                                            e,
                                            m,
                                            values,
                                            r.equals(DEFAULT_REFINER) ? null : r)));
                        }
                    }
                }
            }
        }
        return variants;
    }

    private List<String> solversOf(String method) {
        return solvers == null || (ownSolvers != null && ownSolvers.contains(method)) ? List.of(solver) : solvers;
    }

    /** A label names only what sets a run apart. */
    private static String tag(String kind, @Nullable String name, List<String> all) {
        return all.size() > 1 ? ", " + kind + "=" + name : "";
    }

    private static String tags(Map<String, Double> values) {
        return values.entrySet().stream()
                .map(v -> ", " + v.getKey() + "=" + Variant.text(v.getValue()))
                .collect(Collectors.joining());
    }

    /** Whether a row that both have gives the same numbers under either, on the same problem. */
    boolean computesLike(Options other) {
        return shared().equals(other.shared());
    }

    private List<Object> shared() {
        return Arrays.asList(
                linearSolver,
                refine,
                levels,
                errors,
                probes,
                reference,
                fit,
                adaptive == null ? null : List.of(adaptive.maxDofs, adaptive.tolerance, adaptive.theta));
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

    /** With what only the catalog can tell: the sweeps' methods, and the methods that take no solver. */
    Options completed(List<Sweep> checked, List<String> withoutSolver) {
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
                fit,
                refiners,
                solvers == null || withoutSolver.isEmpty() ? null : withoutSolver);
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
        return (more.stream().allMatch(Objects::isNull) ? plain : plain + more) + Objects.toString(refiners, "");
    }
}
