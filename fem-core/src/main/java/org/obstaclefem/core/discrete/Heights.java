package org.obstaclefem.core.discrete;

import java.util.Arrays;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Vector;
import org.obstaclefem.core.DiscreteProblem;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.internal.algebra.sparse.Compliance;
import org.obstaclefem.internal.algebra.sparse.SparseMatrix;
import org.obstaclefem.internal.algebra.sparse.Triplets;

/**
 * The multipliers of a discrete problem, seen through their heights w = B u + C λ, on which the obstacles are plain
 * bounds. Each row is scaled so that w has the unit of u.
 *
 * <p>Where C cannot be inverted, w = B u + C λ_old + M (λ − λ_old) with the M of {@link Compliance}. That is the
 * proximal method of multipliers, whose fixed point solves the true problem.
 */
final class Heights {
    /** M starts at this share of the response of u, at which contact is soft enough to be found quickly. */
    private static final double FIRST_SHARE = 1e-2;
    /** A smaller share would magnify the rounding in λ more than it speeds up the steps. */
    private static final double LAST_SHARE = 1e-7;

    final SparseMatrix b;
    /** Dᵀ. */
    final SparseMatrix forces;

    final double[] lower;
    final double[] upper;
    private final double[] scaling;
    private final SparseMatrix c;
    private final Compliance compliance;
    private final double[] center;
    private double share = FIRST_SHARE;
    private SparseMatrix m;
    private SparseMatrix stiffness;

    /** A nodal problem has no heights, since its bounds are on u itself. */
    Heights(DiscreteProblem problem, SparseMatrix a) {
        int count = problem.isNodal() ? 0 : problem.lower().size();
        SparseMatrix none = new Triplets().matrix(0, a.rows);
        SparseMatrix given = count == 0 ? none : SparseMatrix.of(problem.b());
        scaling = new double[count];
        Arrays.setAll(scaling, k -> given.absoluteSum(k) > 0 ? 1 / given.absoluteSum(k) : 1);
        SparseMatrix scale = diagonal(scaling);
        b = scale.times(given);
        forces = scale.times(count == 0 ? none : SparseMatrix.of(problem.d())).transposed();
        c = count == 0 ? scale : scale.times(SparseMatrix.of(problem.c())).times(scale);
        lower = scaled(problem.lower());
        upper = scaled(problem.upper());
        double[] response = new double[count];
        for (int k = 0; k < count; k++) {
            for (int at = b.start[k]; at < b.start[k + 1]; at++) {
                response[k] += b.values[at] * b.values[at] / Math.abs(a.diagonal(b.columns[at]));
            }
        }
        compliance = new Compliance(c, response);
        center = new double[count];
        m = compliance.matrix(share);
        stiffness = inverseOfM();
    }

    static SparseMatrix diagonal(double[] values) {
        int n = values.length;
        return new SparseMatrix(
                n, IntStream.rangeClosed(0, n).toArray(), IntStream.range(0, n).toArray(), values);
    }

    static double[] product(SparseMatrix matrix, double[] x) {
        double[] product = new double[matrix.rows];
        Arrays.setAll(product, row -> matrix.row(row, x));
        return product;
    }

    private double[] scaled(Vector values) {
        return IntStream.range(0, size())
                .mapToDouble(k -> scaling[k] * values.get(k))
                .toArray();
    }

    private SparseMatrix inverseOfM() {
        double[] ones = new double[size()];
        Arrays.fill(ones, 1);
        return inverse(new double[size()], ones);
    }

    private SparseMatrix inverse(double[] shift, double[] factor) {
        return compliance
                .inverse(m, shift, factor)
                .orElseThrow(() -> new SolveException("the solver's step is not a number"));
    }

    int size() {
        return scaling.length;
    }

    /** M⁻¹. */
    SparseMatrix stiffness() {
        return stiffness;
    }

    /** Whether the heights state the true problem whatever λ_old is. */
    boolean isExact() {
        return compliance.isExact();
    }

    /** λ in the scaled rows. */
    double[] multipliers(double[] u, double[] w) {
        double[] excess = new double[size()];
        Arrays.setAll(excess, k -> w[k] - b.row(k, u) - c.row(k, center));
        double[] lambda = product(stiffness, excess);
        Arrays.setAll(lambda, k -> lambda[k] + center[k]);
        return lambda;
    }

    /** λ as the discrete problem counts it. */
    DenseVector unscaled(double[] lambda) {
        return new DenseVector(scaled(new DenseVector(lambda, false)), false);
    }

    /** Takes these multipliers for λ_old, and makes the contact stiffer. */
    void recenter(double[] lambda) {
        System.arraycopy(lambda, 0, center, 0, size());
        if (share > LAST_SHARE) {
            share = Math.max(LAST_SHARE, share / 10);
            m = compliance.matrix(share);
            stiffness = inverseOfM();
        }
    }

    /** Eliminates the heights from a step whose rows for them are dλ + θ dw = r, with dw = B du + M dλ. */
    final class Elimination {
        private final double[] theta;
        private final double[] right;
        /** dλ is this less {@link #response} times du. */
        final double[] offset;

        final SparseMatrix response;

        Elimination(double[] theta, double[] right) {
            this.theta = theta;
            this.right = right;
            // Each row is divided by 1 + θ M, which leaves it finite for every θ from 0 to infinity.
            double[] shift = new double[size()];
            double[] factor = new double[size()];
            Arrays.setAll(shift, k -> 1 / (1 + theta[k] * entryOfM(k)));
            Arrays.setAll(factor, k -> 1 / (1 / theta[k] + entryOfM(k)));
            SparseMatrix inverse = inverse(shift, factor);
            response = inverse.times(diagonal(factor)).times(b);
            Arrays.setAll(shift, k -> shift[k] * right[k]);
            offset = product(inverse, shift);
        }

        /** dw, by whichever of its two equations loses fewer digits. */
        double[] heights(double[] du) {
            double[] change = new double[size()];
            Arrays.setAll(change, k -> offset[k] - response.row(k, du));
            double[] dw = new double[size()];
            Arrays.setAll(
                    dw,
                    k -> theta[k] * entryOfM(k) > 1
                            ? (right[k] - change[k]) / theta[k]
                            : b.row(k, du) + m.row(k, change));
            return dw;
        }
    }

    private double entryOfM(int k) {
        return entry(m, k);
    }

    /** A diagonal entry, wherever it stands in its row. */
    static double entry(SparseMatrix matrix, int row) {
        for (int at = matrix.start[row]; at < matrix.start[row + 1]; at++) {
            if (matrix.columns[at] == row) {
                return matrix.values[at];
            }
        }
        return 0;
    }
}
