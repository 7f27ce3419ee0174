package org.obstaclefem.solvers;

import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import org.obstaclefem.core.ContactSolver;
import org.obstaclefem.core.ContactSystem;
import org.obstaclefem.core.discrete.BoxProblem;

/**
 * The truncated nonsmooth Newton multigrid method of Gräser and Kornhuber. Each step smooths by projected Gauss–Seidel,
 * corrects the unknowns that are at no bound by a rough linear solve, projects the result, and searches along it.
 */
public final class Tnnmg implements ContactSolver {
    private static final int SWEEPS = 3;
    /** The relative error of a correction, which takes two or three multigrid cycles. */
    private static final double ACCURACY = 1e-3;

    public Tnnmg() {}

    @Override
    public void solve(ContactSystem system) {
        BoxProblem box = new BoxProblem(system);
        DenseVector x = box.start(), lower = box.lower(), upper = box.upper();
        DenseVector truncation = new DenseVector(x.size());
        do {
            smooth(box.matrix(), box.residual(x), x.getData(), lower.getData(), upper.getData());
            system.count("sweeps", SWEEPS);
            for (int i = 0; i < x.size(); i++) {
                truncation.set(i, lower.get(i) < x.get(i) && x.get(i) < upper.get(i) ? 0 : Double.POSITIVE_INFINITY);
            }
            DenseVector residual = box.residual(x);
            DenseVector step = box.solve(truncation, residual, ACCURACY);
            for (int i = 0; i < x.size(); i++) {
                step.set(i, Math.max(lower.get(i) - x.get(i), Math.min(upper.get(i) - x.get(i), step.get(i))));
            }
            double curvature = step.dot(box.matrix().mult(step, new DenseVector(x.size())));
            x.add(curvature > 0 ? Math.max(0, Math.min(1, step.dot(residual) / curvature)) : 1, step);
        } while (!box.offer(x));
    }

    /** The sweeps work on the change of x, so that they lose no digits of the residual. */
    private static void smooth(CompRowMatrix h, DenseVector residual, double[] x, double[] lower, double[] upper) {
        int[] rows = h.getRowPointers(), columns = h.getColumnIndices();
        double[] entries = h.getData(), change = new double[x.length];
        for (int visit = 0; visit < SWEEPS * x.length; visit++) {
            int i = visit % x.length;
            double rest = residual.get(i);
            for (int k = rows[i]; k < rows[i + 1]; k++) {
                rest -= entries[k] * change[columns[k]];
            }
            double moved = Math.max(lower[i], Math.min(upper[i], x[i] + rest / h.get(i, i)));
            change[i] += moved - x[i];
            x[i] = moved;
        }
    }
}
