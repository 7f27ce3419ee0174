package org.obstaclefem.adaptivity.internal.equilibration;

import java.util.Arrays;
import java.util.Map;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.IntList;

/**
 * All that the flux is built from. The flux must balance f + μ − c v in the domain, and t − ρ v on flux boundaries.
 *
 * <p>On a part of the mesh that no boundary value holds, those must add up to zero. If it has a reaction or a transfer,
 * they act on v plus a constant, the shift; otherwise μ is scaled.
 *
 * @param parts for each triangle its part, if any is not held; else empty
 */
record Ingredients(
        Solution solution,
        Map<Integer, BoundaryCondition> conditions,
        Rules rules,
        Pressure pressure,
        Admissible admissible,
        Defects defects,
        int[] parts,
        double[] shifts,
        double[] scales) {
    static Ingredients of(Solution solution) {
        Map<Integer, BoundaryCondition> conditions = solution.problem().conditions(solution.mesh());
        Rules rules = Rules.of(Math.max(1, solution.displacement().degree()));
        Roughness roughness = Roughness.of(solution, rules);
        int own = solution.multiplier().degree();
        Pressure pressure = new Pressure(solution, own >= rules.degree() ? rules.degree() - 1 : own, roughness);
        Admissible admissible = new Admissible(solution, conditions, rules, roughness, pressure);
        int[] parts = floatingParts(solution.mesh(), conditions);
        int count = Arrays.stream(parts).max().orElse(0) + 1;
        double[] scales = new double[count];
        Arrays.fill(scales, 1);
        return new Ingredients(
                        solution,
                        conditions,
                        rules,
                        pressure,
                        admissible,
                        new Defects(solution, conditions, rules),
                        parts,
                        new double[count],
                        scales)
                .balanced();
    }

    /** The held triangles are part 0. */
    private static int[] floatingParts(Mesh mesh, Map<Integer, BoundaryCondition> conditions) {
        if (conditions.values().stream().noneMatch(BoundaryCondition::isFlux)) {
            return new int[0];
        }
        int[] parts = new int[mesh.triangleCount()];
        Arrays.fill(parts, -1);
        conditions.forEach((side, condition) -> {
            if (!condition.isFlux()) {
                flood(mesh, side / 3, 0, parts);
            }
        });
        for (int t = 0, next = 1; t < parts.length; t++) {
            if (parts[t] < 0) {
                flood(mesh, t, next++, parts);
            }
        }
        return Arrays.stream(parts).allMatch(part -> part == 0) ? new int[0] : parts;
    }

    private static void flood(Mesh mesh, int first, int part, int[] parts) {
        IntList open = new IntList();
        open.add(first);
        while (open.size() > 0) {
            int t = open.removeLast();
            for (int side = 3 * t; parts[t] < 0 && side < 3 * t + 3; side++) {
                if (mesh.twin(side) >= 0) {
                    open.add(mesh.twin(side) / 3);
                }
            }
            parts[t] = parts[t] < 0 ? part : parts[t];
        }
    }

    private Ingredients balanced() {
        double[] total = new double[shifts.length],
                forces = new double[shifts.length],
                holds = new double[shifts.length];
        Points points = new Points(this);
        for (int t = 0; t < parts.length; t++) {
            Cell cell = points.moveTo(t);
            for (int q = 0; q < cell.size(); q++) {
                total[parts[t]] += cell.weight(q) * points.source[q];
                forces[parts[t]] += cell.weight(q) * points.mu[q];
                holds[parts[t]] += cell.weight(q) * cell.reaction(q);
            }
            for (int side = 3 * t; side < 3 * t + 3; side++) {
                SideFlux flux = SideFlux.of(this, side).orElse(null);
                total[parts[t]] += flux == null ? 0 : flux.through(0, 1) + flux.through(1, 1);
                holds[parts[t]] += flux == null ? 0 : flux.transfer();
            }
        }
        double[] newShifts = new double[shifts.length], newScales = scales.clone();
        for (int part = 1; part < shifts.length; part++) {
            newShifts[part] = holds[part] > 0 ? total[part] / holds[part] : 0;
            newScales[part] = holds[part] > 0 ? 1 : 1 - total[part] / forces[part];
            if (!(newScales[part] > 0 && Double.isFinite(newScales[part]))) {
                throw new SolveException(
                        "the estimator 'guaranteed' finds no contact force that carries the load of a part without boundary values");
            }
        }
        return new Ingredients(solution, conditions, rules, pressure, admissible, defects, parts, newShifts, newScales);
    }

    int part(int triangle) {
        return parts.length == 0 ? 0 : parts[triangle];
    }

    Mesh mesh() {
        return solution.mesh();
    }
}
