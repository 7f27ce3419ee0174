package org.obstaclefem.adaptivity;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.notice.Notice;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Messages;

/** An error indicator for each triangle, and named parts of their total. One that is malformed cannot be made. */
public final class Estimate {
    /** An interval that holds the exact solution's energy. */
    public record EnergyBounds(double lower, double upper) {}

    private final double[] squares;
    private final @Nullable EnergyBounds energyBounds;
    private final Map<String, Double> parts;
    private final List<Notice> notices;
    private final double total;

    /**
     * From the square of each triangle's indicator, and the global parts to report beside the total.
     *
     * @throws SolveException if a square is negative or not finite, or a part is not finite or is named "total"
     */
    public Estimate(double[] squaredIndicators, Map<String, Double> parts) {
        squares = squaredIndicators.clone();
        this.parts = Collections.unmodifiableMap(new LinkedHashMap<>(parts));
        energyBounds = null;
        notices = List.of();
        total = Math.sqrt(Arrays.stream(squares).sum());
        for (int t = 0; t < squares.length; t++) {
            if (squares[t] < 0) {
                throw malformed("the squared indicator " + Messages.number(squares[t]) + " on triangle " + t);
            }
        }
        if (!Double.isFinite(total)) {
            throw new SolveException("the error estimate is " + total);
        }
        this.parts.forEach((name, value) -> {
            if (name == null || name.isBlank() || name.equals("total")) {
                throw malformed("a part named '" + name + "'");
            }
            if (value == null || !Double.isFinite(value)) {
                throw malformed(value + " for its part " + Messages.quote(name));
            }
        });
    }

    private Estimate(Estimate base, @Nullable EnergyBounds energyBounds, List<Notice> notices) {
        squares = base.squares;
        parts = base.parts;
        total = base.total;
        this.energyBounds = energyBounds;
        this.notices = notices;
    }

    private static SolveException malformed(String what) {
        return new SolveException("the estimator gave a malformed estimate, with " + what);
    }

    /** For an estimator whose total is a guaranteed bound on the error in the energy norm. */
    public Estimate withEnergyBounds(double lower, double upper) {
        if (!(lower <= upper && Double.isFinite(upper - lower))) {
            throw malformed("the energy between " + Messages.number(lower) + " and " + Messages.number(upper));
        }
        return new Estimate(this, new EnergyBounds(lower, upper), notices);
    }

    /** With a reason to doubt it, which a run reports if this is its last estimate. */
    public Estimate withNotice(Notice notice) {
        return new Estimate(
                this,
                energyBounds,
                Stream.concat(notices.stream(), Stream.of(notice)).toList());
    }

    /**
     * This estimate, if it has one indicator for each triangle of the mesh.
     *
     * @throws SolveException otherwise
     */
    public Estimate requireFor(Mesh mesh) {
        if (size() != mesh.triangleCount()) {
            throw malformed(size() + " indicators for " + mesh.triangleCount() + " triangles");
        }
        return this;
    }

    /** Present only if the total is a guaranteed bound. */
    public Optional<EnergyBounds> energyBounds() {
        return Optional.ofNullable(energyBounds);
    }

    public List<Notice> notices() {
        return notices;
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
