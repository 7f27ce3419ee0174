package org.obstaclefem.validation.internal.errors;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.obstaclefem.adaptivity.Estimate;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Parallel;

/** Integrates the errors against the exact solution, in total and for each triangle. */
public final class ErrorIntegrals {
    /** On fewer triangles than this, the few with a kink hold much of the error, and cost little. */
    private static final int FEW = 2000;

    /** On more than this, the plain rule's errors at the kinks cancel to under 1% of the total. */
    private static final int MANY = 10_000;

    private final double[] local;
    private final double[] gradients;
    private final double[] sums;
    private final double maxVertex;

    public ErrorIntegrals(Solution solution) {
        ScalarFunction known = ExactFields.of(solution.problem());
        // Well above the error's leading term, and subdivided where the exact solution may have a kink.
        int degree = Math.max(
                6,
                2
                                * Math.max(
                                        solution.displacement().degree(),
                                        solution.multiplier().degree())
                        + 4);
        List<Quadrature> rules = List.of(
                Quadrature.ofDegree(degree),
                Quadrature.ofDegree(Math.min(10, degree - 2))
                        .subdivided(solution.mesh().triangleCount() < FEW ? 6 : 3));
        double[] squares = new double[solution.mesh().triangleCount()];
        double[] ofU = new double[squares.length];
        sums = Parallel.sums(squares.length, Patches.SIZE, 5, (from, to, sum) -> {
            Cell[] cells = rules.stream().map(solution::cell).toArray(Cell[]::new);
            Field.Sampler[] displacements =
                    Arrays.stream(cells).map(solution.displacement()::on).toArray(Field.Sampler[]::new);
            Field.Sampler[] multipliers =
                    Arrays.stream(cells).map(solution.multiplier()::on).toArray(Field.Sampler[]::new);
            ExactFields[] exacts =
                    rules.stream().map(rule -> new ExactFields(solution, rule)).toArray(ExactFields[]::new);
            boolean anyKink = squares.length < MANY && mayKink(known, solution.mesh(), from, to);
            Shape difference = new Shape();
            for (int t = from; t < to; t++) {
                int which = anyKink && mayKink(known, solution.mesh(), t, t + 1) ? 1 : 0;
                Cell cell = cells[which];
                Field.Sampler displacement = displacements[which], multiplier = multipliers[which];
                ExactFields exact = exacts[which];
                cell.moveTo(t);
                exact.moveTo(t);
                for (int q = 0; q < cell.size(); q++) {
                    Shape truth = exact.u(q);
                    double missed = cell.weight(q) * square(exact.lambda(q, truth) - multiplier.value(q));
                    double force = cell.h() * cell.h() * missed;
                    sum[3] += missed;
                    Shape u = displacement.at(q);
                    double gradient = cell.weight(q) * (square(truth.dx() - u.dx()) + square(truth.dy() - u.dy()));
                    sum[0] += gradient;
                    ofU[t] += cell.meanCoefficient() * gradient;
                    difference.set(0, truth.dx() - u.dx(), truth.dy() - u.dy(), 0);
                    sum[4] += cell.weight(q) * cell.diffusion(q, difference, difference);
                    sum[1] += cell.weight(q) * square(truth.value() - u.value());
                    sum[2] += force;
                    squares[t] += cell.meanCoefficient() * gradient + force / cell.meanCoefficient();
                }
            }
        });
        local = squares;
        gradients = ofU;
        maxVertex = maxVertex(solution);
    }

    private static boolean mayKink(ScalarFunction exact, Mesh mesh, int from, int to) {
        double[] box = mesh.bounds(from, to);
        return exact.bounds(box[0], box[1], box[2], box[3])
                .filter(bounds -> !bounds.smooth())
                .isPresent();
    }

    /** Under their keys in the results. */
    public Map<String, Double> all() {
        return named(sums, maxVertex);
    }

    /** From the squares of the errors in H¹ and in L², of λ in the mesh's norm and in L², and in H¹ weighted by κ. */
    static Map<String, Double> named(double[] squares, double atVertices) {
        Map<String, Double> values = new LinkedHashMap<>();
        values.put("h1", Math.sqrt(squares[0]));
        values.put("l2", Math.sqrt(squares[1]));
        values.put("maxVertex", atVertices);
        values.put("multiplier", Math.sqrt(squares[2]));
        values.put("multiplierL2", Math.sqrt(squares[3]));
        values.put("energyNorm", Math.sqrt(squares[4]));
        return values;
    }
    /** The true error as an estimate: both errors on each triangle, weighted by κ as the residual estimator is. */
    public Estimate asEstimate() {
        return new Estimate(local, Map.of());
    }

    public Estimate ofGradient() {
        return new Estimate(gradients, Map.of());
    }

    public static double maxVertex(Solution solution) {
        Mesh mesh = solution.mesh();
        ScalarFunction exact = ExactFields.of(solution.problem());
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

    private static double square(double value) {
        return value * value;
    }
}
