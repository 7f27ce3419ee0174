package org.obstaclefem.internal.algebra.linear;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.CG;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import no.uib.cipr.matrix.sparse.DefaultIterationMonitor;
import no.uib.cipr.matrix.sparse.IterativeSolverNotConvergedException;
import no.uib.cipr.matrix.sparse.Preconditioner;
import org.obstaclefem.internal.algebra.dense.Lapack;
import org.obstaclefem.internal.algebra.sparse.RowBuilder;
import org.obstaclefem.internal.algebra.sparse.SparseMatrix;

/** Times an iteration of MTJ's conjugate gradients and of ours, with one multigrid cycle, on a million unknowns. */
final class SparseSolves {
    private static final int ITERATIONS = 10;

    private SparseSolves() {}

    private record Cycle(Multigrid multigrid, double[] scratch) implements Preconditioner {
        @Override
        public Vector apply(Vector b, Vector x) {
            multigrid.apply(((DenseVector) b).getData(), ((DenseVector) x).getData(), scratch);
            return x;
        }

        @Override
        public Vector transApply(Vector b, Vector x) {
            return apply(b, x);
        }

        @Override
        public void setMatrix(Matrix matrix) {}
    }

    public static void main(String[] arguments) throws IterativeSolverNotConvergedException {
        Lapack.gauss(1, 0); // selects the Java BLAS
        int n = 1000;
        SparseMatrix a = new RowBuilder(n * n, (row, sum) -> {
                    sum.add(row, 4);
                    IntStream.of(row - n, row - 1, row + 1, row + n)
                            .filter(j -> j >= 0 && j < n * n)
                            .forEach(j -> sum.add(j, -1));
                })
                .build(n * n);
        Multigrid multigrid = new Multigrid(a, true, List.of(), List.of());
        double[] b = new Random(1).doubles(a.rows).toArray();
        CompRowMatrix matrix = a.toMtj();
        double library = Double.MAX_VALUE;
        double own = Double.MAX_VALUE;
        for (int round = 0; round < 5; round++) {
            CG cg = new CG(new DenseVector(a.rows));
            cg.setPreconditioner(new Cycle(multigrid, new double[a.rows]));
            cg.setIterationMonitor(new DefaultIterationMonitor() {
                @Override
                protected boolean convergedI(double residual) {
                    return iterations() == ITERATIONS;
                }
            });
            long begun = System.nanoTime();
            cg.solve(matrix, new DenseVector(b), new DenseVector(a.rows));
            long between = System.nanoTime();
            int before = multigrid.cycles();
            new ConjugateGradients(a.rows, multigrid, false).solve(b.clone(), new double[a.rows], 0, 0);
            library = Math.min(library, (between - begun) / 1e6 / ITERATIONS);
            own = Math.min(own, (System.nanoTime() - between) / 1e6 / (multigrid.cycles() - before));
        }
        System.out.printf("| a CG iteration with multigrid, a million unknowns | %.0f ms | %.0f ms |%n", library, own);
    }
}
