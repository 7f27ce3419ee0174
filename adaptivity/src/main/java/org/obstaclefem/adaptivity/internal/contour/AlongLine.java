package org.obstaclefem.adaptivity.internal.contour;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.obstaclefem.adaptivity.Polyline;
import org.obstaclefem.support.Parallel;

/** Smoothing along a polyline, by fitting a parabola in its arc length around each point. */
final class AlongLine {
    private static final int FEWEST = 8;

    private final Polyline line;
    private final double[] sizes;
    private final boolean closed;
    private final int count;

    /** For each point its arc length, and the length that it stands for. */
    private final double[] arc, share;

    /** The half-width of the window, in mesh sizes. It grows as h^(−1/2), so that noise falls faster than h. */
    private final double reach;

    AlongLine(Polyline line, double[] sizes) {
        this.line = line;
        this.sizes = sizes;
        closed = line.isClosed();
        count = line.size() - (closed ? 1 : 0);
        arc = new double[line.size()];
        share = new double[count];
        for (int i = 1; i < arc.length; i++) {
            double length = Math.hypot(line.x(i) - line.x(i - 1), line.y(i) - line.y(i - 1));
            arc[i] = arc[i - 1] + length;
            share[i - 1] += length / 2;
            share[i % count] += length / 2;
        }
        reach = 0.7 * Math.sqrt(count);
    }

    /** The smoothed line, moved to its right so as to take in these areas. The ends of an open one stay. */
    Polyline shifted(double[] areas) {
        if (count < FEWEST) {
            return line;
        }
        double[] own = Arrays.copyOf(areas, count);
        own[0] += closed ? areas[count] : 0;
        double[] xy = new double[2 * line.size()];
        Parallel.ranges(line.size(), 256, (from, to) -> {
            for (int i = from; i < to; i++) {
                boolean moves = closed || (i > 0 && i < count - 1);
                double[] p = moves ? fitted(i % count, own) : new double[] {line.x(i), line.y(i)};
                System.arraycopy(p, 0, xy, 2 * i, 2);
            }
        });
        return new Polyline(xy);
    }

    private double[] fitted(int i, double[] areas) {
        double total = arc[arc.length - 1];
        double width = Math.min(total / 6, reach * localSize(i));
        // The moments of the weight, of x and y, and of the area, in powers of the distance.
        double[] m = new double[5], x = new double[3], y = new double[3];
        double area = 0;
        for (int direction = -1; direction <= 1; direction += 2) {
            for (int k = direction > 0 ? i : i - 1;
                    closed ? Math.abs(k - i) < count : k >= 0 && k < count;
                    k += direction) {
                int laps = k < 0 ? -1 : k < count ? 0 : 1;
                int j = k - laps * count;
                double s = (arc[j] + laps * total - arc[i]) / width;
                if (Math.abs(s) >= 1) {
                    break;
                }
                double w = (1 - s * s) * (1 - s * s);
                area += w * areas[j];
                w *= share[j];
                for (int power = 0; power < m.length; power++, w *= s) {
                    m[power] += w;
                    if (power < x.length) {
                        x[power] += w * (line.x(j) - line.x(i));
                        y[power] += w * (line.y(j) - line.y(i));
                    }
                }
            }
        }
        double a = m[2] * m[4] - m[3] * m[3], b = m[2] * m[3] - m[1] * m[4], c = m[1] * m[3] - m[2] * m[2];
        double determinant = m[0] * a + m[1] * b + m[2] * c;
        if (!(determinant > 1e-5 * m[0] * m[0] * m[0])) {
            return new double[] {line.x(i), line.y(i)};
        }
        double tangentX = m[0] * x[1] - m[1] * x[0], tangentY = m[0] * y[1] - m[1] * y[0];
        double shift = Math.max(-sizes[i], Math.min(sizes[i], area / m[0]))
                / (Math.hypot(tangentX, tangentY) + Double.MIN_NORMAL);
        return new double[] {
            line.x(i) + (a * x[0] + b * x[1] + c * x[2]) / determinant + shift * tangentY,
            line.y(i) + (a * y[0] + b * y[1] + c * y[2]) / determinant - shift * tangentX
        };
    }

    private double localSize(int i) {
        return IntStream.rangeClosed(i - FEWEST, i + FEWEST)
                .filter(k -> closed || (k >= 0 && k < count))
                .mapToDouble(k -> sizes[Math.floorMod(k, count)])
                .average()
                .orElseThrow();
    }
}
