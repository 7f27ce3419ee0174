package org.obstaclefem.core.internal.assembly;

import java.util.Arrays;
import org.obstaclefem.core.internal.forms.ChainRule;
import org.obstaclefem.core.space.Space;
import org.obstaclefem.support.SmallLu;

/**
 * The blocks A, B, C and D of one triangle, which congruent triangles share. After {@link #eliminate}, their leading
 * rows and columns are those without the interior functions.
 */
public final class LocalMatrices {
    /** All functions, those that keep an unknown, and the multipliers. */
    public final int n, outer, m;

    /** Whether only the diagonal of C is kept. */
    public final boolean diagonal;

    /** By rows; a row of A belongs to a test function. In the symmetric case d is b. */
    public final double[] a, b, c, d;

    /** A_ii⁻¹ times each column of A_ie and of D_iᵀ. */
    public final double[] recovery;

    final boolean symmetric;

    /** Whether the kernel is the same at all points, and if so, how the triangle is mapped. */
    boolean uniform;

    final ChainRule chain = new ChainRule();

    /** The load vector. */
    final double[] f;

    /** The kernel's parameter. */
    double s;

    private final int inner;
    private final double[] factor;

    LocalMatrices(Space space, int multipliers, boolean pointwise, boolean symmetric) {
        this.symmetric = symmetric;
        n = space.basis().size();
        outer = space.local();
        inner = n - outer;
        m = multipliers;
        diagonal = pointwise || m == 1;
        a = new double[n * n];
        b = new double[m * n];
        d = symmetric ? b : new double[m * n];
        c = new double[diagonal ? m : m * m];
        f = new double[n];
        factor = new double[inner * inner];
        recovery = new double[(outer + m) * inner];
    }

    public boolean isSymmetric() {
        return symmetric;
    }

    public double parameter() {
        return s;
    }

    void clear() {
        Arrays.fill(a, 0);
        Arrays.fill(b, 0);
        Arrays.fill(c, 0);
        Arrays.fill(d, 0);
    }

    int indexInC(int k, int l) {
        return diagonal ? k : k * m + l;
    }

    /** False if A_ii is not positive definite. */
    boolean eliminate() {
        if (inner == 0) {
            return true;
        }
        for (int i = 0; i < inner; i++) {
            System.arraycopy(a, (outer + i) * n + outer, factor, i * inner, inner);
            for (int j = 0; j < outer + m; j++) {
                recovery[j * inner + i] = j < outer ? a[(outer + i) * n + j] : d[(j - outer) * n + outer + i];
            }
        }
        if (!SmallLu.factor(factor, inner)) {
            return false;
        }
        for (int j = 0; j < outer + m; j++) {
            SmallLu.solve(factor, inner, recovery, j * inner);
        }
        for (int i = 0; i < outer; i++) {
            for (int j = 0; j < (symmetric ? i + 1 : outer); j++) {
                a[i * n + j] -= through(a, i, j);
                if (symmetric) {
                    a[j * n + i] = a[i * n + j];
                }
            }
            for (int k = 0; k < m; k++) {
                b[k * n + i] -= through(b, k, i);
                d[k * n + i] -= symmetric ? 0 : through(a, i, outer + k);
            }
        }
        for (int k = 0; k < m; k++) {
            for (int l = 0; l < m; l++) {
                c[indexInC(k, l)] += through(b, k, outer + l);
            }
        }
        return true;
    }

    private double through(double[] block, int row, int column) {
        return SmallLu.dot(block, row * n + outer, recovery, column * inner, inner);
    }

    /** Eliminates from the right sides likewise, and leaves A_ii⁻¹ f_i in place of f_i. */
    void reduce(double[] load, double[] lower, double[] upper) {
        if (inner == 0) {
            return;
        }
        SmallLu.solve(factor, inner, load, outer);
        for (int i = 0; i < outer; i++) {
            load[i] -= SmallLu.dot(a, i * n + outer, load, outer, inner);
        }
        for (int k = 0; k < m; k++) {
            double lifted = SmallLu.dot(b, k * n + outer, load, outer, inner);
            lower[k] -= lifted;
            upper[k] -= lifted;
        }
    }

    /** Whether λ can be eliminated triangle by triangle. */
    boolean hasDefiniteC() {
        for (int k = 0; diagonal && k < m; k++) {
            if (!(c[k] > 0)) {
                return false;
            }
        }
        return diagonal || SmallLu.factor(c.clone(), m);
    }
}
