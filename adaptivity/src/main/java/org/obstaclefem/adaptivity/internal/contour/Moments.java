package org.obstaclefem.adaptivity.internal.contour;

import java.util.Arrays;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.mesh.Mesh;

/**
 * Integrals against each vertex's hat function, for one obstacle.
 *
 * @param force of λ_h where the method has contact
 * @param wanted of λ*
 * @param gap of the distance from the obstacle
 * @param mass of 1
 * @param typical the mean of (|λ_h| + |f|)/κ: about the solution's curvature
 * @param range of u_h
 */
record Moments(
        double[] force,
        double[] wanted,
        double[] gap,
        double[] mass,
        double[] coefficient,
        double typical,
        double range) {
    /** λ* is smooth wherever it matters, so few points do for all but λ_h. */
    static final Quadrature RULE = Quadrature.ofDegree(2);

    /** Where the force around a vertex is above this multiple of λ*, the obstacle has kinks or features finer than the mesh. */
    private static final double SUSPECT = 1.6;

    static Moments of(Solution solution, int sign) {
        Mesh mesh = solution.mesh();
        Sums sums = new Sums(solution, sign);
        new Patches(mesh).forEach(sums::add);
        Moments moments = new Moments(
                sums.force,
                sums.wanted,
                sums.gap,
                sums.mass,
                sums.coefficient,
                Arrays.stream(sums.curvature).sum() / Arrays.stream(sums.mass).sum(),
                Arrays.stream(sums.greatest).max().orElseThrow()
                        - Arrays.stream(sums.least).min().orElseThrow());
        moments.trustContactAtKinks(mesh);
        return moments;
    }

    /** A kink carries a force that λ* knows nothing of. There a triangle counts as contact if all its vertices bear a force. */
    private void trustContactAtKinks(Mesh mesh) {
        double[] excess = new double[force.length];
        Arrays.setAll(excess, v -> force[v] - SUSPECT * Math.abs(wanted[v]));
        double[] around = neighbourhoods(mesh, neighbourhoods(mesh, excess));
        if (Arrays.stream(around).noneMatch(sum -> sum > 0)) {
            return;
        }
        Arrays.setAll(excess, v -> around[v] > 0 ? 1 : 0);
        double[] suspect = neighbourhoods(mesh, neighbourhoods(mesh, excess));
        int[] all = new int[force.length], touching = new int[force.length];
        for (int side = 0; side < 3 * mesh.triangleCount(); side++) {
            int t = side / 3;
            all[mesh.start(side)]++;
            if (force[mesh.vertex(t, 0)] > 0 && force[mesh.vertex(t, 1)] > 0 && force[mesh.vertex(t, 2)] > 0) {
                touching[mesh.start(side)]++;
            }
        }
        for (int v = 0; v < force.length; v++) {
            if (suspect[v] > 0 && wanted[v] > 0 && !isDegenerate(v)) {
                force[v] = wanted[v] * touching[v] / all[v];
            }
        }
    }

    /** For each vertex, the sum over the corners of its triangles. */
    static double[] neighbourhoods(Mesh mesh, double[] values) {
        double[] sums = new double[values.length];
        for (int t = 0; t < mesh.triangleCount(); t++) {
            int a = mesh.vertex(t, 0), b = mesh.vertex(t, 1), c = mesh.vertex(t, 2);
            double sum = values[a] + values[b] + values[c];
            sums[a] += sum;
            sums[b] += sum;
            sums[c] += sum;
        }
        return sums;
    }

    /** Whether the data ask for no force at a vertex, so that λ_h says nothing of contact there. */
    boolean isDegenerate(int v) {
        return Math.abs(wanted[v]) <= 1e-6 * typical * coefficient[v];
    }

    /** Whether the gap at a vertex is no more than the error of a coarse method. */
    boolean isClosed(int v) {
        return gap[v] / mass[v] <= Math.min(0.1 * mass[v] * typical, 0.005 * range);
    }
}
