package org.obstaclefem.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.support.Parallel;

/**
 * The typical sizes of an iterate, to which every threshold of the iteration is relative. All are positive.
 *
 * @param length the root of the domain's area
 * @param slope the root mean square of |∇u|
 * @param height the range of u
 * @param coefficient a mean of the nonlinear κ at that slope; 1 if there is none
 */
record Sizes(double length, double slope, double height, double coefficient) {
    /** A u that varies by less than this share of its level is taken to be flat. */
    private static final double FLAT = 1e-6;

    /** So is one whose flux is less than this share of the load, as where all of it rests on a level obstacle. */
    private static final double RESTING = 1e-6;

    /** The laws are sampled on about this many triangles. */
    private static final int SAMPLES = 200;

    /** The slope at which the flux carries a share of the load is sought between this and its reciprocal. */
    private static final double STEEPEST = 1e30;

    private record Sample(LawAtPoint law, double x, double y, double u) {}

    static Sizes of(Problem problem, Iterate iterate) {
        return of(problem, iterate, RESTING);
    }

    /** With a slope that is raised until its flux carries this share of the load. */
    static Sizes of(Problem problem, Iterate iterate, double carried) {
        double area = iterate.mesh.area();
        double length = Math.sqrt(area);
        DoubleSummaryStatistics range = Arrays.stream(iterate.values).summaryStatistics();
        double level = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
        double slope = Math.max(Math.sqrt(squaredSlope(iterate) / area), FLAT * level / length);
        double height = Math.max(range.getMax() - range.getMin(), FLAT * level);

        List<Sample> samples = new ArrayList<>();
        double load = sample(problem, iterate, samples);
        double rise = slope == 0 ? length : height / slope;
        DoublePredicate carries = s -> s * coefficient(samples, s, s * rise) >= carried * load * length;
        double least = Math.max(slope, 1 / STEEPEST);
        double fallback = slope == 0 ? 1 / length : slope;
        double raised = samples.isEmpty() || carries.test(least)
                ? fallback
                : DoubleStream.iterate(least, s -> s < STEEPEST, s -> 10 * s)
                        .filter(carries)
                        .findFirst()
                        .orElse(fallback);
        double coefficient = coefficient(samples, raised, raised * rise);
        return new Sizes(length, raised, raised * rise, coefficient > 0 ? coefficient : 1);
    }

    private static double squaredSlope(Iterate iterate) {
        Quadrature rule = iterate.gradientRule();
        return Parallel.sum(iterate.mesh.triangleCount(), Patches.SIZE, (from, to) -> {
            Jet jet = new Jet(iterate, rule);
            double sum = 0;
            for (int t = from; t < to; t++) {
                for (int q = 0; q < rule.size(); q++) {
                    jet.moveTo(t, q);
                    sum += jet.weight * (jet.dx * jet.dx + jet.dy * jet.dy);
                }
            }
            return sum;
        });
    }

    /** Collects points with a nonlinear κ, and returns the mean size of the load. */
    private static double sample(Problem problem, Iterate iterate, List<Sample> samples) {
        IntFunction<Medium> media = problem.media(iterate.mesh);
        Jet jet = new Jet(iterate, Quadrature.ofDegree(2));
        int triangles = iterate.mesh.triangleCount();
        DoubleSummaryStatistics load = new DoubleSummaryStatistics();
        for (int t = 0; t < triangles; t += Math.max(1, triangles / SAMPLES)) {
            Medium medium = media.apply(t);
            jet.moveTo(t, 0);
            double f = medium.hasNonlinearLoad()
                    ? LawAtPoint.ofLoad(medium).moveTo(jet.x, jet.y, jet.u, 0)
                    : medium.load().at(jet.x, jet.y);
            load.accept(Double.isFinite(f) ? Math.abs(f) : 0);
            if (medium.hasNonlinearCoefficient()) {
                samples.add(new Sample(LawAtPoint.ofCoefficient(medium), jet.x, jet.y, jet.u));
            }
        }
        return load.getAverage();
    }

    private static double coefficient(List<Sample> samples, double slope, double height) {
        return samples.stream()
                .mapToDouble(at -> Flux.typical(at.law, at.x, at.y, at.u, slope, height))
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }
}
