package example;

import java.util.BitSet;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import org.obstaclefem.InputException;
import org.obstaclefem.core.ContactSolver;
import org.obstaclefem.core.ContactSystem;
import org.obstaclefem.core.DiscreteProblem;

/** A solver on the matrices: over-relaxed Gauss-Seidel sweeps that clamp each unknown to its bounds, as for primal-p1. */
final class ProjectedGaussSeidel implements ContactSolver {
    @Override
    public void solve(ContactSystem system) {
        DiscreteProblem problem = system.matrices();
        if (!problem.isNodal()) {
            throw new InputException("projected Gauss-Seidel needs bounds on the unknowns, as primal-p1 has them");
        }
        CompRowMatrix a = problem.a();
        double[] f = problem.f().getData();
        double[] lower = problem.lower().getData();
        double[] upper = problem.upper().getData();
        BitSet fixed = problem.fixed();
        int[] free = IntStream.range(0, f.length).filter(i -> !fixed.get(i)).toArray();
        DenseVector u = system.iterate();
        double across = Math.sqrt(f.length);
        double omega = system.isSymmetric() ? 2 / (1 + Math.PI / Math.max(across, Math.PI)) : 1;
        // The system tests each offer with a linear solve, so it gets one only now and then.
        do {
            for (int sweep = 0; sweep < 10 + across; sweep++) {
                for (int i : free) {
                    double residual = f[i];
                    for (int k = a.getRowPointers()[i]; k < a.getRowPointers()[i + 1]; k++) {
                        residual -= a.getData()[k] * u.get(a.getColumnIndices()[k]);
                    }
                    u.set(i, Math.max(lower[i], Math.min(upper[i], u.get(i) + omega * residual / a.get(i, i))));
                }
            }
        } while (!system.offer(u));
    }
}
