package org.obstaclefem.validation.study;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One row of a study on a sequence of meshes. The components are the keys of results.json; files of the first release
 * lack those from the label on.
 *
 * @param study the id of the study that it belongs to
 * @param refinement uniform or adaptive
 * @param status running, finished or failed
 * @param failure why it failed
 * @param limits the extrapolated limit of each quantity
 * @param reference present if the errors are against a reference solution
 */
public record Run(
        String method,
        String refinement,
        String problem,
        String study,
        String status,
        @Nullable String failure,
        List<String> warnings,
        List<StepResult> steps,
        @Nullable String label,
        @Nullable Map<String, Double> parameters,
        @Nullable String solver,
        @Nullable String estimator,
        @Nullable String marker,
        @Nullable Map<String, Double> limits,
        @Nullable Reference reference) {
    public static final String RUNNING = "running";
    public static final String FINISHED = "finished";
    public static final String FAILED = "failed";
    public static final String ADAPTIVE = "adaptive";
    public static final String UNIFORM = "uniform";

    /** A reference solution, with its own estimated errors. */
    public record Reference(String method, int dofs, Map<String, Double> estimatedError) {
        /** An error this many times the reference's own is right to about 5%. */
        private static final double MARGIN = 3;

        /** Whether an entry of a step's errors is too close to the reference's own to be trusted. */
        public boolean doubts(String key, double error) {
            return error < MARGIN * estimatedError.getOrDefault(key, 0.0);
        }
    }

    /** The label, or else the method. */
    public String name() {
        return label == null ? method : label;
    }

    /** What tells it from the other runs of its study, whatever its label. */
    public String key() {
        return solver == null ? method : key(method, solver, estimator, marker, parameters);
    }

    public static String key(Variant v) {
        return key(v.method(), v.solver(), v.estimator(), v.marker(), v.parameters());
    }

    private static String key(
            String method,
            String solver,
            @Nullable String estimator,
            @Nullable String marker,
            @Nullable Map<String, Double> parameters) {
        return Arrays.asList(
                        method,
                        solver,
                        estimator,
                        marker,
                        Objects.requireNonNullElse(parameters, Map.<String, Double>of()).values().stream()
                                .map(Variant::text)
                                .toList())
                .toString();
    }

    public Run withLabel(String other) {
        return new Run(
                method,
                refinement,
                problem,
                study,
                status,
                failure,
                warnings,
                steps,
                other,
                parameters,
                solver,
                estimator,
                marker,
                limits,
                reference);
    }

    public boolean hasFinished() {
        return status.equals(FINISHED);
    }

    public boolean adapts() {
        return refinement.equals(ADAPTIVE);
    }

    public StepResult last() {
        return steps.get(steps.size() - 1);
    }
}
