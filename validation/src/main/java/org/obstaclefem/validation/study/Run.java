package org.obstaclefem.validation.study;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.notice.Notice;

/**
 * One row of a study on a sequence of meshes. The components are the keys of results.json; files of the first release
 * lack those from the label on.
 *
 * @param study the id of the study that it belongs to
 * @param refinement uniform or adaptive
 * @param status running, finished or failed
 * @param failure why it failed
 * @param limits the extrapolated limit of each quantity
 * @param notices the warnings once more, each with its kind and place
 * @param toleranceReached present if the run was given a tolerance
 * @param uncertainty present from two meshes on
 * @param order the method's order in H¹ on a smooth solution
 * @param refiner present if it is not the default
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
        @Nullable Reference reference,
        @Nullable List<Note> notices,
        @Nullable Boolean toleranceReached,
        @Nullable Uncertainty uncertainty,
        @Nullable String refiner,
        @Nullable Integer order) {
    public static final String RUNNING = "running";
    public static final String FINISHED = "finished";
    public static final String FAILED = "failed";
    public static final String ADAPTIVE = "adaptive";
    public static final String UNIFORM = "uniform";

    /** Without the components from the notices on. */
    public Run(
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
        this(
                method,
                refinement,
                problem,
                study,
                status,
                failure,
                warnings,
                steps,
                label,
                parameters,
                solver,
                estimator,
                marker,
                limits,
                reference,
                null,
                null,
                null,
                null,
                null);
    }

    /** A {@link Notice} as results.json keeps it. The kind is its key, so that kinds of later releases open too. */
    public record Note(
            String kind,
            String message,
            @Nullable Double x,
            @Nullable Double y,
            @Nullable Double time) {
        static Note of(Notice notice) {
            return new Note(
                    notice.kind().key(),
                    notice.message(),
                    notice.place().map(Notice.Place::x).orElse(null),
                    notice.place().map(Notice.Place::y).orElse(null),
                    notice.time().isPresent() ? notice.time().getAsDouble() : null);
        }
    }

    /**
     * How far the last step's numbers may be from the truth, judged by the sequence of meshes. An entry is absent where
     * that cannot be told.
     *
     * @param probes of u at each probe, in their order
     */
    public record Uncertainty(
            @Nullable Double contactForce,
            @Nullable Double integralU,
            @Nullable Double freeBoundaryArea,
            @Nullable Map<String, Double> quantities,
            @Nullable List<Double> probes) {}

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
        return solver == null
                ? method
                : key(method, solver, estimator, marker, parameters) + Objects.toString(refiner, "");
    }

    public static String key(Variant v) {
        return key(v.method(), v.solver(), v.estimator(), v.marker(), v.parameters())
                + Objects.toString(v.refiner(), "");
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
        return in(study, other);
    }

    /** The same run as a row of another study. */
    Run in(String otherStudy, String otherLabel) {
        return new Run(
                method,
                refinement,
                problem,
                otherStudy,
                status,
                failure,
                warnings,
                steps,
                otherLabel,
                parameters,
                solver,
                estimator,
                marker,
                limits,
                reference,
                notices,
                toleranceReached,
                uncertainty,
                refiner,
                order);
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
