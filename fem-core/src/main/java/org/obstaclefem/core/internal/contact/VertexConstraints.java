package org.obstaclefem.core.internal.contact;

import java.util.Arrays;
import org.obstaclefem.core.internal.assembly.Equations;
import org.obstaclefem.internal.algebra.contact.ConstraintMatrices;
import org.obstaclefem.internal.algebra.contact.Constraints;
import org.obstaclefem.internal.algebra.contact.Landing;
import org.obstaclefem.internal.algebra.contact.State;
import org.obstaclefem.internal.algebra.sparse.CompressedRows;
import org.obstaclefem.internal.algebra.sparse.SparseMatrix;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Parallel;

/**
 * Bounds on the unknowns themselves.
 *
 * <p>An unknown is active if a Jacobi step z = u + D⁻¹(f − A u) would take it past an obstacle. With D − A positive
 * definite, the primal-dual active set step is Newton's step for a convex function, the forward-backward envelope of
 * Patrinos and Bemporad, whose gradient is (D − A)(u − clamp z). That function is the solvers' J here. Softening by ρ
 * replaces each bound by a spring of stiffness D/(ρ − 1).
 */
final class VertexConstraints implements Constraints {
    /** D is this multiple of the rows' absolute sums, which makes D − A strictly diagonally dominant. */
    private static final double DOMINANCE = 1.05;

    private final SparseMatrix a;
    private final double[] load, lower, upper, scaling, areas;
    private final Mesh mesh;
    private final boolean[] fixed;
    private final byte[] states;
    private double softening = 1;

    VertexConstraints(Equations equations, NodalBounds bounds) {
        a = equations.stiffness();
        load = equations.load();
        mesh = equations.space().mesh();
        fixed = equations.setting().fixedFlags();
        lower = bounds.lower();
        upper = bounds.upper();
        areas = bounds.areas();
        scaling = new double[a.rows];
        states = new byte[a.rows];
        Parallel.ranges(a.rows, Parallel.VECTOR_PIECE, (from, to) -> {
            for (int i = from; i < to; i++) {
                scaling[i] = DOMINANCE * a.absoluteSum(i);
            }
        });
    }

    private byte stateAt(int i, double z) {
        return fixed[i] ? 0 : State.of(lower[i] - z, upper[i] - z);
    }

    /** The bound on which an active unknown rests. */
    private double bound(int i, byte state) {
        return state > 0 ? lower[i] : upper[i];
    }

    /** From the iterate to the obstacle on which the unknown is active. */
    private double gap(double[] u, int i) {
        return states[i] == 0 ? 0 : bound(i, states[i]) - u[i];
    }

    @Override
    public Choice choose(
            double[] u, boolean exact, double newSoftening, double[] residual, boolean[] pinned, boolean[] stale) {
        boolean softened = newSoftening != softening;
        softening = newSoftening;
        boolean[] pulled = new boolean[u.length];
        // Neighbouring pieces may mark the same row, but only ever as true.
        double[] sums = Parallel.sums(u.length, Parallel.VECTOR_PIECE, 2, (from, to, sum) -> {
            for (int i = from; i < to; i++) {
                byte state = stateAt(i, u[i] + residual[i] / scaling[i]);
                if (state == 0 && states[i] == 0) {
                    continue;
                }
                sum[0] += state == states[i] ? 0 : 1;
                if (state != states[i] || softened) {
                    a.markNeighbours(i, stale);
                }
                states[i] = state;
                pinned[i] = state != 0 && softening == 1;
                double gap = gap(u, i);
                if (softening > 1) {
                    residual[i] += gap * scaling[i] / (softening - 1);
                } else if (gap != 0) {
                    sum[1] += Math.abs(a.diagonal(i)) * gap * gap;
                    a.markNeighbours(i, pulled);
                }
            }
        });
        moveGapsToRightSide(u, residual, pulled);
        return new Choice((int) sums[0], sums[1], true);
    }

    private void moveGapsToRightSide(double[] u, double[] residual, boolean[] pulled) {
        Parallel.ranges(u.length, Parallel.VECTOR_PIECE, (from, to) -> {
            for (int i = from; i < to; i++) {
                if (pulled[i] && states[i] == 0) {
                    for (int k = a.start[i]; k < a.start[i + 1]; k++) {
                        residual[i] -= a.values[k] * gap(u, a.columns[k]);
                    }
                }
            }
        });
    }

    @Override
    public void addStiffness(CompressedRows newton, boolean[] pinned, boolean[] stale) {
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
                double move = state == 0 ? jacobi : bound(i, state) - here;
                sum -= fixed[i] ? 0 : move * (scaling[i] * step[i] - push);
            }
            return sum;
        });
    }

    /** A spring of stiffness D/ρ ≈ 8κ/ρ on the area of a hat function acts over √(ρ · area / 8). */
    @Override
    public double softeningFor(double distance) {
        return 8
                * Softening.ofShapes(mesh)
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

    @Override
    public void snap(double[] u) {
        for (int i = 0; i < u.length; i++) {
            if (states[i] != 0) {
                u[i] = bound(i, states[i]);
            }
        }
    }

    /** The multipliers are the forces on the unknowns. */
    @Override
    public double[] multipliers(double[] u) {
        double[] forces = new double[u.length];
        Arrays.setAll(forces, i -> states[i] == 0 ? 0 : states[i] * Math.max(0, states[i] * (a.row(i, u) - load[i])));
        return forces;
    }

    @Override
    public ConstraintMatrices matrices() {
        double[] ones = new double[a.rows];
        Arrays.fill(ones, 1);
        SparseMatrix identity = SparseMatrix.ofDiagonal(ones);
        return new ConstraintMatrices(
                identity, identity.withValues(new double[a.rows]), identity, lower, upper, new int[0], ones);
    }
}
