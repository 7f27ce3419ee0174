package org.obstaclefem.core.internal.linear;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.support.Parallel;

/** A symmetric positive definite system whose values change between solves, and the choice of how to solve it. */
public final class LinearSystem {
    private static final int LARGEST_DIRECT = 3000;

    private final SparseMatrix matrix;
    private final Supplier<List<SparseMatrix>> interpolations;
    private final Consumer<String> warnings;
    private @Nullable SparseCholesky cholesky;
    private @Nullable Multigrid multigrid;
    private @Nullable ConjugateGradients iteration;

    public LinearSystem(
            SparseMatrix matrix,
            SolveOptions.LinearSolver choice,
            Supplier<List<SparseMatrix>> interpolations,
            Consumer<String> warnings) {
        this.matrix = matrix;
        this.interpolations = interpolations;
        this.warnings = warnings;
        cholesky = isDirect(choice, matrix.rows) ? new SparseCholesky(matrix) : null;
    }

    public static boolean isDirect(SolveOptions.LinearSolver choice, int size) {
        return choice == SolveOptions.LinearSolver.AUTO
                ? size <= LARGEST_DIRECT
                : choice == SolveOptions.LinearSolver.CHOLESKY;
    }

    /** Takes note that these rows have new values. */
    public void changed(boolean[] rows) {
        boolean any = false;
        for (int i = 0; i < rows.length && !any; i++) {
            any = rows[i];
        }
        if (any && cholesky != null) {
            cholesky.changed();
        }
        if (any && multigrid != null) {
            multigrid.changed(rows);
        }
    }

    /**
     * Solves to the larger of a relative and an absolute error in the energy norm, and returns that norm of x. Leaves
     * the residual in b.
     */
    public double solve(double[] b, double[] x, double relative, double absolute) {
        if (cholesky != null) {
            cholesky.solve(b, x);
            double energy = dot(b, x);
            Arrays.fill(b, 0);
            return Math.sqrt(Math.max(0, energy));
        }
        if (iteration == null) {
            multigrid = new Multigrid(matrix, interpolations.get());
            iteration = new ConjugateGradients(matrix, multigrid);
        }
        OptionalDouble size = iteration.solve(b, x, relative, absolute);
        if (size.isPresent()) {
            return size.getAsDouble();
        }
        warnings.accept("multigrid stalled after " + ConjugateGradients.MOST_ITERATIONS
                + " iterations, as it can on very thin triangles; falling back to Cholesky");
        multigrid = null;
        iteration = null;
        cholesky = new SparseCholesky(matrix);

        Arrays.setAll(b, i -> b[i] + matrix.row(i, x));
        return solve(b, x, relative, absolute);
    }

    static double dot(double[] x, double[] y) {
        return Parallel.sum(x.length, Parallel.VECTOR_PIECE, (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += x[i] * y[i];
            }
            return sum;
        });
    }
}
