package org.obstaclefem.adaptivity.internal.equilibration;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.core.data.ResolvingRules;
import org.obstaclefem.core.space.FieldLookup;
import org.obstaclefem.support.Parallel;

/**
 * What the bound's rules miss of data that jump or kink inside a triangle or a side. A force that is miscounted along a
 * jump adds up, and falls more slowly with the mesh size than the error does.
 */
final class Defects {
    private static final int PIECE = 64;
    private static final ScalarFunction NONE = ScalarFunction.constant(0);

    /** The factors with which a datum stands in the source and in the energy, for a value of u. */
    private record Role(ToDoubleFunction<Shape> source, ToDoubleFunction<Shape> energy) {}

    private record Integrals(double meanSource, double energy) {}

    private static final Role LOAD = new Role(u -> 1, u -> -u.value());
    private static final Role REACTION = new Role(u -> -u.value(), u -> u.value() * u.value() / 2);

    private final Solution solution;
    private final Rules rules;
    private final double[] inTriangles;
    private final Map<Integer, Double> onSides = new HashMap<>();
    private double energy, doubt;

    Defects(Solution solution, Map<Integer, BoundaryCondition> conditions, Rules rules) {
        this.solution = solution;
        this.rules = rules;
        inTriangles = new double[solution.mesh().triangleCount()];
        addTriangles(Medium::load, LOAD);
        addTriangles(medium -> medium.reaction().orElse(NONE), REACTION);
        addTriangles(
                medium ->
                        medium.coefficient().size() == 1 ? medium.coefficient().get(0) : NONE,
                new Role(u -> 0, u -> u.dot(u) / 2));
        for (int i = 0; i < 4; i++) {
            int entry = i;
            addTriangles(
                    medium -> medium.coefficient().size() == 1
                            ? NONE
                            : medium.coefficient().get(entry),
                    new Role(u -> 0, u -> (entry < 2 ? u.dx() : u.dy()) * (entry % 2 == 0 ? u.dx() : u.dy()) / 2));
        }
        conditions.values().stream()
                .filter(BoundaryCondition::isFlux)
                .distinct()
                .forEach(condition -> {
                    int[] sides = conditions.keySet().stream()
                            .filter(side -> condition.equals(conditions.get(side)))
                            .mapToInt(side -> side)
                            .toArray();
                    addSides(sides, condition.data(), LOAD);
                    condition.transfer().ifPresent(rho -> addSides(sides, rho, REACTION));
                });
    }

    /** The mean of what is missed of the source. */
    double inTriangle(int triangle) {
        return inTriangles[triangle];
    }

    double onSide(int side) {
        return onSides.getOrDefault(side, 0.0);
    }

    double energy() {
        return energy;
    }

    /** By how much that may still be wrong. */
    double doubt() {
        return doubt;
    }

    private void addTriangles(Function<Medium, ScalarFunction> datum, Role role) {
        IntFunction<Medium> media = solution.problem().media(solution.mesh());
        IntFunction<ScalarFunction> data = t -> datum.apply(media.apply(t));
        ResolvingRules resolving = new ResolvingRules(solution.mesh(), solution.geometryOrder(), data);
        double[] sums = Parallel.sums(inTriangles.length, PIECE, 2, (from, to, sum) -> {
            for (int t = from; t < to; t++) {
                Optional<Quadrature> better = resolving.on(t, rules.plain());
                if (better.isPresent()) {
                    Integrals best = integrals(t, better.get(), data.apply(t), role);
                    Integrals used = integrals(t, rules.fine(), data.apply(t), role);
                    Integrals rough =
                            integrals(t, resolving.roughlyOn(t, rules.plain()).orElseThrow(), data.apply(t), role);
                    inTriangles[t] += best.meanSource - used.meanSource;
                    sum[0] += best.energy - used.energy;
                    sum[1] += Math.abs(best.energy - rough.energy);
                }
            }
        });
        energy += sums[0];
        doubt += sums[1];
    }

    private void addSides(int[] sides, ScalarFunction datum, Role role) {
        ResolvingRules resolving = new ResolvingRules(solution.mesh(), solution.geometryOrder(), t -> datum);
        for (int side : sides) {
            Quadrature own = SideFlux.rule(rules.degree(), side % 3);
            resolving.on(side / 3, own).ifPresent(better -> {
                Integrals best = integrals(side / 3, better, datum, role), used = integrals(side / 3, own, datum, role);
                onSides.merge(side, best.meanSource - used.meanSource, Double::sum);
                energy += best.energy - used.energy;
            });
        }
    }

    private Integrals integrals(int triangle, Quadrature rule, ScalarFunction datum, Role role) {
        FieldLookup displacement = new FieldLookup(solution, solution.displacement());
        Cell cell = solution.cell(rule);
        cell.moveTo(triangle);
        double ofSource = 0, ofEnergy = 0;
        for (int q = 0; q < cell.size(); q++) {
            Shape u = displacement.in(triangle, cell.x(q), cell.y(q));
            double weighted = cell.weight(q) * cell.value(datum, q);
            ofSource += weighted * role.source.applyAsDouble(u);
            ofEnergy += weighted * role.energy.applyAsDouble(u);
        }
        return new Integrals(ofSource / cell.measure(), ofEnergy);
    }
}
