package org.obstaclefem.mesh.internal.generation;

import java.util.Arrays;
import org.obstaclefem.InputException;
import org.obstaclefem.mesh.geometry.Trace;
import org.obstaclefem.mesh.internal.topology.Measures;
import org.obstaclefem.support.Messages;

/** Samples a closed curve with a parameter from 0 to 2π, and chooses its mesh points by length and curvature. */
public final class CurveSamples {
    private static final int COUNT = 4096;

    /** The most that the tangent turns along one edge: a circle gets twelve edges. */
    private static final double TURN = Math.PI / 6;

    /** By this share of the distance, edges may grow on the way from a tight bend. */
    private static final double GROWTH = 0.4;

    private CurveSamples() {}

    /** The points x0, y0, x1, y1, ... at equal steps of the parameter. */
    public static double[] of(Trace trace) {
        double[] xy = new double[2 * COUNT + 2];
        double[] p = new double[2];
        for (int i = 0; i <= COUNT; i++) {
            trace.point(2 * Math.PI * i / COUNT, p);
            if (!Double.isFinite(p[0] + p[1])) {
                throw new InputException("the curve is at " + Messages.point(p[0], p[1]) + " for s = "
                        + Messages.number(2 * Math.PI * i / COUNT) + "; expected finite coordinates");
            }
            System.arraycopy(p, 0, xy, 2 * i, 2);
        }
        if (Math.hypot(p[0] - xy[0], p[1] - xy[1]) > DomainCheck.TOUCHING * Measures.extent(Measures.bounds(xy))) {
            throw new InputException("the curve is not closed: it starts at " + Messages.point(xy[0], xy[1])
                    + " and ends, for s = 2*pi, at " + Messages.point(p[0], p[1]));
        }
        return Arrays.copyOf(xy, 2 * COUNT);
    }

    /** The parameters of the mesh points, from 0 to 2π. */
    static double[] parameters(double[] xy, double size) {
        int n = xy.length / 2;
        double[] lengths = new double[n];
        Arrays.setAll(lengths, i -> Math.sqrt(Measures.squaredLength(xy, i, (i + 1) % n)));
        double[] sizes = new double[n];
        for (int i = 0; i < n; i++) {
            double turn = Math.toRadians(180 - Measures.angle(xy, i, (i + 1) % n, (i + n - 1) % n));
            if (turn > TURN) {
                throw new InputException("the curve has a corner or too tight a bend at "
                        + Messages.point(xy[2 * i], xy[2 * i + 1]) + "; expected a smooth curve, or else a polygon");
            }
            sizes[i] = Math.min(size, lengths[i] * TURN / turn);
        }
        for (int step = 0; step < 2 * n; step++) {
            int i = step % n;
            int back = n - 1 - i;
            sizes[(i + 1) % n] = Math.min(sizes[(i + 1) % n], sizes[i] + GROWTH * lengths[i]);
            sizes[back] = Math.min(sizes[back], sizes[(back + 1) % n] + GROWTH * lengths[back]);
        }
        double[] edges = new double[n + 1];
        for (int i = 0; i < n; i++) {
            edges[i + 1] = edges[i] + lengths[i] / sizes[i];
        }
        int count = (int) Math.ceil(edges[n] - 1e-6);
        double[] parameters = new double[count + 1];
        for (int j = 1, i = 0; j < count; j++) {
            double wanted = edges[n] * j / count;
            while (edges[i + 1] < wanted) {
                i++;
            }
            parameters[j] = 2 * Math.PI / n * (i + (wanted - edges[i]) / (edges[i + 1] - edges[i]));
        }
        parameters[count] = 2 * Math.PI;
        return parameters;
    }
}
