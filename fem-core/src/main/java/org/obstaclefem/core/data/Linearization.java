package org.obstaclefem.core.data;

import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Solution;

/**
 * The {@link Law}s of a problem, linearized at an iterate u_k of Newton's method on one mesh. A {@link Cell} reads
 * them from here, so a method sees a linear problem. Its residual at u_k is that of the nonlinear one.
 */
public interface Linearization {
    /** Evaluates on whichever triangle the cell has been moved to. For one thread. */
    Sampler on(Cell cell);

    /** Robin's condition that stands for a flux in u on one side of the mesh. */
    BoundaryCondition onSide(int side, BoundaryCondition condition);

    /** The energy of the nonlinear problem, for a solution on this mesh of a problem that has one. */
    double energy(Solution solution);

    /**
     * The flux κ∇u near the iterate, at one point: K∇u + w u − F.
     *
     * @param xx with {@code xy} and {@code yy}, the tensor K
     * @param driftX with {@code driftY}, the vector w, which is 0 unless κ depends on u
     * @param flowX with {@code flowY}, the flow F
     * @param flowDivergence stands for ∇·F, such that K : D²u + w·∇u less this is ∇·(κ∇u) at the iterate
     */
    record Tangent(
            double xx,
            double xy,
            double yy,
            double driftX,
            double driftY,
            double flowX,
            double flowY,
            double flowDivergence) {}

    /** The linearized data at the points of a cell. Each may be asked for only where the medium has such a law. */
    interface Sampler {
        Tangent diffusion(int q);

        /** Whether {@link #diffusion} is the same at all points of the triangle. */
        boolean isUniform();

        /** The size of K on the triangle. It is positive, and stays the same from step to step while K changes little. */
        double scale();

        /** f(u_k) + c u_k, with the c of {@link #reaction}. */
        double load(int q);

        /** c = −∂f/∂u. */
        double reaction(int q);

        /** The load itself, for any value of u. */
        double load(int q, double u);

        /** ∇·(κ∇v) with the nonlinear κ, for any function v with this value and these derivatives. */
        double divergence(int q, double v, double dx, double dy, double dxx, double dxy, double dyy);
    }
}
