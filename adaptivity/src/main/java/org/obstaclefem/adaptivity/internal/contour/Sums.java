package org.obstaclefem.adaptivity.internal.contour;

import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Parallel;

/** The integrals behind {@link Moments}, gathered patch by patch. */
final class Sums {
    /** For each vertex. */
    final double[] force, wanted, gap, mass, coefficient;

    /** For each patch: the integral of (|λ_h| + |f|)/κ, and the extremes of u_h. */
    final double[] curvature, least, greatest;

    private final Solution solution;
    private final int sign;

    Sums(Solution solution, int sign) {
        this.solution = solution;
        this.sign = sign;
        Mesh mesh = solution.mesh();
        force = new double[mesh.vertexCount()];
        wanted = new double[force.length];
        gap = new double[force.length];
        mass = new double[force.length];
        coefficient = new double[force.length];
        curvature = new double[Parallel.pieces(mesh.triangleCount(), Patches.SIZE)];
        least = new double[curvature.length];
        greatest = new double[curvature.length];
    }

    void add(int from, int to) {
        int patch = from / Patches.SIZE;
        least[patch] = Double.POSITIVE_INFINITY;
        greatest[patch] = Double.NEGATIVE_INFINITY;
        Cell few = solution.cell(Moments.RULE);
        Cell own = solution.cell(solution.rule());
        Field.Sampler u = solution.displacement().on(few);
        Field.Sampler lambda = solution.multiplier().on(own);
        Field.Sampler contact = solution.contact().equals(solution.multiplier())
                ? lambda
                : solution.contact().on(own);
        ForceInContact asked = new ForceInContact();
        for (int t = from; t < to; t++) {
            few.moveTo(t);
            addData(few, u, asked, patch);
            own.moveTo(t);
            addForce(own, lambda, contact, patch);
        }
    }

    private void addData(Cell cell, Field.Sampler u, ForceInContact asked, int patch) {
        ScalarFunction g = cell.medium().obstacle(sign).orElse(null);
        for (int q = 0; q < cell.size(); q++) {
            double height = u.value(q);
            double w = cell.weight(q);
            spread(cell, q, w * asked.at(cell, q, sign), wanted);
            spread(
                    cell,
                    q,
                    g == null ? Double.POSITIVE_INFINITY : w * Math.max(0, sign * (height - cell.value(g, q))),
                    gap);
            spread(cell, q, w, mass);
            spread(cell, q, w * cell.coefficient(q), coefficient);
            curvature[patch] += w * Math.abs(cell.load(q) - cell.reaction(q) * height) / cell.coefficient(q);
            least[patch] = Math.min(least[patch], height);
            greatest[patch] = Math.max(greatest[patch], height);
        }
    }

    private void addForce(Cell cell, Field.Sampler lambda, Field.Sampler contact, int patch) {
        for (int q = 0; q < cell.size(); q++) {
            double value = lambda.value(q);
            if (value == 0) {
                continue;
            }
            curvature[patch] += cell.weight(q) * Math.abs(value) / cell.coefficient(q);
            if (sign * value > 0 && (contact.equals(lambda) || sign * contact.value(q) > 0)) {
                spread(cell, q, cell.weight(q) * sign * value, force);
            }
        }
    }

    /** Shares a point's contribution among the vertices, by their hat functions. */
    static void spread(Cell cell, int q, double value, double[] sums) {
        double s = cell.rule().s(q), t = cell.rule().t(q);
        sums[cell.mesh().vertex(cell.triangle(), 0)] += value * (1 - s - t);
        sums[cell.mesh().vertex(cell.triangle(), 1)] += value * s;
        sums[cell.mesh().vertex(cell.triangle(), 2)] += value * t;
    }
}
