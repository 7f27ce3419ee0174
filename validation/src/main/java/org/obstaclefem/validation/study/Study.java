package org.obstaclefem.validation.study;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.obstaclefem.InputException;
import org.obstaclefem.adaptivity.Estimator;
import org.obstaclefem.adaptivity.Marker;
import org.obstaclefem.adaptivity.Refiner;
import org.obstaclefem.core.ContactSolver;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Quantity;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.core.plugin.Catalog;
import org.obstaclefem.core.space.Space;
import org.obstaclefem.mesh.geometry.Locator;
import org.obstaclefem.support.Memory;
import org.obstaclefem.support.Messages;
import org.obstaclefem.validation.internal.errors.ReferenceSolution;

/** Runs methods on one problem and one first mesh, on equal terms. */
public final class Study {
    /** Hears of each step as soon as it is done. */
    public interface Listener {
        /** The run so far, whose last step belongs to this snapshot. */
        default void onStep(Run run, Snapshot snapshot) {}

        /** A time step, counted from 1, on a mesh that may or may not turn out to be the run's last. */
        default void onTimeStep(Variant variant, int step, Solution solution, boolean mayBeLast) {}

        default void onWarning(Variant variant, String warning) {}

        /** Work that belongs to no step has begun. */
        default void onNote(String note) {}
    }

    private final Catalog catalog;
    private final Subject subject;
    private final Setup setup;
    private final Options options;
    private final List<Variant> variants;
    private final Map<String, Method> methods = new HashMap<>();
    private final SolveOptions.LinearSolver linearSolver;
    private final Map<Map<String, String>, ReferenceSolution> references = new HashMap<>();
    private final Set<Variant> failedRehearsals = new HashSet<>();
    private boolean warm;

    /** With the plug-ins on the class path. */
    public Study(Subject subject, Plan plan) {
        this(Catalog.load(), subject, plan);
    }

    /** Refuses at once all that can be seen to be wrong without solving. */
    public Study(Catalog catalog, Subject subject, Plan plan) {
        this.catalog = catalog;
        this.subject = subject;
        Options asked = plan.options();
        asked.methods().forEach(catalog::method);
        options = asked.completed(
                Sweeps.checked(asked, catalog, subject),
                asked.methods().stream()
                        .filter(name -> catalog.method(name).ignoredOptions().contains(Method.Option.SOLVER))
                        .toList());
        variants = options.variants();
        setup = subject.setup(options);
        warm = !plan.warmsUp || variants.size() == 1;
        List<String> linear = Arrays.stream(SolveOptions.LinearSolver.values())
                .map(s -> s.name().toLowerCase(Locale.ROOT))
                .toList();
        if (!linear.contains(options.linearSolver())) {
            throw new InputException(Messages.unknown("linear solver", options.linearSolver(), linear));
        }
        linearSolver = SolveOptions.LinearSolver.valueOf(options.linearSolver().toUpperCase(Locale.ROOT));
        Map<Map<String, String>, Set<Term>> terms = new HashMap<>();
        variants.forEach(variant -> check(
                variant,
                terms.computeIfAbsent(
                        variant.overrides(), values -> subject.problemAt(values).terms(subject.mesh()))));
        for (Options.Probe probe : options.probes()) {
            new Locator(subject.mesh(), 1).find(probe.x(), probe.y(), new double[2]);
        }
    }

    private void check(Variant variant, Set<Term> terms) {
        Method method = methods.computeIfAbsent(variant.specification(), catalog::method);
        Estimator estimator = refinements(variant).estimator();
        Term.require("the method " + Messages.quote(variant.method()), method.terms(), terms);
        if (options.errors() || options.adaptive() != null) {
            Term.require("the estimator " + Messages.quote(variant.estimator()), estimator.terms(), terms);
        }
        Memory.require(
                variant.method() + " after " + (long) uniformCuts() + " refinements",
                subject.mesh().triangleCount() * Math.pow(4, uniformCuts()),
                Space.bytesEach(method.degree()));
    }

    private double uniformCuts() {
        return options.refine() + (options.levels() - 1.0);
    }

    public Setup setup() {
        return setup;
    }

    /** The table of runs. */
    public List<Variant> variants() {
        return variants;
    }

    /** A run's work relative to the others', for sharing a study out. */
    public double cost(Variant variant) {
        double degree = method(variant).degree();
        // A triangle costs roughly (k + 1)³ and holds k²/2 unknowns.
        return Math.pow(degree + 1, 3) / (options.adaptive() == null ? 1 : degree * degree);
    }

    private Method method(Variant variant) {
        return Objects.requireNonNull(methods.get(variant.specification()));
    }

    /**
     * A run of an earlier study as a row of this one, if this one has that row and would compute the same numbers for it.
     * That lets a study be resumed with more methods or swept values.
     */
    public Optional<Run> adopt(Setup earlier, Run run) {
        boolean alike = options.computesLike(earlier.options())
                && subject.setup(earlier.options()).id().equals(earlier.id())
                && run.study().equals(earlier.id())
                && (options.reference() == null || highestDegree(earlier.options()) == highestDegree(options));
        return variants.stream()
                .filter(variant -> alike && Run.key(variant).equals(run.key()))
                .findFirst()
                .map(variant -> run.in(setup.id(), variant.label()));
    }

    private int highestDegree(Options of) {
        return of.methods().stream()
                .mapToInt(name -> catalog.method(name).degree())
                .max()
                .orElseThrow();
    }

    /** All runs, one after another. */
    public List<Run> run() {
        return variants.stream().map(variant -> run(variant, new Listener() {})).toList();
    }

    /** One run. A failure to solve ends up in the run. Bad input is thrown, unless it is that of one swept value. */
    public Run run(Variant variant, Listener listener) {
        warmUp(listener);
        Runner runner = new Runner(setup, variant, refinements(variant), listener);
        try {
            Subject own = subject.at(variant.overrides());
            Map<String, Quantity> quantities = new LinkedHashMap<>(own.quantities());
            catalog.descriptions(Quantity.class)
                    .keySet()
                    .forEach(name -> quantities.putIfAbsent(name, catalog.get(Quantity.class, name)));
            runner.solve(
                    own,
                    new Measurements(
                            options,
                            quantities,
                            options.reference() == null
                                    ? Optional.empty()
                                    : Optional.of(reference(variant, own, listener))));
            return runner.run(Run.FINISHED, null);
        } catch (InputException e) {
            if (variant.overrides().isEmpty()) {
                throw e;
            }
            return runner.run(Run.FAILED, e.getMessage());
        } catch (SolveException e) {
            return runner.run(Run.FAILED, e.getMessage());
        } catch (OutOfMemoryError e) {
            return runner.run(
                    Run.FAILED, "out of memory after " + runner.finishedSteps() + " finished steps; " + Memory.REMEDY);
        }
    }

    private Refinements refinements(Variant variant) {
        return new Refinements(
                options,
                method(variant),
                SolveOptions.defaults()
                        .withSolver(catalog.get(ContactSolver.class, variant.solver()))
                        .withLinearSolver(linearSolver),
                catalog.get(Estimator.class, variant.estimator()),
                variant.marker() == null ? Marker.dorfler() : catalog.get(Marker.class, variant.marker()),
                variant.refiner() == null ? Refiner.bisection() : catalog.get(Refiner.class, variant.refiner()));
    }

    /** Its size follows from the plan alone, so that every shard finds the same. It is kept until its last run. */
    private ReferenceSolution reference(Variant variant, Subject own, Listener listener) {
        ReferenceSolution reference = references.computeIfAbsent(variant.overrides(), key -> {
            listener.onNote("computing the reference solution");
            int degree = highestDegree(options);
            Options.Adaptive adaptive = options.adaptive();
            double dofs = adaptive != null
                    ? adaptive.maxDofs()
                    : own.mesh().triangleCount() * Math.pow(4, uniformCuts()) * degree * degree / 8;
            Problem problem = Refinements.atLevel(own.problem(), options.levels() - 1);
            return ReferenceSolution.of(problem, own.mesh(), degree, dofs);
        });
        if (variants.subList(variants.indexOf(variant) + 1, variants.size()).stream()
                .noneMatch(later -> later.overrides().equals(variant.overrides()))) {
            references.remove(variant.overrides());
        }
        return reference;
    }

    /** Rehearses every kind of run before any is timed, so that all meet the same compiled code. */
    private void warmUp(Listener listener) {
        if (!warm) {
            warm = true;
            listener.onNote("warming up");
            Set<List<String>> kinds = new HashSet<>();
            WarmUp.of(variants.stream()
                    .filter(v -> kinds.add(List.of(v.method(), v.solver(), v.estimator())))
                    .<Runnable>map(v -> () -> rehearse(v, listener))
                    .toList());
        }
    }

    /** What fails here is for the run itself to report. */
    private void rehearse(Variant variant, Listener listener) {
        try {
            refinements(variant).rehearse(subject);
        } catch (SolveException | InputException e) {
            if (failedRehearsals.add(variant)) {
                listener.onNote("the rehearsal of " + variant.label() + " failed");
            }
        }
    }
}
