package org.obstaclefem.core.internal.contact;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.obstaclefem.core.internal.assembly.Equations;
import org.obstaclefem.internal.algebra.sparse.SparseMatrix;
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
    private final SparseMatrix a;
    private final double[] load, lower, upper, scaling, areas;
    private final boolean[] fixed;
    private final byte[] states;
    private double softening = 1;

    VertexConstraints(Equations equations, NodalBounds bounds) {
        a = equations.stiffness();
        load = equations.load();
        fixed = equations.setting().fixedFlags();
        lower = bounds.lower();
        upper = bounds.upper();
        areas = bounds.areas();
        scaling = new double[a.rows];
        states = new byte[a.rows];
        Arrays.setAll(scaling, i -> 1.05 * a.absoluteSum(i));
    }

    private byte stateAt(int i, double z) {
        return (byte) (fixed[i] ? 0 : z < lower[i] ? 1 : z > upper[i] ? -1 : 0);
    }

    /** From the iterate to the obstacle on which the vertex is active. */
    private double gap(double[] u, int i) {
        return states[i] == 0 ? 0 : (states[i] > 0 ? lower[i] : upper[i]) - u[i];
    }

    @Override
    public Choice choose(
            double[] u, boolean exact, double newSoftening, double[] residual, boolean[] pinned, boolean[] stale) {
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
                pinned[i] = fixed[i] || (state != 0 && softening == 1);
                residual[i] += state != 0 && softening > 1 ? gap(u, i) * scaling[i] / (softening - 1) : 0;
            }
            return changed;
        });
        return new Choice((int) changes, softening > 1 ? 0 : moveImposedToRightSide(u, residual, pinned), true);
    }

    private double moveImposedToRightSide(double[] u, double[] residual, boolean[] pinned) {
        return Parallel.sum(u.length, Parallel.VECTOR_PIECE, (from, to) -> {
            double energy = 0;
            for (int i = from; i < to; i++) {
                energy += Math.abs(a.diagonal(i)) * gap(u, i) * gap(u, i);
                for (int k = a.start[i]; !pinned[i] && k < a.start[i + 1]; k++) {
                    residual[i] -= a.values[k] * gap(u, a.columns[k]);
                }
            }
            return energy;
        });
    }

    @Override
    public void addStiffness(SparseMatrix newton, boolean[] pinned, boolean[] stale) {
        for (int i = 0; softening > 1 && i < a.rows; i++) {
            if (stale[i] && states[i] != 0) {
                newton.add(i, i, scaling[i] / (softening - 1));
            }
        }
    }

    @Override
    public void impose(double[] u, double[] step) {
        for (int i = 0; softening == 1 && i < u.length; i++) {
            step[i] = states[i] == 0 ? step[i] : gap(u, i);
        }
    }

    @Override
    public double slope(double[] u, double[] step, double length) {
        return Parallel.sum(u.length, Parallel.VECTOR_PIECE, (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                double push = a.row(i, step);
                double here = u[i] + length * step[i];
                double jacobi = (load[i] - a.row(i, u) - length * push) / scaling[i];
                byte state = stateAt(i, here + jacobi);
                double move = state == 0 ? jacobi : (state > 0 ? lower[i] : upper[i]) - here;
                sum -= fixed[i] ? 0 : move * (scaling[i] * step[i] - push);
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
                / Math.exp(Arrays.stream(areas).map(Math::log).average().orElseThrow());
    }

    @Override
    public double lift(double[] u, int[] triangles, int[] unknowns, double total) {
        Landing landing = new Landing(total);
        for (int i : unknowns) {
            landing.add(
                    (total < 0 ? lower : upper)[i] - u[i] - (load[i] - a.row(i, u)) / scaling[i], 1, 1 / scaling[i]);
        }
        return landing.lift();
    }

    /** Also puts the active vertices exactly on their obstacles. The multipliers are the forces on the vertices. */
    @Override
    public double[] multipliers(double[] u) {
        for (int i = 0; i < u.length; i++) {
            u[i] = states[i] == 0 ? u[i] : states[i] > 0 ? lower[i] : upper[i];
        }
        double[] forces = new double[u.length];
        Arrays.setAll(forces, i -> states[i] == 0 ? 0 : states[i] * Math.max(0, states[i] * (a.row(i, u) - load[i])));
        return forces;
    }

    @Override
    public ConstraintMatrices matrices() {
        double[] ones = new double[a.rows];
        Arrays.fill(ones, 1);
        SparseMatrix identity = new SparseMatrix(
                a.rows,
                IntStream.rangeClosed(0, a.rows).toArray(),
                IntStream.range(0, a.rows).toArray(),
                ones);
        return new ConstraintMatrices(
                identity, identity.withValues(new double[a.rows]), identity, lower, upper, new int[0], ones);
    }
}
