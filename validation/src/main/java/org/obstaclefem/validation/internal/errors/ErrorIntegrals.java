package org.obstaclefem.validation.internal.errors;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.obstaclefem.adaptivity.Estimate;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Bounds;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Parallel;

/** Integrates the errors against the exact solution, in total and for each triangle. */
public final class ErrorIntegrals {
    /** On fewer triangles than this, the few with a kink hold much of the error, and cost little. */
    private static final int FEW = 2000;

    /** On more than this, the plain rule's errors at the kinks cancel to under 1% of the total. */
    private static final int MANY = 10_000;

    /** The triangles that are searched for kinks together. */
    private static final int RUN = 16;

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
        boolean many = solution.mesh().triangleCount() >= MANY;
        Quadrature plain = Quadrature.ofDegree(degree);
        // On small triangles a smooth error is all leading term.
        Quadrature ifSmooth = many ? Quadrature.ofDegree(degree - 2) : plain;
        Quadrature subdivided = Quadrature.ofDegree(Math.min(10, degree - 2))
                .subdivided(solution.mesh().triangleCount() < FEW ? 6 : 3);
        Quadrature ifKinked = many ? plain : subdivided;
        IntFunction<Medium> media = solution.problem().media(solution.mesh());
        double[] squares = new double[solution.mesh().triangleCount()];
        double[] ofU = new double[squares.length];
        sums = Parallel.sums(squares.length, Patches.SIZE, 5, (from, to, sum) -> {
            Worker smooth = new Worker(solution, ifSmooth, sum);
            Worker kinked = new Worker(solution, ifKinked, sum);
            Worker divided = many ? new Worker(solution, subdivided, sum) : kinked;
            Worker unknown = many ? kinked : smooth;
            Worker ofRun = unknown;
            for (int t = from; t < to; t++) {
                if ((t - from) % RUN == 0) {
                    ofRun = isSmooth(known, media, solution.mesh(), t, Math.min(to, t + RUN))
                            .map(yes -> yes ? smooth : kinked)
                            .orElse(unknown);
                }
                Worker worker = !many
                                && ofRun.equals(kinked)
                                && isSmooth(known, media, solution.mesh(), t, t + 1)
                                        .orElse(true)
                        ? smooth
                        : ofRun;
                worker.integrate(t);
                if (worker.forceIsCut && !worker.equals(divided)) {
                    worker = divided;
                    worker.integrate(t);
                }
                worker.addToSums();
                ofU[t] = worker.ofGradient;
                squares[t] = worker.ofGradient + worker.ofForce;
            }
        });
        local = squares;
        gradients = ofU;
        maxVertex = maxVertex(solution);
    }

    /** Integrates one triangle after another, and keeps the last one's squares, weighted by κ. */
    private static final class Worker {
        double ofGradient, ofForce;

        /** Whether λ_h is zero on a part only, as Nitsche's can be. Such kinks repeat alike, and do not cancel. */
        boolean forceIsCut;

        private double gradient, value, force, energy;

        private final Cell cell;
        private final Field.Sampler displacement, multiplier;
        private final ExactFields exact;
        private final Shape difference = new Shape();
        private final double[] sums;

        Worker(Solution solution, Quadrature rule, double[] sums) {
            this.sums = sums;
            cell = solution.cell(rule);
            displacement = solution.displacement().on(cell);
            multiplier = solution.multiplier().on(cell);
            exact = new ExactFields(solution, cell);
        }

        void integrate(int t) {
            cell.moveTo(t);
            exact.moveTo(t);
            gradient = value = force = energy = 0;
            int zeros = 0;
            for (int q = 0; q < cell.size(); q++) {
                double w = cell.weight(q);
                Shape truth = exact.u(q);
                double lambda = multiplier.value(q);
                zeros += lambda == 0 ? 1 : 0;
                force += w * square(exact.lambda(q, truth) - lambda);
                Shape u = displacement.firstOrder(q);
                difference.set(truth.value() - u.value(), truth.dx() - u.dx(), truth.dy() - u.dy(), 0);
                gradient += w * difference.dot(difference);
                energy += w * cell.diffusion(q, difference, difference);
                value += w * square(difference.value());
            }
            forceIsCut = zeros > 0 && zeros < cell.size();
        }

        void addToSums() {
            sums[0] += gradient;
            sums[1] += value;
            sums[2] += square(cell.h()) * force;
            sums[3] += force;
            sums[4] += energy;
            ofGradient = cell.meanCoefficient() * gradient;
            ofForce = square(cell.h()) * force / cell.meanCoefficient();
        }
    }

    /** Empty if the exact solution cannot tell. The load counts too, since λ jumps with it. */
    private static Optional<Boolean> isSmooth(
            ScalarFunction exact, IntFunction<Medium> media, Mesh mesh, int from, int to) {
        double[] box = mesh.bounds(from, to);
        Function<ScalarFunction, Optional<Boolean>> smooth =
                f -> f.bounds(box[0], box[1], box[2], box[3]).map(Bounds::smooth);
        return smooth.apply(exact)
                .map(yes -> yes && smooth.apply(media.apply(from).load()).orElse(true));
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
