package org.obstaclefem.core.internal.solver;

import java.util.Arrays;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.internal.assembly.Equations;
import org.obstaclefem.internal.algebra.sparse.SparseMatrix;
import org.obstaclefem.support.Parallel;

/** Decides when the algebraic error is small enough. The manual's page on methods states the rule. */
final class StoppingRule {
    /** Of the solution's energy norm. */
    private static final double TIGHT = 1e-11;
    /** Of the energy norm of the change from the coarser mesh's solution, which measures the discretization error. */
    private static final double SHARE_OF_CHANGE = 1e-3;
    /** Of the Euclidean norm of that change, since the errors in L² and at the vertices are an order smaller. */
    private static final double SHARE_OF_VALUES = 3e-3;
    /** Up to this many unknowns a tight solve costs too little to matter. */
    private static final int SMALL = 20_000;

    /** Of the size of the terms that cancel in the residual. */
    private static final double ROUNDING = 1e-16;

    private static final double STAGNATION = 3e-14;

    /** The same after an accurate solve on an unchanged active set, where an ill-conditioned C may have magnified rounding. */
    private static final double SETTLED_STAGNATION = 1e-11;

    /** A nearby solution, such as the last time step's, differs by much more than the discretization error. */
    private static final double NEARBY = 1e-4;

    private final Equations equations;
    private final double[] u;
    private final double trust;
    private final boolean sequence;
    /** The coarser mesh's solution, or the iterate itself where the change from that is not to count. */
    private final double[] origin;

    /** For a sequence. Where nearly all of u rests on a level obstacle, its own size is no measure of rounding. */
    private final double tightOfLoad;

    private double tight;
    private double tolerance;
    private double previousResidual = Double.POSITIVE_INFINITY;

    /** In a sequence of solves each must be tight, since its stiff contact magnifies an error in u. */
    StoppingRule(Equations equations, Start start, boolean sequence) {
        this.sequence = sequence;
        this.equations = equations;
        u = start.u();
        boolean nearby = start.kind() == Start.Kind.NEARBY;
        origin = start.kind() == Start.Kind.COLD || (u.length <= SMALL && !nearby) ? u : u.clone();
        trust = nearby ? NEARBY : 1;
        tightOfLoad = sequence ? TIGHT * sizeOfLoad(equations) : 0;
    }

    /** Whether the iterate has stood still since it was this, in a sequence of solves. */
    boolean hasSettled(double[] before) {
        double[] change = new double[u.length];
        Arrays.setAll(change, i -> u[i] - before[i]);
        double energy = Parallel.sum(u.length, Parallel.VECTOR_PIECE, (from, to) -> {
            double sum = 0;
            for (int row = from; row < to; row++) {
                sum += change[row] * equations.stiffness().row(row, change);
            }
            return sum;
        });
        return Math.sqrt(Math.abs(energy)) <= Math.max(tolerance, 10 * Math.max(tight, tightOfLoad));
    }

    private static double sizeOfLoad(Equations equations) {
        double[] load = equations.load();
        return Math.sqrt(Parallel.sum(load.length, Parallel.VECTOR_PIECE, (from, to) -> {
            double sum = 0;
            for (int row = from; row < to; row++) {
                sum += load[row] * load[row] / Math.abs(equations.stiffness().diagonal(row));
            }
            return sum;
        }));
    }

    /** Writes f − A u, and takes the tolerance at this iterate from the same pass over A. */
    void residual(double[] residual) {
        SparseMatrix a = equations.stiffness();
        double[] load = equations.load();
        double[] energies = Parallel.sums(u.length, Parallel.VECTOR_PIECE, 2, (from, to, sums) -> {
            double total = 0;
            double change = 0;
            for (int row = from; row < to; row++) {
                double own = u[row];
                double start = origin[row];
                double sum = a.values[a.start[row]];
                double au = 0;
                double before = 0;
                for (int k = a.start[row] + 1, end = a.start[row + 1]; k < end; k++) {
                    sum += a.values[k];
                    au += a.values[k] * (u[a.columns[k]] - own);
                    before += a.values[k] * (origin[a.columns[k]] - start);
                }
                // A row that ignores constants must do so exactly, or a stiff part would feel its own height.
                sum = Math.abs(sum) < Equations.ZERO_SUM * a.values[a.start[row]] ? 0 : sum;
                au += sum * own;
                residual[row] = load[row] - au;
                total += own * au;
                change += (own - start) * (au - before - sum * start);
            }
            sums[0] = total;
            sums[1] = change;
        });
        tight = TIGHT * Math.sqrt(Math.max(0, energies[0]));
        // The energy norm is blind to soft regions, by the root of the contrast in κ.
        tolerance = Math.max(
                tight,
                trust
                        * SHARE_OF_CHANGE
                        * Math.sqrt(
                                Math.max(0, energies[1]) / equations.findings().contrast()));
    }

    /** The energy norm above which no step is negligible. */
    double tolerance() {
        return sequence ? tight : tolerance;
    }

    boolean isNegligible(double[] step, double size) {
        return size <= tight || (size <= tolerance() && isSmallInValues(step));
    }

    private boolean isSmallInValues(double[] step) {
        double total = Parallel.sum(u.length, Parallel.VECTOR_PIECE, (from, to) -> {
            double excess = 0;
            for (int i = from; i < to; i++) {
                double allowed = trust * SHARE_OF_VALUES * (u[i] - origin[i]);
                excess += step[i] * step[i] - allowed * allowed;
            }
            return excess;
        });
        return total <= 0;
    }

    /** Whether the residual is all rounding, as it is at the end where u is constant or contact is degenerate. */
    boolean isRounding(SparseMatrix newton, double[] residual, double imposed, boolean settled) {
        double[] sums = Parallel.sums(residual.length, Parallel.VECTOR_PIECE, 2, (from, to, sum) -> {
            double error = 0;
            double terms = 0;
            for (int row = from; row < to; row++) {
                double diagonal = Math.abs(newton.diagonal(row));
                error += residual[row] * residual[row] / diagonal;
                terms += diagonal * u[row] * u[row]
                        + equations.load()[row] * equations.load()[row] / diagonal;
            }
            sum[0] = error;
            sum[1] = terms;
        });
        if (!Double.isFinite(sums[0] + sums[1])) {
            throw new SolveException("the discrete equations overflow or are not a number; scale the problem's data");
        }
        double relative = sums[0] + imposed == 0 ? 0 : Math.sqrt((sums[0] + imposed) / sums[1]);
        boolean stagnant = relative <= (settled ? SETTLED_STAGNATION : STAGNATION) && relative > previousResidual / 2;
        previousResidual = relative;
        return relative <= ROUNDING || stagnant;
    }
}
