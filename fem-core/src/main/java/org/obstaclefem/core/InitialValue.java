package org.obstaclefem.core;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.IntFunction;
import org.obstaclefem.InputException;
import org.obstaclefem.core.data.Datum;
import org.obstaclefem.core.internal.fields.Projected;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Messages;

/** The values of u at t = 0. */
final class InitialValue {
    /** Of the range of the initial value. */
    private static final double ROUNDING = 1e-9;

    /** Likewise. Kinks and smaller jumps cost little when they are only sampled. */
    private static final double SLIGHT = 0.02;

    private InitialValue() {}

    /** Refuses one that lies beyond an obstacle. */
    static Field of(Problem problem, Mesh mesh, int degree) {
        ScalarFunction initial = new Datum(
                "the initial value",
                Datum.Range.FINITE,
                problem.timeline().orElseThrow().initial().atTime(0));
        Problem start = problem.atTime(0);
        Cell cell = new Cell(start, mesh, problem.geometryOrder(degree), Quadrature.ofDegree(2 * degree + 2));
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        for (int v = 0; v < mesh.vertexCount(); v++) {
            range.accept(initial.at(mesh.x(v), mesh.y(v)));
        }
        double tolerance = ROUNDING * (range.getMax() - range.getMin()) + 16 * Math.ulp(range.getMax());
        for (int t = 0; t < mesh.triangleCount(); t++) {
            cell.moveTo(t);
            for (int q = 0; q < cell.size(); q++) {
                requireBetween(initial, cell.medium()::obstacle, cell.x(q), cell.y(q), tolerance);
            }
        }
        double[] p = new double[2];
        start.conditions(mesh).forEach((side, condition) -> {
            mesh.pointOnSide(side, 0.5, p);
            requireBetween(initial, condition::obstacle, p[0], p[1], tolerance);
        });
        return new Projected(initial, degree, SLIGHT * (range.getMax() - range.getMin()), start, mesh);
    }

    private static void requireBetween(
            ScalarFunction initial,
            IntFunction<Optional<ScalarFunction>> obstacles,
            double x,
            double y,
            double tolerance) {
        for (int sign = -1; sign <= 1; sign += 2) {
            ScalarFunction g = obstacles.apply(sign).orElse(null);
            if (g != null && sign * (g.at(x, y) - initial.at(x, y)) > tolerance) {
                throw new InputException(initial.source() + " is " + (sign > 0 ? "below " : "above ") + g.source()
                        + " at " + Messages.point(x, y) + ": " + Messages.number(initial.at(x, y)) + " against "
                        + Messages.number(g.at(x, y)) + "; it must start between the obstacles");
            }
        }
    }
}
