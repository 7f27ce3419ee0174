package org.obstaclefem.validation.internal;

import java.util.Map;
import org.obstaclefem.InputException;
import org.obstaclefem.adaptivity.Estimate;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Partial;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Parallel;

/** Integrates the errors against the exact solution, in total and for each triangle. */
public final class ErrorIntegrals {
    private final double[] local;
    private final double[] sums;

    public ErrorIntegrals(Solution solution) {
        ScalarFunction exact = exact(solution.problem());
        Partial dx = Partial.first(exact, ScalarFunction.Axis.X);
        Partial dy = Partial.first(exact, ScalarFunction.Axis.Y);
        Partial dxx = Partial.second(exact, ScalarFunction.Axis.X);
        Partial dyy = Partial.second(exact, ScalarFunction.Axis.Y);
        ScalarFunction load = solution.problem().load();
        // Well above the error's leading term, since the exact solution has a kink inside some triangles.
        Quadrature rule = Quadrature.ofDegree(Math.max(
                6,
                2
                                * Math.max(
                                        solution.displacement().degree(),
                                        solution.multiplier().degree())
                        + 4));
        double[] squares = new double[solution.mesh().triangleCount()];
        sums = Parallel.sums(squares.length, Patches.SIZE, 3, (from, to, sum) -> {
            Cell cell = solution.cell(rule);
            Field.Sampler displacement = solution.displacement().on(cell);
            Field.Sampler multiplier = solution.multiplier().on(cell);
            for (int t = from; t < to; t++) {
                cell.moveTo(t);
                for (int q = 0; q < cell.size(); q++) {
                    double x = cell.x(q);
                    double y = cell.y(q);
                    double ux = dx.at(x, y, cell.width());
                    double uy = dy.at(x, y, cell.width());
                    double lambda = -cell.operator(q, ux, uy, dxx.at(x, y, cell.width()) + dyy.at(x, y, cell.width()))
                            - load.at(x, y);
                    double force = cell.weight(q) * square(cell.h() * (lambda - multiplier.value(q)));
                    Shape u = displacement.at(q);
                    double gradient = cell.weight(q) * (square(ux - u.dx()) + square(uy - u.dy()));
                    sum[0] += gradient;
                    sum[1] += cell.weight(q) * square(exact.at(x, y) - u.value());
                    sum[2] += force;
                    squares[t] += cell.meanCoefficient() * gradient + force / cell.meanCoefficient();
                }
            }
        });
        local = squares;
    }

    public double h1() {
        return Math.sqrt(sums[0]);
    }

    public double l2() {
        return Math.sqrt(sums[1]);
    }

    public double multiplier() {
        return Math.sqrt(sums[2]);
    }

    /** The true error as an estimate: both errors on each triangle, weighted by κ as the residual estimator is. */
    public Estimate asEstimate() {
        return new Estimate(local, Map.of());
    }

    public static double maxVertex(Solution solution) {
        Mesh mesh = solution.mesh();
        ScalarFunction exact = exact(solution.problem());
        Quadrature corners = Quadrature.nodes(1);
        return Parallel.max(mesh.triangleCount(), Patches.SIZE, (from, to) -> {
            Cell cell = solution.cell(corners);
            Field.Sampler u = solution.displacement().on(cell);
            double worst = 0;
            // Six triangles share a vertex, and they come close together.
            int[] seen = new int[256];
            for (int t = from; t < to; t++) {
                for (int i = 0; i < 3; i++) {
                    int v = mesh.vertex(t, i);
                    if (seen[v & (seen.length - 1)] != v + 1) {
                        seen[v & (seen.length - 1)] = v + 1;
                        if (cell.triangle() != t) {
                            cell.moveTo(t);
                        }
                        worst = Math.max(worst, Math.abs(exact.at(mesh.x(v), mesh.y(v)) - u.value(i)));
                    }
                }
            }
            return worst;
        });
    }

    private static ScalarFunction exact(Problem problem) {
        return problem.exact()
                .orElseThrow(() -> new InputException("the true error needs an exact solution: give u under [exact]"));
    }

    private static double square(double value) {
        return value * value;
    }
}
