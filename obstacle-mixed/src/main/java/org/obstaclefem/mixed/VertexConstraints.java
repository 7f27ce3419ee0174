package org.obstaclefem.mixed;

import java.util.Arrays;
import java.util.Optional;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.internal.Constraints;
import org.obstaclefem.core.internal.Equations;
import org.obstaclefem.core.internal.linear.SparseMatrix;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Parallel;

/**
 * Bounds on the vertex values.
 *
 * <p>A vertex is active if a Jacobi step z = u + D⁻¹(f − A u) would take it past an obstacle. With D − A positive
 * definite, the primal-dual active set step is Newton's step for a convex function, the forward-backward envelope of
 * Patrinos and Bemporad, whose gradient is (D − A)(u − clamp z). That function is the solvers' J here. Softening by ρ
 * replaces each bound by a spring of stiffness D/(ρ − 1).
 */
final class VertexConstraints implements Constraints {
    private final Equations equations;
    private final SparseMatrix a;
    private final double[] u, lower, upper, scaling, hatIntegrals;
    private final byte[] states;
    private double softening = 1;

    VertexConstraints(Equations equations, double[] hatIntegrals) {
        this.equations = equations;
        this.hatIntegrals = hatIntegrals;
        a = equations.stiffness;
        u = equations.u;
        lower = atVertices(equations.problem.lower());
        upper = atVertices(equations.problem.upper());
        scaling = new double[u.length];
        states = new byte[u.length];
        for (int i = 0; i < u.length; i++) {
            for (int k = a.start[i]; k < a.start[i + 1]; k++) {
                scaling[i] += 1.05 * Math.abs(a.values[k]);
            }
        }
    }

    private double[] atVertices(Optional<ScalarFunction> obstacle) {
        Mesh mesh = equations.space.mesh;
        double[] values = new double[obstacle.isPresent() ? mesh.vertexCount() : 0];
        obstacle.ifPresent(g -> Arrays.setAll(values, v -> g.at(mesh.x(v), mesh.y(v))));
        return values;
    }

    private byte stateAt(int i, double z) {
        return (byte)
                (equations.fixed[i]
                        ? 0
                        : lower.length > 0 && z < lower[i] ? 1 : upper.length > 0 && z > upper[i] ? -1 : 0);
    }

    /** From the iterate to the obstacle on which the vertex is active. */
    private double gap(int i) {
        return states[i] == 0 ? 0 : (states[i] > 0 ? lower[i] : upper[i]) - u[i];
    }

    @Override
    public Choice choose(boolean exact, double newSoftening, double[] residual, boolean[] pinned, boolean[] stale) {
        boolean softened = newSoftening != softening;
        softening = newSoftening;
        double changes = Parallel.sum(u.length, Parallel.VECTOR_PIECE, (from, to) -> {
            int changed = 0;
            for (int i = from; i < to; i++) {
                byte state = stateAt(i, u[i] + residual[i] / scaling[i]);
                changed += state == states[i] ? 0 : 1;
                // Neighbouring pieces may mark the same row, but only ever as true.
                for (int k = a.start[i]; (state != states[i] || (softened && state != 0)) && k < a.start[i + 1]; k++) {
                    stale[a.columns[k]] = true;
                }
                states[i] = state;
                pinned[i] = equations.fixed[i] || (state != 0 && softening == 1);
                residual[i] += state != 0 && softening > 1 ? gap(i) * scaling[i] / (softening - 1) : 0;
            }
            return changed;
        });
        return new Choice((int) changes, softening > 1 ? 0 : moveImposedToRightSide(residual, pinned), true);
    }

    private double moveImposedToRightSide(double[] residual, boolean[] pinned) {
        return Parallel.sum(u.length, Parallel.VECTOR_PIECE, (from, to) -> {
            double energy = 0;
            for (int i = from; i < to; i++) {
                energy += a.diagonal(i) * gap(i) * gap(i);
                for (int k = a.start[i]; !pinned[i] && k < a.start[i + 1]; k++) {
                    residual[i] -= a.values[k] * gap(a.columns[k]);
                }
            }
            return energy;
        });
    }

    @Override
    public void addStiffness(SparseMatrix newton, boolean[] pinned, boolean[] stale) {
        for (int i = 0; softening > 1 && i < u.length; i++) {
            if (stale[i] && states[i] != 0) {
                newton.add(i, i, scaling[i] / (softening - 1));
            }
        }
    }

    @Override
    public void impose(double[] step) {
        for (int i = 0; softening == 1 && i < u.length; i++) {
            step[i] = states[i] == 0 ? step[i] : gap(i);
        }
    }

    @Override
    public double slope(double[] step, double length) {
        return Parallel.sum(u.length, Parallel.VECTOR_PIECE, (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                double push = a.row(i, step);
                double here = u[i] + length * step[i];
                double jacobi = (equations.load[i] - a.row(i, u) - length * push) / scaling[i];
                byte state = stateAt(i, here + jacobi);
                double move = state == 0 ? jacobi : (state > 0 ? lower[i] : upper[i]) - here;
                sum -= equations.fixed[i] ? 0 : move * (scaling[i] * step[i] - push);
            }
            return sum;
        });
    }

    /** A spring of stiffness D/ρ ≈ 8κ/ρ on the area of a hat function acts over √(ρ · area / 8). */
    @Override
    public double softeningFor(double distance) {
        return 8
                * distance
                * distance
                / Math.exp(Arrays.stream(hatIntegrals).map(Math::log).average().orElseThrow());
    }

    @Override
    public double lift(int[] triangles, int[] unknowns, double load) {
        double[] obstacle = load < 0 ? lower : upper;
        double gap = 0;
        double stiffness = 0;
        for (int i : unknowns) {
            double force = scaling[i] * (obstacle[i] - u[i]) - equations.load[i] + a.row(i, u);
            if (force * load < 0) {
                return 0;
            }
            gap += scaling[i] * (obstacle[i] - u[i]);
            stiffness += scaling[i];
        }
        return gap / stiffness;
    }

    /** Puts the active vertices exactly on their obstacles, and returns the multiplier at each vertex. */
    double[] settle() {
        for (int i = 0; i < u.length; i++) {
            u[i] = states[i] == 0 ? u[i] : states[i] > 0 ? lower[i] : upper[i];
        }
        double[] lambda = new double[u.length];
        Arrays.setAll(
                lambda,
                i -> states[i] == 0
                        ? 0
                        : states[i] * Math.max(0, states[i] * (a.row(i, u) - equations.load[i])) / hatIntegrals[i]);
        return lambda;
    }
}
