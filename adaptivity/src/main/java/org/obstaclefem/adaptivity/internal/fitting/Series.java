package org.obstaclefem.adaptivity.internal.fitting;

import java.util.stream.IntStream;

/** A trigonometric polynomial on [0, 2π], by its coefficients of cos ks and sin ks. */
record Series(double[] cosines, double[] sines) {
    static Series zero(int modes) {
        return new Series(new double[modes + 1], new double[modes + 1]);
    }

    /** The first modes of the values at equal steps. */
    static Series of(double[] samples, int modes) {
        Series series = zero(modes);
        for (int i = 0; i < samples.length; i++) {
            series.addImpulse(2 * Math.PI * i / samples.length, 2 * Math.PI / samples.length * samples[i]);
        }
        return series;
    }

    int modes() {
        return cosines.length - 1;
    }

    /** Adds the modes of a mass at one point. */
    void addImpulse(double s, double mass) {
        double stepCos = Math.cos(s), stepSin = Math.sin(s);
        double cos = mass / Math.PI, sin = 0;
        cosines[0] += cos / 2;
        for (int k = 1; k < cosines.length; k++) {
            double next = cos * stepCos - sin * stepSin;
            sin = sin * stepCos + cos * stepSin;
            cos = next;
            cosines[k] += cos;
            sines[k] += sin;
        }
    }

    double at(double s) {
        double stepCos = Math.cos(s), stepSin = Math.sin(s);
        double cos = 1, sin = 0, sum = 0;
        for (int k = 1; k < cosines.length; k++) {
            double next = cos * stepCos - sin * stepSin;
            sin = sin * stepCos + cos * stepSin;
            cos = next;
            sum += cosines[k] * cos + sines[k] * sin;
        }
        return cosines[0] + sum;
    }

    /** Writes the values of two series with equally many modes. */
    static void at(Series first, Series second, double s, double[] out) {
        double stepCos = Math.cos(s), stepSin = Math.sin(s);
        double cos = 1, sin = 0, x = 0, y = 0;
        for (int k = 1; k < first.cosines.length; k++) {
            double next = cos * stepCos - sin * stepSin;
            sin = sin * stepCos + cos * stepSin;
            cos = next;
            x += first.cosines[k] * cos + first.sines[k] * sin;
            y += second.cosines[k] * cos + second.sines[k] * sin;
        }
        out[0] = first.cosines[0] + x;
        out[1] = second.cosines[0] + y;
    }

    Series derivative() {
        return new Series(
                IntStream.rangeClosed(0, modes()).mapToDouble(k -> k * sines[k]).toArray(),
                IntStream.rangeClosed(0, modes())
                        .mapToDouble(k -> -k * cosines[k])
                        .toArray());
    }
}
