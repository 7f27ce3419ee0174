package org.obstaclefem.internal.algebra.dense;

import java.util.Arrays;
import no.uib.cipr.matrix.DenseCholesky;
import no.uib.cipr.matrix.DenseMatrix;
import org.obstaclefem.support.SmallLu;

/** Times one triangle's 3 × 3 solve in MTJ and in SmallLu. */
final class DenseSolves {
    private static final int COUNT = 2_000_000;

    private DenseSolves() {}

    public static void main(String[] arguments) {
        Lapack.gauss(1, 0); // selects the Java LAPACK
        double[] mass = {2, 1, 1, 1, 2, 1, 1, 1, 2};
        DenseMatrix matrix = new DenseMatrix(3, 3, mass, false);
        double[] factor = new double[9];
        double[] x = new double[3];
        DenseMatrix column = new DenseMatrix(3, 1, x, false);
        double library = nanoseconds(x, () -> DenseCholesky.factorize(matrix).solve(column));
        double own = nanoseconds(x, () -> {
            System.arraycopy(mass, 0, factor, 0, 9);
            SmallLu.factor(factor, 3);
            SmallLu.solve(factor, 3, x, 0);
        });
        System.out.printf("| a 3 × 3 solve | %.0f ns | %.0f ns |%n", library, own);
    }

    private static double nanoseconds(double[] x, Runnable solve) {
        long begun = 0;
        for (int i = -COUNT; i < COUNT; i++) {
            begun = i == 0 ? System.nanoTime() : begun;
            Arrays.fill(x, 1);
            solve.run();
        }
        return (System.nanoTime() - begun) / (double) COUNT;
    }
}
