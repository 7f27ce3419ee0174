package org.obstaclefem.core.internal.contact;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.MatrixSingularException;
import no.uib.cipr.matrix.Vector;
import org.obstaclefem.core.DiscreteProblem;

/** The solution of a small discrete problem, found by trying every active set with a dense solve. */
public record Enumeration(DenseVector u, DenseVector lambda) {
    private static final double SLACK = 1e-10;

    public static Enumeration of(DiscreteProblem problem) {
        Matrix[] blocks = {
            new DenseMatrix(problem.a()),
            new DenseMatrix(problem.b()),
            new DenseMatrix(problem.c()),
            new DenseMatrix(problem.d())
        };
        DenseVector lower = problem.lower(), upper = problem.upper();
        int[] states = new int[lower.size()];
        do {
            Optional<Enumeration> found = solve(problem, blocks, states)
                    .filter(trial -> trial.meets(blocks[1], blocks[2], lower, upper, states));
            if (found.isPresent()) {
                return found.get();
            }
        } while (advance(states, lower, upper));
        throw new AssertionError("no active set solves the problem");
    }

    /** Counts through the states 0, 1 and −1, without those of absent obstacles. */
    private static boolean advance(int[] states, Vector lower, Vector upper) {
        for (int k = 0; k < states.length; k++) {
            if (states[k] == 0 && Double.isFinite(lower.get(k))) {
                states[k] = 1;
                return true;
            }
            if (states[k] >= 0 && Double.isFinite(upper.get(k))) {
                states[k] = -1;
                return true;
            }
            states[k] = 0;
        }
        return false;
    }

    private static Optional<Enumeration> solve(DiscreteProblem problem, Matrix[] blocks, int[] states) {
        int n = blocks[0].numRows(), m = states.length;
        BitSet fixed = problem.fixed();
        DenseVector values = problem.boundaryValues(),
                f = problem.f(),
                lower = problem.lower(),
                upper = problem.upper();
        DenseMatrix matrix = Matrices.identity(n + m);
        DenseVector right = new DenseVector(n + m);
        for (int i = 0; i < n; i++) {
            right.set(i, fixed.get(i) ? values.get(i) : f.get(i));
            for (int j = 0; !fixed.get(i) && j < n + m; j++) {
                matrix.set(i, j, j < n ? blocks[0].get(i, j) : -blocks[3].get(j - n, i));
            }
        }
        for (int k = 0; k < m; k++) {
            for (int j = 0; states[k] != 0 && j < n + m; j++) {
                matrix.set(n + k, j, j < n ? blocks[1].get(k, j) : blocks[2].get(k, j - n));
                right.set(n + k, (states[k] > 0 ? lower : upper).get(k));
            }
        }
        try {
            double[] x = Matrices.getArray(matrix.solve(right, new DenseVector(n + m)));
            // Rounding can hide that an active set is singular.
            return Arrays.stream(x).allMatch(value -> Math.abs(value) < 1e6)
                    ? Optional.of(new Enumeration(
                            new DenseVector(Arrays.copyOf(x, n)), new DenseVector(Arrays.copyOfRange(x, n, n + m))))
                    : Optional.empty();
        } catch (MatrixSingularException e) {
            return Optional.empty();
        }
    }

    private boolean meets(Matrix b, Matrix c, Vector lower, Vector upper, int[] states) {
        Vector height = c.multAdd(lambda, b.mult(u, new DenseVector(states.length)));
        return IntStream.range(0, states.length)
                .allMatch(k -> states[k] * lambda.get(k) >= -SLACK
                        && height.get(k) >= lower.get(k) - SLACK
                        && height.get(k) <= upper.get(k) + SLACK);
    }
}
