package org.obstaclefem.adaptivity;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.obstaclefem.core.Solution;
import org.obstaclefem.mesh.Mesh;

/** Sums the estimates of a run's time steps, each squared and weighted by its length. */
final class WholeRun {
    private final Estimator estimator;
    private final double[] squares;
    private final Map<String, Double> parts = new LinkedHashMap<>();
    private double time;
    private double seconds;

    WholeRun(Estimator estimator, Mesh mesh) {
        this.estimator = estimator;
        squares = new double[mesh.triangleCount()];
    }

    void add(Solution solution) {
        AdaptiveLoop.Step step = AdaptiveLoop.Step.of(solution, estimator);
        double length = solution.problem().time().orElseThrow() - time;
        time += length;
        seconds += step.estimateSeconds();
        Arrays.setAll(
                squares, t -> squares[t] + length * Math.pow(step.estimate().indicator(t), 2));
        step.estimate().parts().forEach((name, part) -> parts.merge(name, Math.sqrt(length) * part, Math::hypot));
    }

    AdaptiveLoop.Step step(Solution end) {
        return new AdaptiveLoop.Step(end, new Estimate(squares, parts), seconds);
    }
}
