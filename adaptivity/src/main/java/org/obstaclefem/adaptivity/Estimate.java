package org.obstaclefem.adaptivity;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.SolveException;

/** An error indicator for each triangle, and named parts of their total. */
public final class Estimate {
    /** An interval that holds the exact solution's energy. */
    public record EnergyBounds(double lower, double upper) {}

    private final double[] squares;
    private final @Nullable EnergyBounds energyBounds;
    private final Map<String, Double> parts;
    private final double total;

    /** From the square of each triangle's indicator, and the global parts to report beside the total. */
    public Estimate(double[] squaredIndicators, Map<String, Double> parts) {
        this(squaredIndicators, parts, null);
    }

    private Estimate(double[] squaredIndicators, Map<String, Double> parts, @Nullable EnergyBounds energyBounds) {
        this.energyBounds = energyBounds;
        squares = squaredIndicators.clone();
        this.parts = Collections.unmodifiableMap(new LinkedHashMap<>(parts));
        total = Math.sqrt(Arrays.stream(squares).sum());
        if (!Double.isFinite(total)) {
            throw new SolveException("the error estimate is " + total);
        }
    }

    /** For an estimator whose total is a guaranteed bound on the error in the energy norm. */
    public Estimate withEnergyBounds(double lower, double upper) {
        return new Estimate(squares, parts, new EnergyBounds(lower, upper));
    }

    /** Present exactly if the total is a guaranteed bound. */
    public Optional<EnergyBounds> energyBounds() {
        return Optional.ofNullable(energyBounds);
    }

    /** The number of triangles. */
    public int size() {
        return squares.length;
    }

    public double indicator(int triangle) {
        return Math.sqrt(squares[triangle]);
    }

    /** The root of the sum of the squared indicators. */
    public double total() {
        return total;
    }

    public Map<String, Double> parts() {
        return parts;
    }
}
