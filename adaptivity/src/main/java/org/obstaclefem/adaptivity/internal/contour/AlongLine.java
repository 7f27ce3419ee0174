package org.obstaclefem.adaptivity.internal.contour;

import org.obstaclefem.adaptivity.Polyline;
import org.obstaclefem.support.Parallel;

/** Smoothing along a polyline, by fitting a parabola in its arc length around each point. */
final class AlongLine {
    private static final int FEWEST = 8;

    private final Stretch stretch;
    private final Polyline line;
    private final double[] sizes;
    private final boolean closed;
    private final int count;

    /** For each point its arc length, and the length that it stands for. */
    private final double[] arc, share;

    /** For each point the force that is missing, and what a unit step outward would add. */
    private final double[] excess, growth;

    /** The half-width of the window, in mesh sizes. It grows as h^(−1/2), so that noise falls faster than h. */
    private final double reach;

    AlongLine(Stretch stretch) {
        this.stretch = stretch;
        line = stretch.line();
        sizes = stretch.sizes();
        closed = line.isClosed();
        count = line.size() - (closed ? 1 : 0);
        arc = new double[line.size()];
        share = new double[count];
        excess = new double[count];
        growth = new double[count];
        for (int i = 1; i < arc.length; i++) {
            double length = Math.hypot(line.x(i) - line.x(i - 1), line.y(i) - line.y(i - 1));
            arc[i] = arc[i - 1] + length;
            for (int end : new int[] {i - 1, i % count}) {
                share[end] += length / 2;
                excess[end] += stretch.excess()[i - 1] / 2;
                growth[end] += stretch.growth()[i - 1] * length / 2;
            }
        }
        reach = 0.7 * Math.sqrt(count);
    }

    /** The smoothed line, moved so as to take in the missing force. Points that the gap placed stay. */
    Polyline balanced() {
        if (count < FEWEST) {
            return line;
        }
        double[] xy = new double[2 * line.size()];
        Parallel.ranges(line.size(), 256, (from, to) -> {
            for (int i = from; i < to; i++) {
                double[] p = stretch.free()[i] ? fitted(i % count) : new double[] {line.x(i), line.y(i)};
                if (isEnd(i)) {
                    slide(i, i == 0 ? stretch.firstEdge() : stretch.lastEdge(), p);
                }
                System.arraycopy(p, 0, xy, 2 * i, 2);
            }
        });
        return new Polyline(xy);
    }

    private boolean isEnd(int i) {
        return !closed && (i == 0 || i == count - 1);
    }

    /** Keeps an end's move to the direction of its edge, and to that edge's own length. */
    private void slide(int i, Polyline edge, double[] point) {
        double dx = edge.x(1) - edge.x(0), dy = edge.y(1) - edge.y(0), square = dx * dx + dy * dy;
        double from = ((line.x(i) - edge.x(0)) * dx + (line.y(i) - edge.y(0)) * dy) / square;
        double to = Math.max(0, Math.min(1, ((point[0] - edge.x(0)) * dx + (point[1] - edge.y(0)) * dy) / square));
        point[0] = line.x(i) + (to - from) * dx;
        point[1] = line.y(i) + (to - from) * dy;
    }

    private double[] fitted(int i) {
        // A parabola follows about a third of a turn, and an open line seldom makes more than half a turn.
        double width = Math.min(arc[arc.length - 1] / (closed ? 6 : 2), reach * localSize(i));
        // The moments of the weight and of x and y, in powers of the distance.
        double m0 = 0,
                m1 = 0,
                m2 = 0,
                m3 = 0,
                m4 = 0,
                x0 = 0,
                x1 = 0,
                x2 = 0,
                y0 = 0,
                y1 = 0,
                y2 = 0,
                missing = 0,
                added = Double.MIN_NORMAL;
        int first = i;
        while ((closed || first > 0) && along(first - 1, i) > -width) {
            first--;
        }
        double inverse = 1 / width;
        for (int k = first; (closed || k < count) && along(k, i) < width; k++) {
            int j = k < 0 ? k + count : k < count ? k : k - count;
            double s = along(k, i) * inverse;
            double w = (1 - s * s) * (1 - s * s);
            missing += w * excess[j];
            added += w * growth[j];
            // The level of a vertex on the boundary is averaged from one side only, so the ends have no say.
            double w0 = isEnd(j) ? 0 : w * share[j], w1 = w0 * s, w2 = w1 * s;
            double dx = line.x(j) - line.x(i), dy = line.y(j) - line.y(i);
            m0 += w0;
            m1 += w1;
            m2 += w2;
            m3 += w2 * s;
            m4 += w2 * s * s;
            x0 += w0 * dx;
            x1 += w1 * dx;
            x2 += w2 * dx;
            y0 += w0 * dy;
            y1 += w1 * dy;
            y2 += w2 * dy;
        }
        double a = m2 * m4 - m3 * m3, b = m2 * m3 - m1 * m4, c = m1 * m3 - m2 * m2;
        double determinant = m0 * a + m1 * b + m2 * c;
        if (!(determinant > 1e-5 * m0 * m0 * m0)) {
            return new double[] {line.x(i), line.y(i)};
        }
        double tangentX = m0 * x1 - m1 * x0, tangentY = m0 * y1 - m1 * y0;
        double shift = Math.max(-sizes[i], Math.min(sizes[i], missing / added))
                / (Math.hypot(tangentX, tangentY) + Double.MIN_NORMAL);
        return new double[] {
            line.x(i) + (a * x0 + b * x1 + c * x2) / determinant + shift * tangentY,
            line.y(i) + (a * y0 + b * y1 + c * y2) / determinant - shift * tangentX
        };
    }

    /** The arc length from point i to point k, which on a closed line may lie in the lap before or after. */
    private double along(int k, int i) {
        double total = arc[arc.length - 1];
        return (k < 0 ? arc[k + count] - total : k < count ? arc[k] : arc[k - count] + total) - arc[i];
    }

    private double localSize(int i) {
        int from = closed ? i - FEWEST : Math.max(0, i - FEWEST);
        int to = closed ? i + FEWEST + 1 : Math.min(count, i + FEWEST + 1);
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += sizes[Math.floorMod(k, count)];
        }
        return sum / (to - from);
    }
}
