package org.obstaclefem.core;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Messages;

/** The data of −∇·(κ∇u) − λ = f with lower ≤ u ≤ upper, independent of any mesh. */
public final class Problem {
    private final Datum load;
    private final Datum coefficient;
    private final Map<String, Datum> regionCoefficients;
    private final @Nullable Datum lower;
    private final @Nullable Datum upper;
    private final @Nullable ScalarFunction exact;
    private final BoundaryCondition elsewhere;
    private final Map<String, BoundaryCondition> conditions;
    private final boolean curved;

    private Problem(Builder builder) {
        load = builder.load;
        coefficient = builder.coefficient;
        regionCoefficients = new LinkedHashMap<>(builder.regionCoefficients);
        lower = builder.lower;
        upper = builder.upper;
        exact = builder.exact;
        elsewhere = builder.elsewhere;
        conditions = new LinkedHashMap<>(builder.conditions);
        curved = builder.curved;
    }

    /** Starts from f = 0, κ = 1, no obstacle, and u = 0 on the boundary. */
    public static Builder builder() {
        return new Builder();
    }

    public ScalarFunction load() {
        return load;
    }

    public Optional<ScalarFunction> lower() {
        return Optional.ofNullable(lower);
    }

    public Optional<ScalarFunction> upper() {
        return Optional.ofNullable(upper);
    }

    /** The exact displacement, if known. */
    public Optional<ScalarFunction> exact() {
        return Optional.ofNullable(exact);
    }

    /** Whether κ is constant on each triangle. */
    public boolean hasPiecewiseConstantCoefficient() {
        return coefficient.isConstant() && regionCoefficients.values().stream().allMatch(Datum::isConstant);
    }

    /** The order to which a method of this degree maps curved triangles. */
    public int geometryOrder(int degree) {
        return curved ? degree : 1;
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
                            + "' is inside the domain, where only a value can be given, not a flux");
                }
                bySide.put(side, condition);
            }
        });
        for (int side : mesh.boundarySides()) {
            bySide.putIfAbsent(side, elsewhere);
        }
        return Collections.unmodifiableMap(bySide);
    }

    private static String edge(Mesh mesh, int side) {
        return "the edge from " + Messages.point(mesh.x(mesh.start(side)), mesh.y(mesh.start(side))) + " to "
                + Messages.point(mesh.x(mesh.end(side)), mesh.y(mesh.end(side)));
    }

    /** The coefficient on each triangle. */
    IntFunction<Datum> coefficients(Mesh mesh) {
        List<String> names = List.copyOf(regionCoefficients.keySet());
        Datum[] values = regionCoefficients.values().toArray(Datum[]::new);
        IntPredicate[] regions = names.stream().map(mesh::region).toArray(IntPredicate[]::new);
        return triangle -> {
            int found = -1;
            for (int i = 0; i < regions.length; i++) {
                if (regions[i].test(triangle)) {
                    if (found >= 0) {
                        throw new InputException("the triangle on " + edge(mesh, 3 * triangle)
                                + " has two coefficients, from the regions '" + names.get(found) + "' and '"
                                + names.get(i) + "'; keep one");
                    }
                    found = i;
                }
            }
            return found < 0 ? coefficient : values[found];
        };
    }

    /** Collects a problem's data. A function that later gives NaN or infinity is refused there, with the point. */
    public static final class Builder {
        private Datum load = new Datum("the load", ScalarFunction.constant(0));
        private Datum coefficient = new Datum("the coefficient", ScalarFunction.constant(1));
        private final Map<String, Datum> regionCoefficients = new LinkedHashMap<>();
        private @Nullable Datum lower;
        private @Nullable Datum upper;
        private @Nullable Datum exact;
        private BoundaryCondition elsewhere = BoundaryCondition.value(ScalarFunction.constant(0));
        private final Map<String, BoundaryCondition> conditions = new LinkedHashMap<>();
        private boolean curved = true;

        private Builder() {}

        public Builder load(ScalarFunction f) {
            load = new Datum("the load", f);
            return this;
        }

        /** κ, positive and smooth on each triangle, wherever no region has its own. */
        public Builder coefficient(ScalarFunction kappa) {
            coefficient = new Datum("the coefficient", kappa);
            return this;
        }

        /** κ on the mesh's region with this name or number. */
        public Builder coefficient(String region, ScalarFunction kappa) {
            regionCoefficients.put(region, new Datum("the coefficient of '" + region + "'", kappa));
            return this;
        }

        public Builder lower(ScalarFunction obstacle) {
            lower = new Datum("the lower obstacle", obstacle);
            return this;
        }

        public Builder upper(ScalarFunction obstacle) {
            upper = new Datum("the upper obstacle", obstacle);
            return this;
        }

        /** The condition on every boundary edge that has none by name. */
        public Builder boundary(BoundaryCondition condition) {
            elsewhere = checked(condition);
            return this;
        }

        /** The condition on the mesh's boundary with this name or number. Where two values meet, the first wins. */
        public Builder boundary(String name, BoundaryCondition condition) {
            conditions.put(name, checked(condition));
            return this;
        }

        /** The exact displacement, against which errors are measured. */
        public Builder exact(ScalarFunction u) {
            exact = new Datum("the exact solution", u);
            return this;
        }

        /** Whether methods of degree two or more follow curved edges, as they do by default. */
        public Builder curved(boolean follow) {
            curved = follow;
            return this;
        }

        public Problem build() {
            return new Problem(this);
        }

        private static BoundaryCondition checked(BoundaryCondition condition) {
            return new BoundaryCondition(
                    condition.isFlux(),
                    new Datum(condition.isFlux() ? "the boundary flux" : "the boundary value", condition.data()));
        }
    }
}
