package org.obstaclefem.core;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.support.Parallel;

/** The integrals that sum a pair of fields up: ∫u, the energy, the contact force and the contact area. */
record Functionals(Function<Quadrature, Cell> cells, Field displacement, Field multiplier, Field contact) {
    /** Where no force acts, {@code quicker} may stand in for the method's rule on the uniform triangles. */
    double[] overTriangles(int triangles, Quadrature rule, Optional<Quadrature> quicker) {
        return Parallel.sums(triangles, Patches.SIZE, 4, (from, to, sum) -> {
            int t = from;
            if (quicker.isPresent() && isZero(multiplier, from, to) && isZero(contact, from, to)) {
                t = addFree(cells.apply(quicker.get()), from, to, sum);
            }
            Cell cell = cells.apply(rule);
            Field.Sampler u = displacement.on(cell);
            Field.Sampler lambda = multiplier.on(cell);
            Field.@Nullable Sampler touching = contact.equals(multiplier) ? null : contact.on(cell);
            for (; t < to; t++) {
                cell.moveTo(t);
                add(cell, u, lambda, touching, sum);
            }
        });
    }

    private static boolean isZero(Field field, int from, int to) {
        return field.range(from, to).filter(b -> b.low() == 0 && b.high() == 0).isPresent();
    }

    /** Returns the first triangle that is not uniform, and has been left out with all after it. */
    private int addFree(Cell cell, int from, int to, double[] sum) {
        Field.Sampler sampler = displacement.on(cell);
        for (int t = from; t < to; t++) {
            cell.moveTo(t);
            if (!cell.isUniform() || !cell.medium().flow().isEmpty()) {
                return t;
            }
            for (int q = 0; q < cell.size(); q++) {
                Shape u = sampler.firstOrder(q);
                sum[0] += cell.weight(q) * u.value();
                sum[1] += cell.weight(q) * (cell.diffusion(q, u, u) / 2 - cell.source(q, u));
            }
        }
        return to;
    }

    private void add(
            Cell cell, Field.Sampler sampler, Field.Sampler force, Field.@Nullable Sampler touching, double[] sum) {
        double integral = 0, energy = 0, total = 0, area = 0;
        for (int q = 0; q < cell.size(); q++) {
            double w = cell.weight(q);
            Shape at = sampler.firstOrder(q);
            double u = at.value(), diffusion = cell.diffusion(q, at, at);
            double lambda = force.value(q);
            integral += w * u;
            energy += w * ((diffusion + cell.reaction(q) * u * u) / 2 - cell.source(q, at));
            total += w * lambda;
            area += (touching == null ? lambda : touching.value(q)) == 0 ? 0 : w;
        }
        sum[0] += integral;
        sum[1] += energy;
        sum[2] += total;
        sum[3] += area;
    }
    /** Adds the energy and the contact force of the flux boundaries. */
    void addSides(Map<Integer, BoundaryCondition> conditions, Field boundaryMultiplier, double[] sum) {
        conditions.forEach((side, condition) -> {
            if (condition.isFlux()) {
                Cell cell = cells.apply(condition.rule(side, displacement.degree()));
                cell.moveTo(side / 3);
                Field.Sampler sampler = displacement.on(cell);
                Field.Sampler lambda = boundaryMultiplier.on(cell);
                for (int q = 0; q < cell.size(); q++) {
                    double u = sampler.value(q);
                    sum[1] += cell.weight(q)
                            * (condition.transferAt(cell.x(q), cell.y(q)) * u / 2 - cell.value(condition.data(), q))
                            * u;
                    sum[2] += condition.hasObstacle() ? cell.weight(q) * lambda.value(q) : 0;
                }
            }
        });
    }
}
