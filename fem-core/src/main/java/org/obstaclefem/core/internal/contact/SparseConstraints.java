package org.obstaclefem.core.internal.contact;

import java.util.Arrays;
import org.obstaclefem.core.Alpha;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.internal.assembly.Equations;
import org.obstaclefem.core.internal.assembly.TriangleData;
import org.obstaclefem.internal.algebra.sparse.SparseMatrix;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Messages;
import org.obstaclefem.support.Parallel;

/**
 * Contact whose multipliers cannot be eliminated triangle by triangle, because C is singular or neighbours share them.
 *
 * <p>It is a sequence of problems in which C λ becomes M λ − (M − C) λ_old. The diagonal M is the lumped C plus
 * α h²/κ times the multipliers' mass, and α falls from one problem to the next.
 */
final class SparseConstraints implements Constraints {
    private static final double FIRST_ALPHA = 1e-2;

    /** Most sequences settle at this α. A smaller one magnifies the rounding in λ. */
    private static final double USUAL_ALPHA = 1e-5;

    /** A checkerboard of forces hardly moves u on a fine mesh, and settles only at a smaller α. */
    private static final double LAST_ALPHA = 1e-8;

    /** The rounds after which α falls again. */
    private static final int PATIENCE = 20;

    /** Of the largest displacement: conditions that are still violated by this much cannot be met. */
    private static final double UNMET = 1e-3;

    /** A solution can decay in time until its energy underflows, and no solver sees it any more. */
    private static final double UNDERFLOW = 1e-140;

    private final Equations equations;
    private final ConstraintMatrices matrices;
    private final SparseMatrix b, forces;
    private final double[] unit, diagonal, shift, lambda;
    private final byte[] states;
    private double alpha = FIRST_ALPHA;
    private double softening = 1;
    private boolean renewAll;

    /** The stiffness must have room for DᵀB: see {@link #widened}. */
    SparseConstraints(Equations equations, ConstraintMatrices matrices) {
        this.equations = equations;
        this.matrices = matrices;
        b = matrices.b();
        forces = matrices.d().transposed();
        Cell cell = equations.setting().cell(Quadrature.ofDegree(2));
        TriangleData triangle = new TriangleData(
                equations.setting().problem(), cell, equations.space().element());
        unit = new double[b.rows];
        for (int k = 0; k < b.rows; k++) {
            cell.moveTo(matrices.triangles()[k]);
            unit[k] = Math.abs(matrices.mass()[k]) * Alpha.following(1).s(triangle);
        }
        diagonal = new double[b.rows];
        Arrays.setAll(diagonal, k -> matrices.c().absoluteSum(k) + alpha * unit[k]);
        shift = new double[b.rows];
        lambda = new double[b.rows];
        states = new byte[b.rows];
    }

    static Equations widened(Equations equations, ConstraintMatrices matrices) {
        return equations.withStiffness(
                equations.stiffness().plus(0, matrices.d().transposed().times(matrices.b())), equations.load());
    }

    private double multiplier(int k, double bu) {
        double height = bu - shift[k];
        return (Math.max(0, matrices.lower()[k] - height) + Math.min(0, matrices.upper()[k] - height)) / diagonal[k];
    }

    @Override
    public Choice choose(
            double[] u, boolean exact, double newSoftening, double[] residual, boolean[] pinned, boolean[] stale) {
        boolean softened = newSoftening != softening || renewAll;
        renewAll = false;
        softening = newSoftening;
        int changes = 0;
        for (int k = 0; k < b.rows; k++) {
            lambda[k] = multiplier(k, b.row(k, u)) / softening;
            byte state = (byte) Math.signum(lambda[k]);
            changes += state == states[k] ? 0 : 1;
            for (int at = b.start[k]; (state != states[k] || (softened && state != 0)) && at < b.start[k + 1]; at++) {
                stale[b.columns[at]] = true;
            }
            states[k] = state;
        }
        Arrays.setAll(residual, row -> residual[row] + forces.row(row, lambda));
        return new Choice(changes, 0, true);
    }

    @Override
    public void addStiffness(SparseMatrix newton, boolean[] pinned, boolean[] stale) {
        Parallel.ranges(forces.rows, Parallel.VECTOR_PIECE, (from, to) -> {
            for (int row = from; row < to; row++) {
                for (int in = forces.start[row]; stale[row] && !pinned[row] && in < forces.start[row + 1]; in++) {
                    int k = forces.columns[in];
                    for (int at = b.start[k]; states[k] != 0 && at < b.start[k + 1]; at++) {
                        if (!pinned[b.columns[at]]) {
                            newton.add(
                                    row, b.columns[at], forces.values[in] * b.values[at] / (softening * diagonal[k]));
                        }
                    }
                }
            }
        });
    }

    @Override
    public double slope(double[] u, double[] step, double length) {
        return equations.slope(u, step, length)
                - Parallel.sum(b.rows, Parallel.VECTOR_PIECE, (from, to) -> {
                    double sum = 0;
                    for (int k = from; k < to; k++) {
                        sum += multiplier(k, b.row(k, u) + length * b.row(k, step))
                                * matrices.d().row(k, step);
                    }
                    return sum;
                });
    }

    @Override
    public double softeningFor(double distance) {
        Mesh mesh = equations.space().mesh();
        return distance * distance * mesh.triangleCount() / (4 * FIRST_ALPHA * mesh.area());
    }

    @Override
    public double lift(double[] u, int[] triangles, int[] unknowns, double load) {
        Landing landing = new Landing(load);
        for (int k = 0; k < b.rows; k++) {
            if (Arrays.binarySearch(triangles, matrices.triangles()[k]) >= 0) {
                landing.add(
                        (load < 0 ? matrices.lower() : matrices.upper())[k] + shift[k] - b.row(k, u),
                        matrices.mass()[k],
                        diagonal[k]);
            }
        }
        return landing.lift();
    }

    @Override
    public boolean isSequence() {
        return true;
    }

    @Override
    public boolean advance(double[] u, int rounds) {
        Arrays.setAll(lambda, k -> multiplier(k, b.row(k, u)));
        renewAll = alpha > 2 * (rounds % PATIENCE == 0 ? LAST_ALPHA : USUAL_ALPHA);
        alpha /= renewAll ? 10 : 1;
        Arrays.setAll(diagonal, k -> matrices.c().absoluteSum(k) + alpha * unit[k]);
        Arrays.setAll(shift, k -> diagonal[k] * lambda[k] - matrices.c().row(k, lambda));
        return renewAll;
    }

    @Override
    public double[] multipliers(double[] u) {
        double[] result = new double[b.rows];
        Arrays.setAll(result, k -> multiplier(k, b.row(k, u)));
        double size = largestDisplacement(u);
        for (int k = 0; k < b.rows; k++) {
            double height = b.row(k, u) + matrices.c().row(k, result);
            double violation = Math.max(matrices.lower()[k] - height, height - matrices.upper()[k]);
            if (violation > UNMET * size * Math.abs(matrices.mass()[k])) {
                Mesh mesh = equations.space().mesh();
                int vertex = mesh.vertex(matrices.triangles()[k], 0);
                throw new SolveException("no function of the element meets the contact conditions near "
                        + Messages.point(mesh.x(vertex), mesh.y(vertex))
                        + ": the pair needs a stabilization, or fewer multipliers");
            }
        }
        return result;
    }

    /** Where u is zero, this is how far the load presses it into the contact of one problem of the sequence. */
    private double largestDisplacement(double[] u) {
        double largest = UNDERFLOW;
        for (int i = 0; i < u.length; i++) {
            double sag = equations.load()[i] / equations.stiffness().diagonal(i);
            largest = Math.max(largest, Math.max(Math.abs(u[i]), USUAL_ALPHA * Math.abs(sag)));
        }
        return largest;
    }

    @Override
    public ConstraintMatrices matrices() {
        return matrices;
    }
}
