package org.obstaclefem.core.internal.assembly;

import org.obstaclefem.core.Kernel;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.core.element.Basis;

/** Whether a method's blocks are symmetric on a problem. */
final class Symmetry {
    private Symmetry() {}

    /**
     * Newton's method need not converge if its test functions hold the tangent of a nonlinear κ. They leave it out
     * (θ = 0), so a residual with second derivatives or with a boundary's flux is then tested without symmetry.
     */
    static boolean holds(Formulation formulation, Problem problem) {
        if (!problem.terms().contains(Term.NONLINEAR_COEFFICIENT)) {
            return formulation.isSymmetric(problem);
        }
        boolean onSides =
                formulation.multiplier().isPresent() && problem.terms().contains(Term.BOUNDARY_OBSTACLE);
        boolean inside = Basis.of(formulation.element()).degree() > 1 && testsResidual(formulation.kernel());
        return formulation.isSymmetric(problem) && !onSides && !inside;
    }

    private static boolean testsResidual(Kernel kernel) {
        Kernel.Point point = new AnyPoint(0, 0, 1, 0, 1);
        Shape bent = new Shape().set(0, 0, 0, 1);
        return kernel.b(point, 1, bent) != 0 || kernel.a(point, bent, bent) != 0;
    }

    private record AnyPoint(double x, double y, double coefficient, double load, double s) implements Kernel.Point {}
}
