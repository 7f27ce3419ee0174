package org.obstaclefem.internal.algebra.linear;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.internal.algebra.direct.Factorization;
import org.obstaclefem.internal.algebra.sparse.SparseMatrix;
import org.obstaclefem.support.Parallel;

/** A positive definite system, symmetric or not, whose values change between solves, and the choice of its solver. */
public final class LinearSystem {
    private static final int LARGEST_DIRECT = 3000;

    /** Up to here, factoring costs less than smoothing by blocks. */
    private static final int LARGEST_DIRECT_IF_SLOW = 15_000;

    private final SparseMatrix matrix;
    private final boolean symmetric;
    private final boolean asked;
    private final Hierarchy hierarchy;
    private final Consumer<String> warnings;
    private @Nullable Factorization factorization;
    private @Nullable Multigrid multigrid;
    private @Nullable Krylov iteration;
    private int iterations;

    /** Whether point smoothing has proved too slow. */
    private boolean byBlocks;

    /** The matrix has a symmetric pattern, with the diagonal first in each row. */
    public LinearSystem(
            SparseMatrix matrix,
            boolean symmetric,
            SolveOptions.LinearSolver choice,
            Hierarchy hierarchy,
            Consumer<String> warnings) {
        this.matrix = matrix;
        this.symmetric = symmetric;
        this.hierarchy = hierarchy;
        this.warnings = warnings;
        asked = choice == SolveOptions.LinearSolver.MULTIGRID;
        factorization = isDirect(choice, matrix.rows) ? new Factorization(matrix, symmetric) : null;
    }

    public static boolean isDirect(SolveOptions.LinearSolver choice, int size) {
        return choice == SolveOptions.LinearSolver.AUTO
                ? size <= LARGEST_DIRECT
                : choice == SolveOptions.LinearSolver.CHOLESKY;
    }

    /** The multigrid cycles so far, and one for each direct solve. */
    public int iterations() {
        return iterations + (multigrid == null ? 0 : multigrid.cycles());
    }

    /** Takes note that these rows have new values. */
    public void changed(boolean[] rows) {
        boolean any = false;
        for (int i = 0; i < rows.length && !any; i++) {
            any = rows[i];
        }
        if (any && factorization != null) {
            factorization.changed(row -> rows[row]);
        }
        if (any && multigrid != null) {
            multigrid.changed(rows);
        }
    }

    /**
     * Solves to the larger of a relative and an absolute error in the energy norm, and returns that norm of x. Leaves the
     * residual in b.
     */
    public double solve(double[] b, double[] x, double relative, double absolute) {
        if (factorization != null) {
            iterations++;
            factorization.solve(b, x);
            double energy = dot(b, x);
            Arrays.fill(b, 0);
            return Math.sqrt(Math.abs(energy));
        }
        if (iteration == null) {
            multigrid = byBlocks
                    ? new Multigrid(matrix, symmetric, hierarchy.transfersWithBlocks(), hierarchy.blocks())
                    : new Multigrid(matrix, symmetric, hierarchy.transfers(), List.of());
            iteration = symmetric
                    ? new ConjugateGradients(matrix, multigrid, !byBlocks)
                    : new ConjugateResiduals(matrix, multigrid, !byBlocks);
        }
        OptionalDouble size = iteration.solve(b, x, relative, absolute);
        if (size.isPresent()) {
            return size.getAsDouble();
        }
        if (asked && byBlocks) {
            warnings.accept(
                    "multigrid stalled, as it can on distorted triangles or under strong advection; falling back to "
                            + (symmetric ? "Cholesky" : "LU"));
        }
        iterations = iterations();
        multigrid = null;
        iteration = null;
        factorization = byBlocks || (!asked && matrix.rows <= LARGEST_DIRECT_IF_SLOW)
                ? new Factorization(matrix, symmetric)
                : null;
        byBlocks = true;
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
