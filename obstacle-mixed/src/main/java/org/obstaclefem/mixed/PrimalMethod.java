package org.obstaclefem.mixed;

import java.util.OptionalDouble;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.internal.NestedIteration;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.geometry.Lattice;

/** Linear elements with lower ≤ u_h ≤ upper at the vertices; λ is the residual over the hat function's integral. */
final class PrimalMethod implements Method {
    @Override
    public Solution solve(Problem problem, Mesh mesh, SolveOptions options) {
        return NestedIteration.solve(mesh, options, level -> new PrimalDiscretization(problem, level));
    }

    @Override
    public int degree() {
        return 1;
    }

    @Override
    public OptionalDouble complementarityDefect(Solution solution) {
        Cell corners = solution.cell(Quadrature.at(Lattice.points(1)));
        Field.Sampler displacement = solution.displacement().on(corners);
        Field.Sampler multiplier = solution.multiplier().on(corners);
        ScalarFunction lower = solution.problem().lower().orElse(ScalarFunction.constant(Double.NEGATIVE_INFINITY));
        ScalarFunction upper = solution.problem().upper().orElse(ScalarFunction.constant(Double.POSITIVE_INFINITY));
        double defect = 0;
        double size = Double.MIN_NORMAL;
        for (int t = 0; t < solution.mesh().triangleCount(); t++) {
            corners.moveTo(t);
            for (int i = 0; i < 3; i++) {
                double depth = corners.value(lower, i) - displacement.value(i);
                double excess = displacement.value(i) - corners.value(upper, i);
                double gap = multiplier.value(i) > 0 ? -depth : multiplier.value(i) < 0 ? -excess : 0;
                defect = Math.max(defect, Math.max(gap, Math.max(depth, excess)));
                size = Math.max(size, Math.abs(displacement.value(i)));
            }
        }
        return OptionalDouble.of(defect / size);
    }
}
