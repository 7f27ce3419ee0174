package org.obstaclefem.validation.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.adaptivity.AdaptiveLoop;
import org.obstaclefem.adaptivity.Diagnosis;
import org.obstaclefem.adaptivity.Estimate;
import org.obstaclefem.adaptivity.FreeBoundary;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.notice.Notice;
import org.obstaclefem.support.Messages;

/** Records one row of a study as it goes through its meshes. */
final class Runner {
    private final Setup setup;
    private final Options options;
    private final Variant variant;
    private final Refinements refinements;
    private final Study.Listener listener;
    private final RunNotices notices;
    private final List<StepResult> steps = new ArrayList<>();
    private final List<StepResult.Moment> history = new ArrayList<>();

    /** The last time step on a mesh that is not yet done, and the diagnosis of the steps up to it. */
    private @Nullable Solution lastTimeStep;

    private @Nullable Diagnosis sinceStart;
    private Run.@Nullable Reference reference;
    private double area, outline;

    /** Whether the last step describes a time before the end. */
    private boolean brokeOff;

    Runner(Setup setup, Variant variant, Refinements refinements, Study.Listener listener) {
        this.setup = setup;
        this.variant = variant;
        this.refinements = refinements;
        this.listener = listener;
        options = setup.options();
        notices = new RunNotices(notice -> listener.onWarning(variant, notice.message()));
    }

    int finishedSteps() {
        return steps.size();
    }

    void solve(Subject subject, Measurements measurements) {
        reference = measurements
                .reference()
                .map(r -> new Run.Reference(r.method(), r.dofs(), r.estimatedError()))
                .orElse(null);
        area = subject.mesh().area();
        tellIgnoredOptions();
        try {
            refinements.solve(
                    subject,
                    notices::hear,
                    (n, solution) -> addTimeStep(n, solution, measurements),
                    (solution, step) -> add(measurements, solution, step));
        } catch (SolveException | InputException e) {
            if (lastTimeStep != null) {
                brokeOff = true;
                add(
                        new Measurements(options, measurements.quantities(), Optional.empty()),
                        lastTimeStep,
                        Optional.empty());
            }
            throw e;
        } finally {
            notices.endRun();
        }
        measurements.reference().ifPresent(used -> tellDoubtedErrors(Objects.requireNonNull(reference)));
    }

    private void tellIgnoredOptions() {
        Set<Method.Option> ignored = refinements.method().ignoredOptions();
        String method = "the method " + Messages.quote(variant.method());
        if (ignored.contains(Method.Option.SOLVER)
                && (options.solvers() != null || !options.solver().equals(Plan.DEFAULT_SOLVER))) {
            notices.tell(Notice.of(
                    Notice.Kind.IGNORED_OPTION, method + " has its own solver, so --solver has no effect on it"));
        }
        if (ignored.contains(Method.Option.LINEAR_SOLVER)
                && refinements.options().linearSolver() != SolveOptions.LinearSolver.AUTO) {
            notices.tell(Notice.of(
                    Notice.Kind.IGNORED_OPTION,
                    method + " has its own linear solver, so --linear-solver has no effect on it"));
        }
    }

    private void tellDoubtedErrors(Run.Reference used) {
        List<String> doubted = used.estimatedError().keySet().stream()
                .filter(key -> steps.stream().anyMatch(step -> used.doubts(key, step.errorOf(key))))
                .toList();
        if (!doubted.isEmpty()) {
            notices.tell(Notice.of(
                    Notice.Kind.REFERENCE,
                    "some errors (" + String.join(", ", doubted)
                            + ") are too close to the reference's own to be trusted; tables mark them with ?"));
        }
    }

    private void addTimeStep(int n, Solution solution, Measurements measurements) {
        if (n == 1) {
            history.clear();
        }
        // What one step misses stays in all later ones.
        sinceStart = n == 1 || sinceStart == null ? Diagnosis.of(solution) : sinceStart.then(solution);
        history.add(measurements.moment(solution));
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

    private void add(Measurements measurements, Solution solution, Optional<AdaptiveLoop.Step> estimated) {
        Diagnosis diagnosis = sinceStart == null ? Diagnosis.of(solution) : sinceStart;
        lastTimeStep = null;
        outline = Uncertainties.ofOutline(solution);
        Snapshot snapshot = measurements.snapshot(solution, estimated.map(AdaptiveLoop.Step::estimate));
        StepResult step = measurements.step(
                snapshot, estimated.map(AdaptiveLoop.Step::estimateSeconds).orElse(0.0), diagnosis, history);
        steps.add(step);
        List<Notice> doubts = snapshot.freeBoundary().map(FreeBoundary::notices).orElse(List.of());
        notices.endMesh(Stream.of(
                        diagnosis.notices(),
                        snapshot.estimate().map(Estimate::notices).orElse(List.of()),
                        Measurements.passedProbes(step),
                        doubts)
                .flatMap(List::stream)
                .toList());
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
                notices.told().stream().map(Notice::message).toList(),
                List.copyOf(steps),
                variant.label(),
                variant.parameters(),
                variant.solver(),
                variant.estimator(),
                variant.marker(),
                limits.isEmpty() ? null : limits,
                reference,
                notices.told().stream().map(Run.Note::of).toList(),
                toleranceReached(),
                uncertainty(),
                variant.refiner(),
                refinements.method().degree());
    }

    /** Meshes that all miss a feature agree with each other, however wrong they are. */
    private Run.@Nullable Uncertainty uncertainty() {
        if (steps.isEmpty()
                || brokeOff
                || notices.lastMeshHas(Notice.Kind.MISSED_FEATURE)
                || notices.lastMeshHas(Notice.Kind.MISSED_PULSE)) {
            return null;
        }
        return new Uncertainties(steps, area, options.adaptive() == null)
                .judge(!notices.lastMeshHas(Notice.Kind.FREE_BOUNDARY), outline)
                .orElse(null);
    }

    private @Nullable Boolean toleranceReached() {
        Options.Adaptive adaptive = options.adaptive();
        if (adaptive == null || adaptive.tolerance() == 0) {
            return null;
        }
        return !steps.isEmpty() && steps.get(steps.size() - 1).estimateOf("total") <= adaptive.tolerance();
    }
}
