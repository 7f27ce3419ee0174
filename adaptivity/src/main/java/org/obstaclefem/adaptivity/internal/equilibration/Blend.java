package org.obstaclefem.adaptivity.internal.equilibration;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.data.Bounds;
import org.obstaclefem.core.data.Datum;
import org.obstaclefem.core.data.Resolution;
import org.obstaclefem.core.data.Role;
import org.obstaclefem.mesh.Mesh;

/** The rough data of a medium as one function, which breaks wherever one of them does, so that one rule serves all. */
final class Blend implements ScalarFunction {
    /** Each datum's weight is this much more than the last one's. It is irrational, so that no jumps cancel. */
    private static final double APART = Math.pow(2, 1 / Math.PI);

    private final List<ScalarFunction> data;
    private final ScalarFunction[] values;
    private final double[] weights;

    private Blend(List<ScalarFunction> data, Mesh mesh) {
        this.data = data;
        values = data.stream()
                .map(f -> f instanceof Datum datum ? datum.unchecked() : f)
                .toArray(ScalarFunction[]::new);
        weights = new double[data.size()];
        Arrays.setAll(
                weights,
                i -> data.size() == 1 ? 1 : Math.pow(APART, i) / widestRange(Resolution.of(data.get(i), mesh)));
    }

    /** Empty if all are smooth on the mesh. */
    static Optional<Blend> of(List<ScalarFunction> data, Mesh mesh) {
        List<ScalarFunction> rough = data.stream()
                .filter(f -> !Resolution.of(f, mesh).isSmooth(0, mesh.triangleCount()))
                .toList();
        return rough.isEmpty() ? Optional.empty() : Optional.of(new Blend(rough, mesh));
    }

    private static double widestRange(Resolution resolution) {
        return resolution
                .rough()
                .mapToDouble(t -> resolution.range(t).orElseThrow().width())
                .filter(width -> width > Double.MIN_NORMAL && Double.isFinite(width))
                .max()
                .orElse(1);
    }

    /** A single datum stands for itself, since it knows where it is rough. */
    ScalarFunction function() {
        return data.size() == 1 ? data.get(0) : this;
    }

    @Override
    public double at(double x, double y) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += weights[i] * values[i].at(x, y);
        }
        return sum;
    }

    @Override
    public Optional<Bounds> bounds(double left, double bottom, double right, double top) {
        double low = 0, high = 0;
        boolean smooth = true;
        for (int i = 0; i < values.length; i++) {
            Bounds own = values[i].bounds(left, bottom, right, top).orElseThrow();
            low += weights[i] * own.low();
            high += weights[i] * own.high();
            smooth &= own.smooth();
        }
        return Optional.of(new Bounds(low, high, smooth));
    }

    /** How much a unit change of the blend can change the density of the energy, where v has this size and slope. */
    double energy(double size, double slope) {
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> switch (Role.of(data.get(i))) {
                            case REACTION -> size * size / 2;
                            case COEFFICIENT -> slope * slope / 2;
                            case FLOW -> slope;
                            default -> size;
                        }
                        / weights[i])
                .sum();
    }
}
