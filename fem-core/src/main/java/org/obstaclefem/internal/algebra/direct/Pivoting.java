package org.obstaclefem.internal.algebra.direct;

import edu.emory.mathcs.csparsej.tdouble.Dcs_common;
import edu.emory.mathcs.csparsej.tdouble.Dcs_lusol;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.internal.algebra.sparse.SparseMatrix;

/** CSparseJ's LU with partial pivoting, for matrices that are not definite. */
public final class Pivoting {
    private Pivoting() {}

    /** Overwrites b with the solution. */
    public static void solve(SparseMatrix a, double[] b) {
        // CSparseJ counts the factors' entries in an int, and doubles that count as they grow.
        if (a.start[a.rows] > Integer.MAX_VALUE / 100) {
            throw new SolveException("the matrix is too large for LU with pivoting");
        }
        if (!Dcs_lusol.cs_lusol(a.rows > 2 ? 2 : 0, view(a.transposed()), b, 0.1)) {
            throw new SolveException("the matrix is singular");
        }
    }

    /** The matrix whose columns are these rows. */
    static Dcs_common.Dcs view(SparseMatrix a) {
        Dcs_common.Dcs matrix = new Dcs_common.Dcs();
        matrix.m = a.rows;
        matrix.n = a.rows;
        matrix.nz = -1;
        matrix.nzmax = a.columns.length;
        matrix.p = a.start;
        matrix.i = a.columns;
        matrix.x = a.values;
        return matrix;
    }
}
