package org.obstaclefem.core.internal.time;

import java.util.function.IntFunction;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.data.Medium;

/**
 * What a step misses of the load by seeing it only at the steps' times: the mean over the step of the polynomial through
 * those values, less the load's true mean, over the capacity. That is of higher order for a smooth load. Where a front
 * passes or a load is switched steeply, it is the main error, and no difference of solutions shows it.
 */
final class LoadDefect implements Field {
    /** Gauss's four points, which place a jump to a quarter of the step. */
    private static final Quadrature MEAN = Quadrature.onSide(0, 7);

    private final IntFunction<Medium> media;
    private final double[] times, weights;

    /** For the step from one time to another, with the times at which the scheme has seen the load. */
    LoadDefect(IntFunction<Medium> media, Segment segment, double from, double to, double... seen) {
        this.media = media;
        times = new double[seen.length + MEAN.size()];
        weights = new double[times.length];
        for (int q = 0; q < MEAN.size(); q++) {
            double time = from + MEAN.along(q) * (to - from);
            times[seen.length + q] = segment.dataTime(time);
            weights[seen.length + q] = -MEAN.weight(q);
            for (int i = 0; i < seen.length; i++) {
                times[i] = segment.dataTime(seen[i]);
                weights[i] += MEAN.weight(q) * lagrange(seen, i, time);
            }
        }
    }

    /** A load that depends on u has no values of its own. */
    static boolean concerns(ScalarFunction load) {
        return load.dependsOnTime() && load.law().isEmpty();
    }

    private static double lagrange(double[] nodes, int i, double time) {
        double product = 1;
        for (int j = 0; j < nodes.length; j++) {
            product *= j == i ? 1 : (time - nodes[j]) / (nodes[i] - nodes[j]);
        }
        return product;
    }

    @Override
    public int degree() {
        return 0;
    }

    @Override
    public Sampler on(Cell cell) {
        Shape out = new Shape();
        return q -> {
            ScalarFunction load = media.apply(cell.triangle()).load();
            double sum = 0;
            for (int i = 0; concerns(load) && i < times.length; i++) {
                sum += weights[i] * load.valueInTime(cell.x(q), cell.y(q), times[i]);
            }
            // A load may be singular at the start, where no step takes its value.
            return out.set(Double.isFinite(sum) ? sum / cell.value(cell.medium().capacity(), q) : 0, 0, 0, 0);
        };
    }
}
