package org.obstaclefem.core.internal;

import org.obstaclefem.support.Parallel;

/** Eliminates a triangle's interior functions from its blocks, and recovers them from the solution. */
final class Condensation {
    private final Space space;
    private final int outer;
    private final int inner;
    private final int multipliers;
    /** For each triangle, A_ii⁻¹ times each column of A_ie, of B_iᵀ, and f_i. */
    private final double[] recovery;

    private final int columns;

    Condensation(Space space, int multipliers) {
        this.space = space;
        this.multipliers = multipliers;
        outer = space.local;
        inner = space.eliminated();
        columns = outer + multipliers + 1;
        recovery = new double[Math.multiplyExact(space.mesh.triangleCount(), columns * inner)];
    }

    double[] workspace() {
        return new double[inner * inner];
    }

    /** Leaves the reduced blocks in the leading rows and columns; false if A_ii is not positive definite. */
    boolean eliminate(int triangle, LocalBlocks blocks, double[] factor) {
        if (inner == 0) {
            return true;
        }
        int n = blocks.n;
        int start = triangle * columns * inner;
        int load = start + (columns - 1) * inner;
        for (int i = 0; i < inner; i++) {
            System.arraycopy(blocks.a, (outer + i) * n + outer, factor, i * inner, i + 1);
            for (int j = 0; j < outer; j++) {
                recovery[start + j * inner + i] = blocks.a[(outer + i) * n + j];
            }
            for (int k = 0; k < multipliers; k++) {
                recovery[start + (outer + k) * inner + i] = blocks.b[k * n + outer + i];
            }
            recovery[load + i] = blocks.f[outer + i];
        }
        if (!SmallCholesky.factor(factor, inner)) {
            return false;
        }
        for (int at = start; at <= load; at += inner) {
            SmallCholesky.forward(factor, inner, recovery, at);
        }
        for (int i = 0; i < outer; i++) {
            blocks.f[i] -= product(start, i, columns - 1);
            for (int j = 0; j <= i; j++) {
                blocks.a[i * n + j] -= product(start, i, j);
            }
        }
        for (int k = 0; k < multipliers; k++) {
            blocks.lower[k] -= product(start, outer + k, columns - 1);
            blocks.upper[k] -= product(start, outer + k, columns - 1);
            for (int j = 0; j < outer; j++) {
                blocks.b[k * n + j] -= product(start, outer + k, j);
            }
            for (int l = 0; l <= k; l++) {
                blocks.c[k * multipliers + l] += product(start, outer + k, outer + l);
            }
        }
        for (int at = start; at <= load; at += inner) {
            SmallCholesky.backward(factor, inner, recovery, at);
        }
        return true;
    }

    private double product(int start, int first, int second) {
        return SmallCholesky.dot(recovery, start + first * inner, recovery, start + second * inner, inner);
    }

    /** u_i = A_ii⁻¹ (f_i + B_iᵀλ − A_ie u_e) on every triangle. */
    double[] recover(double[] u, double[] lambda) {
        double[] interior = new double[inner * space.mesh.triangleCount()];
        Parallel.ranges(inner == 0 ? 0 : space.mesh.triangleCount(), Patches.SIZE, (from, to) -> {
            for (int t = from; t < to; t++) {
                for (int j = 0; j < columns; j++) {
                    double factor = j < outer
                            ? -u[space.unknown(t, j)]
                            : j < columns - 1 ? lambda[t * multipliers + j - outer] : 1;
                    for (int i = 0; i < inner; i++) {
                        interior[t * inner + i] += factor * recovery[(t * columns + j) * inner + i];
                    }
                }
            }
        });
        return interior;
    }
}
