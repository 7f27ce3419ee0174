package org.obstaclefem.core;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.core.data.Datum;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.core.data.TimeFunction;
import org.obstaclefem.core.data.Timeline;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Messages;

/**
 * The data of m ∂u/∂t − ∇·(κ∇u) + b·∇u + c u − λ = f with lower ≤ u ≤ upper, independent of any mesh. A method reads
 * them through a {@link Cell}, which knows what holds on each triangle.
 */
public final class Problem {
    /** One implicit step: ∂u/∂t is replaced by shift · u − history. */
    record Step(double time, double shift, Field history, Problem whole) {}

    private final Media media;
    private final @Nullable ScalarFunction exact;
    private final BoundaryCondition elsewhere;
    private final Map<String, BoundaryCondition> conditions;
    private final boolean curved;
    private final @Nullable Timeline timeline;
    private final @Nullable ScalarFunction exactContact;
    private final @Nullable Step step;
    private final Set<Term> terms;

    private Problem(Builder builder, @Nullable Step step) {
        this.step = step;
        media = builder.media;
        exact = builder.exact;
        exactContact = builder.exactContact;
        elsewhere = builder.elsewhere;
        conditions = new LinkedHashMap<>(builder.conditions);
        curved = builder.curved;
        timeline = builder.timeline;
        terms = Collections.unmodifiableSet(findTerms());
    }

    /** Starts from f = 0, κ = 1, no obstacle, and u = 0 on the boundary. */
    public static Builder builder() {
        return new Builder();
    }

    /** f, wherever no region has its own. */
    public ScalarFunction load() {
        return media.standard().load();
    }

    /** The lower obstacle, wherever no region has its own; −∞ if only regions have one. */
    public Optional<ScalarFunction> lower() {
        return media.standard()
                .lower()
                .or(() -> media.all(Media.Key.LOWER)
                        .findAny()
                        .map(g -> ScalarFunction.constant(Double.NEGATIVE_INFINITY)));
    }

    public Optional<ScalarFunction> upper() {
        return media.standard()
                .upper()
                .or(() -> media.all(Media.Key.UPPER)
                        .findAny()
                        .map(g -> ScalarFunction.constant(Double.POSITIVE_INFINITY)));
    }

    /** The exact displacement, if known. */
    public Optional<ScalarFunction> exact() {
        return Optional.ofNullable(exact);
    }

    /** A function that is negative exactly on the true contact set, if known. */
    public Optional<ScalarFunction> exactContact() {
        return Optional.ofNullable(exactContact);
    }

    /** The terms that it has beyond the plain equation. */
    public Set<Term> terms() {
        return terms;
    }

    /** Present if the problem must be stepped through time; absent from each of its steps. */
    public Optional<Timeline> timeline() {
        return Optional.ofNullable(timeline);
    }

    /** Whether its solution minimizes an energy. */
    public boolean hasEnergy() {
        return !terms.contains(Term.ADVECTION) && !terms.contains(Term.TIME);
    }

    /** Whether κ is constant on each triangle. */
    public boolean hasPiecewiseConstantCoefficient() {
        return isConstant(Media.Key.COEFFICIENT);
    }

    /** Whether f is constant on each triangle. */
    public boolean hasPiecewiseConstantLoad() {
        return step == null && isConstant(Media.Key.LOAD);
    }

    /** The order to which a method of this degree maps curved triangles. */
    public int geometryOrder(int degree) {
        return curved ? degree : 1;
    }

    /** The data on each triangle of a mesh. */
    public IntFunction<Medium> media(Mesh mesh) {
        return media.on(mesh);
    }

    /** The condition on each side that has one: first the named boundaries in the order given, then the rest. */
    public Map<Integer, BoundaryCondition> conditions(Mesh mesh) {
        Map<Integer, BoundaryCondition> bySide = new LinkedHashMap<>();
        Map<Integer, String> owners = new HashMap<>();
        conditions.forEach((name, condition) -> {
            for (int side : mesh.sides(name)) {
                String other = owners.put(side, name);
                if (other != null) {
                    throw new InputException(edge(mesh, side) + " has two conditions, from the boundaries '" + other
                            + "' and '" + name + "'; keep one");
                }
                if (condition.isFlux() && !mesh.isBoundary(side)) {
                    throw new InputException(edge(mesh, side) + " of '" + name
                            + "' is inside the domain, where only a value can be given, not "
                            + (condition.hasObstacle() ? "an obstacle" : "a flux"));
                }
                bySide.put(side, condition);
            }
        });
        for (int side : mesh.boundarySides()) {
            bySide.putIfAbsent(side, elsewhere);
        }
        return Collections.unmodifiableMap(bySide);
    }

    /** The same problem with another number of time steps. */
    public Problem withTimeSteps(int steps) {
        Timeline old = timeline().orElseThrow();
        return copy().time(new Timeline(old.end(), steps, old.grading(), old.initial()))
                .build();
    }

    /** The stationary problem with the data of time t, and without ∂u/∂t. */
    public Problem atTime(double t) {
        return new Problem(frozen(t), null);
    }

    /** The stationary problem of one implicit time step, in which ∂u/∂t is replaced by shift · u − history. */
    public Problem timeStep(double t, double shift, Field history) {
        return new Problem(frozen(t), new Step(t, shift, history, this));
    }

    /** The time of a time step. */
    public OptionalDouble time() {
        return step == null ? OptionalDouble.empty() : OptionalDouble.of(step.time);
    }

    /** For a time step, the problem that it is a step of; otherwise this one. */
    public Problem whole() {
        return step == null ? this : step.whole;
    }

    @Nullable
    Step step() {
        return step;
    }

    static String edge(Mesh mesh, int side) {
        return "the edge from " + Messages.point(mesh.x(mesh.start(side)), mesh.y(mesh.start(side))) + " to "
                + Messages.point(mesh.x(mesh.end(side)), mesh.y(mesh.end(side)));
    }

    private boolean isConstant(Media.Key key) {
        return media.all(key).flatMap(List::stream).allMatch(ScalarFunction::isConstant);
    }

    private Stream<BoundaryCondition> allConditions() {
        return Stream.concat(conditions.values().stream(), Stream.of(elsewhere));
    }

    private Set<Term> findTerms() {
        Predicate<ScalarFunction> acts = f -> !f.isConstant() || f.at(0, 0) != 0;
        Map<Term, Boolean> present = Map.of(
                Term.TENSOR, media.all(Media.Key.COEFFICIENT).anyMatch(entries -> entries.size() > 1),
                Term.ADVECTION,
                        media.all(Media.Key.VELOCITY).flatMap(List::stream).anyMatch(acts),
                Term.REACTION,
                        step != null
                                || timeline != null
                                || media.all(Media.Key.REACTION)
                                        .flatMap(List::stream)
                                        .anyMatch(acts),
                Term.ROBIN,
                        allConditions().anyMatch(c -> c.transfer().filter(acts).isPresent()),
                Term.REGIONAL_DATA,
                        Stream.of(Media.Key.LOAD, Media.Key.LOWER, Media.Key.UPPER)
                                .anyMatch(media::isRegional),
                Term.BOUNDARY_OBSTACLE, allConditions().anyMatch(BoundaryCondition::hasObstacle),
                Term.TIME, step != null || timeline != null);
        Set<Term> found = EnumSet.allOf(Term.class);
        found.removeIf(term -> !present.getOrDefault(term, false));
        return found;
    }

    private Builder copy() {
        Builder builder = new Builder();
        builder.media = media;
        builder.exact = exact;
        builder.exactContact = exactContact;
        builder.elsewhere = elsewhere;
        builder.conditions.putAll(conditions);
        builder.curved = curved;
        return builder;
    }

    private Builder frozen(double t) {
        Builder builder = copy();
        builder.media = media.atTime(t);
        builder.exact = exact == null ? null : exact.atTime(t);
        builder.exactContact = exactContact == null ? null : exactContact.atTime(t);
        builder.elsewhere = elsewhere.atTime(t);
        builder.conditions.replaceAll((name, condition) -> condition.atTime(t));
        return builder;
    }

    /**
     * Collects a problem's data. A function that later gives a value which makes no sense is refused there, with the
     * point. A datum given for a region, by its name or number in the mesh, holds there in place of the general one.
     */
    public static final class Builder {
        private Media media = Media.PLAIN;
        private @Nullable ScalarFunction exact;
        private @Nullable ScalarFunction exactContact;
        private BoundaryCondition elsewhere = BoundaryCondition.value(ScalarFunction.constant(0));
        private final Map<String, BoundaryCondition> conditions = new LinkedHashMap<>();
        private boolean curved = true;
        private @Nullable Timeline timeline;

        private Builder() {}

        public Builder load(ScalarFunction f) {
            return set(null, Media.Key.LOAD, f);
        }

        public Builder load(String region, ScalarFunction f) {
            return set(region, Media.Key.LOAD, f);
        }

        /** κ, positive and smooth on each triangle. */
        public Builder coefficient(ScalarFunction kappa) {
            return set(null, Media.Key.COEFFICIENT, kappa);
        }

        public Builder coefficient(String region, ScalarFunction kappa) {
            return set(region, Media.Key.COEFFICIENT, kappa);
        }

        /** κ as a tensor, row by row: symmetric, and positive definite inside the domain. */
        public Builder coefficient(ScalarFunction xx, ScalarFunction xy, ScalarFunction yx, ScalarFunction yy) {
            return set(null, Media.Key.COEFFICIENT, xx, xy, yx, yy);
        }

        public Builder coefficient(
                String region, ScalarFunction xx, ScalarFunction xy, ScalarFunction yx, ScalarFunction yy) {
            return set(region, Media.Key.COEFFICIENT, xx, xy, yx, yy);
        }

        /** b. */
        public Builder velocity(ScalarFunction x, ScalarFunction y) {
            return set(null, Media.Key.VELOCITY, x, y);
        }

        public Builder velocity(String region, ScalarFunction x, ScalarFunction y) {
            return set(region, Media.Key.VELOCITY, x, y);
        }

        /** c, which is not negative. */
        public Builder reaction(ScalarFunction c) {
            return set(null, Media.Key.REACTION, c);
        }

        public Builder reaction(String region, ScalarFunction c) {
            return set(region, Media.Key.REACTION, c);
        }

        /** m, which is positive; 1 by default. */
        public Builder capacity(ScalarFunction m) {
            return set(null, Media.Key.CAPACITY, m);
        }

        public Builder capacity(String region, ScalarFunction m) {
            return set(region, Media.Key.CAPACITY, m);
        }

        /** Where it is −∞, there is none. */
        public Builder lower(ScalarFunction obstacle) {
            return set(null, Media.Key.LOWER, obstacle);
        }

        public Builder lower(String region, ScalarFunction obstacle) {
            return set(region, Media.Key.LOWER, obstacle);
        }

        /** Where it is ∞, there is none. */
        public Builder upper(ScalarFunction obstacle) {
            return set(null, Media.Key.UPPER, obstacle);
        }

        public Builder upper(String region, ScalarFunction obstacle) {
            return set(region, Media.Key.UPPER, obstacle);
        }

        /** The condition on every boundary edge that has none by name. */
        public Builder boundary(BoundaryCondition condition) {
            elsewhere = condition.checked();
            return this;
        }

        /** The condition on the mesh's boundary with this name or number. Where two values meet, the first wins. */
        public Builder boundary(String name, BoundaryCondition condition) {
            conditions.put(name, condition.checked());
            return this;
        }

        /** Adds m ∂u/∂t. Any datum may then be a {@link TimeFunction}. Solve it with {@link TimeStepping}. */
        public Builder time(Timeline times) {
            timeline = times;
            return this;
        }

        /** The exact displacement, against which errors are measured. */
        public Builder exact(ScalarFunction u) {
            exact = new Datum("the exact solution", Datum.Range.FINITE, u);
            return this;
        }

        /** A function that is negative exactly on the true contact set, against which the free boundary is measured. */
        public Builder exactContact(ScalarFunction level) {
            exactContact = new Datum("the exact contact set", Datum.Range.FINITE, level);
            return this;
        }

        /** Whether methods of degree two or more follow curved edges, as they do by default. */
        public Builder curved(boolean follow) {
            curved = follow;
            return this;
        }

        public Problem build() {
            Problem problem = new Problem(this, null);
            Stream.of(
                            Arrays.stream(Media.Key.values())
                                    .flatMap(media::all)
                                    .flatMap(List::stream),
                            problem.allConditions().flatMap(BoundaryCondition::functions),
                            Stream.ofNullable(exact))
                    .flatMap(functions -> functions)
                    .filter(f -> timeline == null && f.dependsOnTime())
                    .findFirst()
                    .ifPresent(f -> {
                        throw new InputException(
                                f.source() + " depends on t, but the problem has no time; give it one");
                    });
            return problem;
        }

        private Builder set(@Nullable String region, Media.Key key, ScalarFunction... components) {
            media = media.with(region, key, components);
            return this;
        }
    }
}
