package org.obstaclefem.core;

import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.support.Parallel;

/** The integrals that sum a pair of fields up: ∫u, the energy, the contact force and the contact area. */
record Functionals(Function<Quadrature, Cell> cells, Field displacement, Field multiplier, Field contact) {
double[] overTriangles(int triangles, Quadrature rule) {
return Parallel.sums(triangles, Patches.SIZE, 4, (from, to, sum) -> {
Cell cell = cells.apply(rule);
Field.Sampler u = displacement.on(cell);
Field.Sampler lambda = multiplier.on(cell);
Field.@Nullable Sampler touching = contact.equals(multiplier) ? null : contact.on(cell);
for (int t = from; t < to; t++) {
cell.moveTo(t);
add(cell, u, lambda, touching, sum);
}
});
}

private static void add(Cell cell, Field.Sampler displacement, Field.Sampler multiplier, Field.@Nullable Sampler touching, double[] sum) {
for (int q = 0; q < cell.size(); q++) {
double w = cell.weight(q);
Shape u = displacement.at(q);
sum[0] += w * u.value();
sum[1] += w * (cell.weak(q, u, u) / 2 - cell.load(q) * u.value());
double lambda = multiplier.value(q);
sum[2] += w * lambda;
sum[3] += (touching == null ? lambda : touching.value(q)) == 0 ? 0 : w;
}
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
sum[1] += cell.weight(q) * (condition.transferAt(cell.x(q), cell.y(q)) * u / 2 - cell.value(condition.data(), q)) * u;
sum[2] += condition.hasObstacle() ? cell.weight(q) * lambda.value(q) : 0;
} }
});
}
}
