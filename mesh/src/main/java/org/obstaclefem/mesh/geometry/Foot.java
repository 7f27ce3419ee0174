package org.obstaclefem.mesh.geometry;

import java.util.Arrays;
import java.util.Optional;

/** Finds the nearest point on a smooth, closed curve whose parameter runs from 0 to 2π. */
public final class Foot {
    private static final int SAMPLES = 1024;
    private static final int RUN = 32;
    private static final double STEP = 1e-5;

    /** A point's foot: the curve's parameter there, and the distance, which is positive to the curve's right. */
    public record Place(double parameter, double distance) {}

    private final Trace curve;
    private final double spacing;
    private final double[] x = new double[SAMPLES], y = new double[SAMPLES];

    /** Around the middle of each run of samples. */
    private final double[] radii = new double[SAMPLES / RUN];

    public Foot(Trace curve) {
        this.curve = curve;
        double[] p = new double[2];
        for (int i = 0; i < SAMPLES; i++) {
            curve.point(2 * Math.PI * i / SAMPLES, p);
            x[i] = p[0];
            y[i] = p[1];
        }
        for (int i = 0; i < SAMPLES; i++) {
            radii[i / RUN] = Math.max(radii[i / RUN], distance(i - i % RUN + RUN / 2, x[i], y[i]));
        }
        spacing = 2 * Arrays.stream(radii).max().orElseThrow() / RUN;
    }

    private double distance(int sample, double px, double py) {
        return Math.sqrt((x[sample] - px) * (x[sample] - px) + (y[sample] - py) * (y[sample] - py));
    }

    /** Empty if the curve is clearly further away than this. */
    public Optional<Place> of(double px, double py, double within) {
        int nearest = -1;
        double best = within + spacing;
        // The nearest middle of a run rules out most of the others.
        for (int middle = RUN / 2; middle < SAMPLES; middle += RUN) {
            best = Math.min(best, Math.nextUp(distance(middle, px, py)));
        }
        for (int run = 0; run < radii.length; run++) {
            int end = distance(run * RUN + RUN / 2, px, py) - radii[run] < best ? (run + 1) * RUN : 0;
            for (int i = run * RUN; i < end; i++) {
                if (distance(i, px, py) < best) {
                    best = distance(i, px, py);
                    nearest = i;
                }
            }
        }
        return nearest < 0 ? Optional.empty() : Optional.of(polish(2 * Math.PI * nearest / SAMPLES, px, py));
    }

    private Place polish(double first, double px, double py) {
        double[] before = new double[2], here = new double[2], after = new double[2];
        double s = first;
        for (int round = 0; ; round++) {
            curve.point(s - STEP, before);
            curve.point(s, here);
            curve.point(s + STEP, after);
            double tx = (after[0] - before[0]) / (2 * STEP), ty = (after[1] - before[1]) / (2 * STEP);
            double dx = px - here[0], dy = py - here[1];
            double speed = tx * tx + ty * ty;
            double bend = (dx * (after[0] - 2 * here[0] + before[0]) + dy * (after[1] - 2 * here[1] + before[1]))
                    / (STEP * STEP);
            double change = (dx * tx + dy * ty) / Math.max(0.1 * speed, speed - bend);
            s += Math.max(-2 * Math.PI / SAMPLES, Math.min(2 * Math.PI / SAMPLES, change));
            if (round == 6 || Math.abs(change) < 1e-6) {
                return new Place(
                        s - 2 * Math.PI * Math.floor(s / (2 * Math.PI)),
                        Math.copySign(Math.hypot(dx, dy), dx * ty - dy * tx));
            }
        }
    }

    /** The radius of the largest disk that can roll along both sides of the curve. */
    public double reach() {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < SAMPLES; i += 4) {
            double tx = x[(i + 1) % SAMPLES] - x[(i + SAMPLES - 1) % SAMPLES],
                    ty = y[(i + 1) % SAMPLES] - y[(i + SAMPLES - 1) % SAMPLES];
            for (int k = 4; k < SAMPLES; k += 4) {
                double dx = x[(i + k) % SAMPLES] - x[i], dy = y[(i + k) % SAMPLES] - y[i];
                least = Math.min(
                        least, (dx * dx + dy * dy) * Math.sqrt(tx * tx + ty * ty) / (2 * Math.abs(dx * ty - dy * tx)));
            }
        }
        return least;
    }
}
