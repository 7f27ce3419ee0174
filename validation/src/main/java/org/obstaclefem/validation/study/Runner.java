package org.obstaclefem.validation.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.adaptivity.AdaptiveLoop;
import org.obstaclefem.adaptivity.Diagnosis;
import org.obstaclefem.adaptivity.Estimator;
import org.obstaclefem.adaptivity.Marker;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.TimeStepping;
import org.obstaclefem.core.notice.Notice;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Messages;

/** Takes one row of a study through its meshes. */
final class Runner {
    /** A rehearsal has enough unknowns for multigrid, and few time steps. */
    private static final int REHEARSED_DOFS = 8000;

    private static final int REHEARSED_TIME_STEPS = 3;

    record Parts(Method method, SolveOptions options, Estimator estimator, Marker marker) {}

    private final Setup setup;
    private final Options options;
    private final Variant variant;
    private final Parts parts;
    private final Study.Listener listener;
    private final List<StepResult> steps = new ArrayList<>();
    private final Map<String, Notice> notices = new LinkedHashMap<>();
    private final List<StepResult.Moment> history = new ArrayList<>();
    private List<String> lastDiagnosis = List.of();
    private double range;
    private @Nullable Solution lastTimeStep;
    private Run.@Nullable Reference reference;

    Runner(Setup setup, Variant variant, Parts parts, Study.Listener listener) {
        this.setup = setup;
        this.variant = variant;
        this.parts = parts;
        this.listener = listener;
        options = setup.options();
    }

    int finishedSteps() {
        return steps.size();
    }

    void solve(Subject subject, Gauge gauge) {
        reference = gauge.reference()
                .map(r -> new Run.Reference(r.method(), r.dofs(), r.estimatedError()))
                .orElse(null);
        try {
            refine(
                    subject.problem(),
                    subject.mesh().refine(options.refine()),
                    Integer.MAX_VALUE,
                    parts.options.withNotices(this::report),
                    (n, solution) -> addTimeStep(n, solution, gauge),
                    (solution, step) -> add(gauge, solution, step));
        } catch (SolveException | InputException e) {
            if (lastTimeStep != null) {
                add(new Gauge(options, gauge.quantities(), Optional.empty()), lastTimeStep, Optional.empty());
            }
            throw e;
        }
        // What the earlier meshes missed is no news.
        lastDiagnosis.forEach(this::warn);
        Run.Reference used = reference;
        if (used != null) {
            List<String> doubted = used.estimatedError().keySet().stream()
                    .filter(key -> steps.stream().anyMatch(step -> used.doubts(key, step.errorOf(key))))
                    .toList();
            if (!doubted.isEmpty()) {
                warn("some errors (" + String.join(", ", doubted)
                        + ") are too close to the reference's own to be trusted; tables mark them with ?");
            }
        }
    }

    /** The same work on small meshes, unmeasured. What fails here is for the run itself to report. */
    void rehearse(Subject subject) {
        Problem problem = subject.problem().timeline().isEmpty()
                ? subject.problem()
                : subject.problem().withTimeSteps(REHEARSED_TIME_STEPS);
        try {
            refine(
                    problem,
                    subject.mesh(),
                    REHEARSED_DOFS,
                    parts.options.withWarnings(warning -> {}),
                    (n, solution) -> {},
                    (solution, step) -> {});
        } catch (SolveException | InputException e) {
            listener.onNote("the rehearsal of " + variant.label() + " failed");
        }
    }

    private void refine(
            Problem problem,
            Mesh first,
            int mostDofs,
            SolveOptions own,
            TimeStepping.Listener times,
            BiConsumer<Solution, Optional<AdaptiveLoop.Step>> done) {
        Options.Adaptive adaptive = options.adaptive();
        if (adaptive != null) {
            new AdaptiveLoop(parts.method)
                    .options(own)
                    .estimator(parts.estimator)
                    .marker(parts.marker, adaptive.theta())
                    .maxDofs(Math.min(mostDofs, adaptive.maxDofs()))
                    .tolerance(adaptive.tolerance())
                    .fit(options.fit() != null)
                    .onTimeStep(times)
                    .onStep(step -> done.accept(step.solution(), Optional.of(step)))
                    .solve(problem, first);
            return;
        }
        Method method = new TimeStepping(parts.method, times);
        int levels = options.levels() + (mostDofs == Integer.MAX_VALUE ? 0 : options.refine());
        Solution solution = null;
        for (int level = 0;
                level < levels && (solution == null || 2L * solution.effort().dofs() < mostDofs);
                level++) {
            int doublings = level;
            Problem refined = problem.timeline()
                    .map(line -> problem.withTimeSteps((int) Math.scalb((double) line.steps(), doublings)))
                    .orElse(problem);
            solution = solution == null
                    ? method.solve(refined, first, own)
                    : method.solve(refined, solution.mesh().refine(1), own.startingFrom(solution));
            done.accept(
                    solution,
                    options.errors() ? Optional.of(AdaptiveLoop.Step.of(solution, parts.estimator)) : Optional.empty());
        }
    }

    private void warn(String warning) {
        report(Notice.of(Notice.Kind.OTHER, warning));
    }

    private void report(Notice notice) {
        if (notices.putIfAbsent(notice.message(), notice) == null) {
            listener.onWarning(variant, notice.message());
        }
    }

    private void addTimeStep(int n, Solution solution, Gauge gauge) {
        if (n == 1) {
            history.clear();
            range = 0;
            lastDiagnosis = List.of();
        }
        // What one step misses stays in all later ones. The last step is diagnosed with its mesh's results.
        if (lastDiagnosis.isEmpty()
                && n < solution.problem().whole().timeline().orElseThrow().steps()) {
            Diagnosis diagnosis = Diagnosis.of(solution, range);
            range = diagnosis.range();
            String when = "at t = " + Messages.number(solution.problem().time().orElseThrow(), 4) + ", ";
            lastDiagnosis = diagnosis.warnings().stream()
                    .map(warning -> warning.contains(" t = ") ? warning : when + warning)
                    .toList();
        }
        history.add(gauge.moment(solution));
        lastTimeStep = solution;
        Options.Adaptive adaptive = options.adaptive();
        listener.onTimeStep(
                variant,
                n,
                solution,
                adaptive == null
                        ? steps.size() == options.levels() - 1
                        : adaptive.tolerance() > 0 || solution.effort().dofs() >= adaptive.maxDofs());
    }

    private void add(Gauge gauge, Solution solution, Optional<AdaptiveLoop.Step> estimated) {
        Diagnosis diagnosis = Diagnosis.of(solution, range);
        lastDiagnosis = lastTimeStep == null || !diagnosis.warnings().isEmpty() ? diagnosis.warnings() : lastDiagnosis;
        lastTimeStep = null;
        Snapshot snapshot = gauge.snapshot(solution, estimated.map(AdaptiveLoop.Step::estimate));
        steps.add(gauge.step(
                snapshot, estimated.map(AdaptiveLoop.Step::estimateSeconds).orElse(0.0), diagnosis, history));
        listener.onStep(run(Run.RUNNING, null), snapshot);
    }

    Run run(String status, @Nullable String failure) {
        Map<String, Double> limits = new LinkedHashMap<>();
        Map<String, Double> quantities =
                steps.isEmpty() ? null : steps.get(steps.size() - 1).quantities();
        if (quantities != null) {
            quantities
                    .keySet()
                    .forEach(name -> Rates.limit(steps, step -> step.quantityOf(name))
                            .ifPresent(limit -> limits.put(name, limit)));
        }
        return new Run(
                variant.method(),
                options.adaptive() == null ? Run.UNIFORM : Run.ADAPTIVE,
                setup.problem(),
                setup.id(),
                status,
                failure,
                List.copyOf(notices.keySet()),
                List.copyOf(steps),
                variant.label(),
                variant.parameters(),
                variant.solver(),
                variant.estimator(),
                variant.marker(),
                limits.isEmpty() ? null : limits,
                reference,
                notices.values().stream().map(Run.Note::of).toList(),
                toleranceReached(),
                Uncertainties.of(steps),
                variant.refiner(),
                parts.method.degree());
    }

    private @Nullable Boolean toleranceReached() {
        Options.Adaptive adaptive = options.adaptive();
        if (adaptive == null || adaptive.tolerance() == 0) {
            return null;
        }
        return !steps.isEmpty() && steps.get(steps.size() - 1).estimateOf("total") <= adaptive.tolerance();
    }
}
