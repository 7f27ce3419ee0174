package org.obstaclefem.validation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.adaptivity.AdaptiveLoop;
import org.obstaclefem.adaptivity.Estimate;
import org.obstaclefem.adaptivity.Estimator;
import org.obstaclefem.adaptivity.Marker;
import org.obstaclefem.core.ContactSolver;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.plugin.Catalog;
import org.obstaclefem.core.space.Space;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.geometry.Locator;
import org.obstaclefem.support.Memory;
import org.obstaclefem.support.Messages;

/** Runs methods on one problem and one first mesh, on equal terms. */
public final class Study {
    /** Hears of each step as soon as it is done. */
    public interface Listener {
        /** The run so far, whose last step belongs to this solution. */
        void onStep(Run run, Solution solution, Optional<Estimate> estimate);

        default void onWarning(String method, String warning) {}
    }

    private final Setup setup;
    private final Plan plan;
    private final Problem problem;
    private final Mesh mesh;
    private final Map<String, Method> methods = new LinkedHashMap<>();
    private final SolveOptions options;
    private final Estimator estimator;
    private final Marker marker;

    /** Refuses at once all that can be seen to be wrong without solving. */
    public Study(Catalog catalog, Setup setup, Problem problem, Mesh mesh) {
        this.setup = setup;
        this.problem = problem;
        this.mesh = mesh;
        plan = setup.options();
        for (String name : plan.methods()) {
            if (methods.put(name, catalog.method(name)) != null) {
                throw new InputException("the method " + Messages.quote(name) + " is given twice");
            }
        }
        List<String> linear = Arrays.stream(SolveOptions.LinearSolver.values())
                .map(s -> s.name().toLowerCase(Locale.ROOT))
                .toList();
        if (!linear.contains(plan.linearSolver())) {
            throw new InputException(Messages.unknown("linear solver", plan.linearSolver(), linear));
        }
        options = SolveOptions.defaults()
                .withSolver(catalog.get(ContactSolver.class, plan.solver()))
                .withLinearSolver(
                        SolveOptions.LinearSolver.valueOf(plan.linearSolver().toUpperCase(Locale.ROOT)));
        estimator = catalog.get(Estimator.class, plan.estimator());
        marker = plan.adaptive() == null
                ? Marker.dorfler()
                : catalog.get(Marker.class, plan.adaptive().marker());
        for (Plan.Probe probe : plan.probes()) {
            new Locator(mesh, 1).find(probe.x(), probe.y(), new double[2]);
        }
        double refinements = plan.refine() + (plan.levels() - 1.0);
        methods.forEach((name, method) -> Memory.require(
                name + " after " + (long) refinements + " refinements",
                mesh.triangleCount() * Math.pow(4, refinements),
                Space.bytesEach(method.degree())));
    }

    /** A method's work relative to the others', for sharing a study out. */
    public double cost(String name) {
        double degree = Objects.requireNonNull(methods.get(name)).degree();
        // A triangle costs roughly (k + 1)³ and holds k²/2 unknowns.
        return Math.pow(degree + 1, 3) / (plan.adaptive() == null ? 1 : degree * degree);
    }

    /** Runs one method. A failure to solve ends up in the run; bad input is thrown. */
    public Run run(String name, Listener listener) {
        Progress progress = new Progress(name, listener);
        try {
            solve(Objects.requireNonNull(methods.get(name)), progress);
            return progress.run(Run.FINISHED, null);
        } catch (SolveException e) {
            return progress.run(Run.FAILED, e.getMessage());
        } catch (OutOfMemoryError e) {
            return progress.run(
                    Run.FAILED, "out of memory after " + progress.steps.size() + " finished steps; " + Memory.REMEDY);
        }
    }

    private void solve(Method method, Progress progress) {
        SolveOptions own = options.withWarnings(progress::warn);
        Mesh first = mesh.refine(plan.refine());
        Plan.Adaptive adaptive = plan.adaptive();
        if (adaptive != null) {
            new AdaptiveLoop(method)
                    .options(own)
                    .estimator(estimator)
                    .marker(marker, adaptive.theta())
                    .maxDofs(adaptive.maxDofs())
                    .tolerance(adaptive.tolerance())
                    .onStep(step -> progress.add(step.solution(), step))
                    .solve(problem, first);
            return;
        }
        Solution solution = null;
        for (int level = 0; level < plan.levels(); level++) {
            solution = solution == null
                    ? method.solve(problem, first, own)
                    : method.solve(problem, solution.mesh().refine(1), own.startingFrom(solution));
            progress.add(solution, plan.errors() ? AdaptiveLoop.Step.of(solution, estimator) : null);
        }
    }

    private final class Progress {
        private final String method;
        private final Listener listener;
        private final List<StepResult> steps = new ArrayList<>();
        private final Set<String> warnings = new LinkedHashSet<>();

        Progress(String method, Listener listener) {
            this.method = method;
            this.listener = listener;
        }

        void warn(String warning) {
            if (warnings.add(warning)) {
                listener.onWarning(method, warning);
            }
        }

        void add(Solution solution, AdaptiveLoop.@Nullable Step estimated) {
            steps.add(StepResult.of(solution, estimated, plan));
            listener.onStep(
                    run(Run.RUNNING, null),
                    solution,
                    Optional.ofNullable(estimated).map(AdaptiveLoop.Step::estimate));
        }

        Run run(String status, @Nullable String failure) {
            return new Run(
                    method,
                    plan.adaptive() == null ? Run.UNIFORM : Run.ADAPTIVE,
                    setup.problem(),
                    setup.id(),
                    status,
                    failure,
                    List.copyOf(warnings),
                    List.copyOf(steps));
        }
    }
}
