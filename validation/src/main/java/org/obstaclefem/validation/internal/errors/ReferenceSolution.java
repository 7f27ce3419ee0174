package org.obstaclefem.validation.internal.errors;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import org.obstaclefem.adaptivity.AdaptiveLoop;
import org.obstaclefem.core.Alpha;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.KernelMethod;
import org.obstaclefem.core.MultiplierSpace;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.StabilizedKernel;
import org.obstaclefem.core.TimeStepping;
import org.obstaclefem.mesh.Mesh;

/**
 * An adaptive solution of higher degree that stands in for the exact one.
 *
 * @param estimatedError its distance from the solution with half its unknowns, which is more than its own error
 */
public record ReferenceSolution(Solution solution, String method, Map<String, Double> estimatedError) {
    private static final double LEAST_DOFS = 30_000, MOST_DOFS = 400_000;

    /** A free boundary that cannot be fitted limits the reference's rate too, so its degree alone is not enough. */
    private static final double SURPLUS = 8;

    /** Each mesh of a problem with time costs a whole run. */
    private static final double SHARE_WITH_TIME = 0.2;

    /** For runs of up to this degree and about this many well-placed unknowns. */
    public static ReferenceSolution of(Problem problem, Mesh mesh, int degree, double dofs) {
        int k = Math.min(Math.max(4, degree + 2), Math.max(6, degree + 1));
        double wanted = Math.max(LEAST_DOFS, Math.min(MOST_DOFS, SURPLUS * dofs))
                * (problem.timeline().isPresent() ? SHARE_WITH_TIME : 1);
        Deque<Solution> recent = new ArrayDeque<>();
        Solution best = new AdaptiveLoop(new KernelMethod(
                        Element.lagrange(k), MultiplierSpace.bernstein(k - 2), new StabilizedKernel(Alpha.auto())))
                .options(SolveOptions.defaults().withWarnings(warning -> {}))
                .maxDofs((int) wanted)
                // λ jumps at the free boundary, and only a mesh that follows the jump gets its error right.
                .fit(problem.timeline().isEmpty())
                .onStep(step -> {
                    recent.add(step.solution());
                    while (recent.stream()
                                    .filter(s -> 2L * s.effort().dofs()
                                            <= step.solution().effort().dofs())
                                    .count()
                            > 1) {
                        recent.remove();
                    }
                })
                .solve(problem, mesh);
        // A mesh that is fine from the start has no earlier step, so a lower degree stands in.
        Solution coarser = recent.size() > 1
                ? recent.element()
                : new TimeStepping(new KernelMethod(
                                Element.lagrange(k - 1),
                                MultiplierSpace.bernstein(k - 3),
                                new StabilizedKernel(Alpha.auto())))
                        .solve(problem, mesh);
        Map<String, Double> own = new Overlay(coarser, best).errors();
        // The mesh's norm weighs by each run's own triangles, so no one figure holds for all.
        own.remove("multiplier");
        return new ReferenceSolution(best, "stabilized-p" + k + "-p" + (k - 2), own);
    }

    public int dofs() {
        return solution.effort().dofs();
    }

    public Map<String, Double> errors(Solution other) {
        return new Overlay(other, solution).errors();
    }
}
