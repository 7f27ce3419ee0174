package org.obstaclefem.validation.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.support.Messages;

/**
 * What a study runs: every combination of its methods, solvers, estimators, markers and swept values. Set it up with
 * the chained calls. Parts go by the names that {@code obstacle list} shows.
 */
public final class Plan {
    public static final int DEFAULT_MAX_DOFS = 50_000;
    public static final double DEFAULT_THETA = 0.9;

    static final String DEFAULT_SOLVER = "newton";

    boolean warmsUp = true;
    private final List<String> methods;
    private List<String> solvers = List.of(DEFAULT_SOLVER);
    private List<String> estimators = List.of("residual");
    private List<String> markers = List.of("dorfler");
    private List<String> refiners = List.of(Options.DEFAULT_REFINER);
    private final List<Options.Sweep> sweeps = new ArrayList<>();
    private final List<Options.Probe> probes = new ArrayList<>();
    private String linearSolver = "auto";
    private int refine;
    private int levels = 1;
    private int maxDofs;
    private double tolerance;
    private double theta = DEFAULT_THETA;
    private boolean errors = true;
    private boolean reference;
    private boolean fit;

    /** Each method with its options, on the first mesh alone. */
    public Plan(String... methods) {
        this.methods = listed("method", methods);
    }

    public Plan solvers(String... names) {
        solvers = listed("solver", names);
        return this;
    }

    public Plan estimators(String... names) {
        estimators = listed("estimator", names);
        return this;
    }

    public Plan markers(String... names) {
        markers = listed("marker", names);
        return this;
    }

    /** How the marked triangles are cut. */
    public Plan refiners(String... names) {
        refiners = listed("refiner", names);
        return this;
    }

    /** A run for each value of a parameter or, as {@code method.alpha}, of an option of the methods that have it. */
    public Plan sweep(String name, double... values) {
        sweeps.add(new Options.Sweep(
                name, Arrays.stream(values).map(v -> v + 0.0).boxed().toList()));
        return this;
    }

    /** auto, cholesky or multigrid. */
    public Plan linearSolver(String name) {
        linearSolver = name;
        return this;
    }

    /** First cuts each triangle into four, so many times. */
    public Plan refine(int times) {
        refine = times;
        return this;
    }

    /** Uniform refinement over so many meshes. With time, each also doubles the time steps. */
    public Plan levels(int meshes) {
        if (meshes < 1) {
            throw new InputException("the number of levels is " + meshes + "; expected 1 or more");
        }
        levels = meshes;
        maxDofs = 0;
        return this;
    }

    /** Adaptive refinement, up to the first step with so many unknowns. */
    public Plan adaptive(int dofs) {
        if (dofs < 1) {
            throw new InputException("the limit of unknowns is " + dofs + "; expected 1 or more");
        }
        maxDofs = dofs;
        levels = 1;
        return this;
    }

    /** Ends adaptive refinement at the first step whose estimate is this or less. */
    public Plan tolerance(double value) {
        tolerance = value;
        return this;
    }

    /** The marker's parameter. */
    public Plan theta(double value) {
        theta = value;
        return this;
    }

    /** Lets the adapted mesh follow the free boundary. */
    public Plan fit(boolean follow) {
        fit = follow;
        return this;
    }

    /** Measures the errors against a much better solution. */
    public Plan reference(boolean measure) {
        reference = measure;
        return this;
    }

    /** Without them, the error integrals and the free boundary are skipped, and so is the estimator unless adapting. */
    public Plan errors(boolean measure) {
        errors = measure;
        return this;
    }

    public Plan probe(double x, double y) {
        probes.add(new Options.Probe(x, y));
        return this;
    }

    /** Whether several runs are first rehearsed untimed, so that Java's compiler favours none; by default they are. */
    public Plan warmUp(boolean rehearse) {
        warmsUp = rehearse;
        return this;
    }

    Options options() {
        boolean bisects = refiners.equals(List.of(Options.DEFAULT_REFINER));
        if (maxDofs == 0 && (fit || tolerance > 0 || markers.size() > 1 || !bisects)) {
            throw new InputException("a tolerance, markers, refiners and fitting need adaptive refinement");
        }
        if (reference && !errors) {
            throw new InputException("a reference is for measuring errors, so they cannot be skipped");
        }
        return new Options(
                methods,
                solvers.get(0),
                linearSolver,
                refine,
                levels,
                maxDofs == 0 ? null : new Options.Adaptive(maxDofs, tolerance, markers.get(0), theta),
                estimators.get(0),
                errors,
                List.copyOf(probes),
                several(solvers),
                several(estimators),
                several(markers),
                sweeps.isEmpty() ? null : List.copyOf(sweeps),
                reference ? true : null,
                fit ? true : null,
                bisects ? null : refiners,
                null);
    }

    private static @Nullable List<String> several(List<String> names) {
        return names.size() > 1 ? names : null;
    }

    private static List<String> listed(String kind, String... names) {
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!seen.add(name)) {
                throw new InputException("the " + kind + " " + Messages.quote(name) + " is given twice");
            }
        }
        if (names.length == 0) {
            throw new InputException("a study needs a " + kind);
        }
        return List.of(names);
    }
}
