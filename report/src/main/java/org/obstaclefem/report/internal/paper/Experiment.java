package org.obstaclefem.report.internal.paper;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.obstaclefem.adaptivity.Estimate;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.plugin.Catalog;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.problems.ProblemFile;
import org.obstaclefem.report.internal.Results;
import org.obstaclefem.support.Messages;
import org.obstaclefem.validation.internal.ErrorIntegrals;
import org.obstaclefem.validation.internal.Plan;
import org.obstaclefem.validation.internal.Run;
import org.obstaclefem.validation.internal.Setup;
import org.obstaclefem.validation.internal.Study;

/** The runs of the paper's experiment, and the few solutions that its figures show. */
public final class Experiment {
    static final String ARBITRARY = "disk";
    static final String CONFORMING = "disk-conforming";
    static final List<String> FAMILIES = List.of(ARBITRARY, CONFORMING);
    static final String P1 = "stabilized-p1-p0";
    static final String P2 = "stabilized-p2-p0";
    static final List<String> IN_PAPER = List.of("mixed-p1", P1, "mixed-p2", P2);
    static final List<String> BEYOND = List.of("nitsche-p1", "nitsche-p2", "penalty-p1", "penalty-p2", "primal-p1");
    static final List<String> ADAPTIVE =
            List.of(P1, P2, "stabilized-p3-p1", "mixed-p2", "nitsche-p2", "penalty-p2", "primal-p1");
    static final List<String> SWEPT = List.of(P1, P2, "nitsche-p1", "nitsche-p2");
    static final List<Double> ALPHAS = List.of(1e-5, 1e-4, 3e-4, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1.0);

    private static final int LEVELS = 5;
    private static final int PICTURED_LEVEL = 2;
    private static final List<Integer> PICTURED_STEPS = List.of(2, 4, 6);

    /** A step of the adaptive P2–P0 run. */
    record Adapted(Solution solution, Estimate indicator, Estimate error) {}

    final List<Adapted> adapted = new ArrayList<>();

    private final Map<String, Setup> setups = new LinkedHashMap<>();
    private final Map<Setup, Study> studies = new LinkedHashMap<>();
    private final Map<String, Solution> pictured = new HashMap<>();
    private Results results;

    public Experiment(Catalog catalog, String command) {
        FAMILIES.forEach(family -> plan(
                catalog,
                family,
                family,
                Plan.of(Stream.concat(IN_PAPER.stream(), BEYOND.stream()).toList(), 0, LEVELS, null)));
        plan(catalog, "adaptive", ARBITRARY, Plan.of(ADAPTIVE, 0, 1, Plan.Adaptive.DEFAULT));
        plan(
                catalog,
                "alpha",
                ARBITRARY,
                Plan.of(
                        SWEPT.stream()
                                .flatMap(method -> ALPHAS.stream().map(alpha -> withAlpha(method, alpha)))
                                .toList(),
                        PICTURED_LEVEL,
                        1,
                        null));
        results = Results.of(
                "Mixed and stabilized finite element methods for the obstacle problem: the experiment",
                command,
                List.copyOf(setups.values()),
                null);
    }

    private void plan(Catalog catalog, String key, String problem, Plan plan) {
        ProblemFile file = ProblemFile.builtIn(problem, Map.of());
        Mesh mesh = file.mesh();
        Setup setup = Setup.of(file, Map.of(), null, mesh, plan);
        setups.put(key, setup);
        studies.put(setup, new Study(catalog, setup, file.problem(), mesh));
    }

    private static String withAlpha(String method, double alpha) {
        return method + ":alpha=" + Messages.number(alpha);
    }

    /** Runs everything, telling the listener of each step with the results so far. */
    public void run(BiConsumer<Run, Results> listener) {
        studies.forEach((setup, study) -> setup.options().methods().forEach(method -> {
            Run finished = study.run(method, (run, solution, estimate) -> {
                keep(run, solution, estimate.orElseThrow());
                listener.accept(run, results.with(run));
            });
            results = results.with(finished);
        }));
    }

    private void keep(Run run, Solution solution, Estimate estimate) {
        int step = run.steps().size() - 1;
        if (!run.adapts() && step == PICTURED_LEVEL) {
            pictured.put(run.problem() + run.method(), solution);
        }
        if (run.adapts() && run.method().equals(P2) && PICTURED_STEPS.contains(step)) {
            adapted.add(new Adapted(solution, estimate, new ErrorIntegrals(solution).asEstimate()));
        }
    }

    public Results results() {
        return results;
    }

    /** The failures, apart from those that the sweep over α is there to find. */
    public List<Run> failures() {
        return results.runs().stream()
                .filter(run -> !run.hasFinished() && !run.method().contains("alpha"))
                .toList();
    }

    Run uniform(String family, String method) {
        return results.find(Objects.requireNonNull(setups.get(family)).id(), method)
                .orElseThrow();
    }

    Run adaptive(String method) {
        return uniform("adaptive", method);
    }

    Run swept(String method, double alpha) {
        return uniform("alpha", withAlpha(method, alpha));
    }

    Solution pictured(String family, String method) {
        return Objects.requireNonNull(pictured.get(family + method));
    }
}
