package org.obstaclefem.adaptivity.internal.contour;

/** Smooths a line by fitting a parabola in its arc length around each point, and moves it to take in the missing force. */
final class AlongLine {
    /** Fewer segments than this leave nothing to average. */
    private static final int FEWEST = 8;

    /** The window's half-width in mesh sizes, over the root of the number of segments. So noise falls faster than h. */
    private static final double REACH = 0.7;

    /** A wider window gains little, and would cost more than the solve on a long line. */
    private static final double WIDEST = 20;

    /** Below this share of its greatest value, the determinant says that the window holds too few points for a parabola. */
    private static final double SINGULAR = 1e-5;

    private final Unfolded line;
    private final int count;

    AlongLine(Unfolded line) {
        this.line = line;
        count = line.last - line.first;
    }

    /** The move of each point, as x and y. Points that the gap placed stay. */
    double[] moves() {
        double[] moves = new double[2 * line.x.length];
        for (int i = line.first; count >= FEWEST && i <= line.last; i++) {
            if (line.isFree(i)) {
                fit(i, moves);
            }
        }
        return moves;
    }

    private void fit(int i, double[] moves) {
        double[] arc = line.arc;
        // A parabola follows about a third of a turn, and an open line seldom makes more than half a turn.
        double width = Math.min(
                (arc[line.last] - arc[line.first]) / (line.closed ? 6 : 2),
                Math.min(WIDEST, REACH * Math.sqrt(count)) * localSize(i));
        // The moments of the weight and of x and y, in powers of the distance.
        double m0 = 0, m1 = 0, m2 = 0, m3 = 0, m4 = 0, x0 = 0, x1 = 0, x2 = 0, y0 = 0, y1 = 0, y2 = 0;
        double missing = 0, added = Double.MIN_NORMAL;
        int from = i;
        while (from > 0 && arc[i] - arc[from - 1] < width) {
            from--;
        }
        for (int k = from; k < arc.length && arc[k] - arc[i] < width; k++) {
            double s = (arc[k] - arc[i]) / width, w = (1 - s * s) * (1 - s * s);
            // The level of a vertex on the boundary is averaged from one side only, so the ends have no say.
            double w0 = k == 0 || k == arc.length - 1 ? 0 : w * (arc[k + 1] - arc[k - 1]), w1 = w0 * s, w2 = w1 * s;
            missing += w * line.excess[k];
            added += w * line.growth[k];
            double dx = line.x[k] - line.x[i], dy = line.y[k] - line.y[i];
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
        if (determinant > SINGULAR * m0 * m0 * m0) {
            double tangentX = m0 * x1 - m1 * x0, tangentY = m0 * y1 - m1 * y0;
            double shift = Math.max(-line.size[i], Math.min(line.size[i], missing / added))
                    / (Math.hypot(tangentX, tangentY) + Double.MIN_NORMAL);
            moves[2 * i] = (a * x0 + b * x1 + c * x2) / determinant + shift * tangentY;
            moves[2 * i + 1] = (a * y0 + b * y1 + c * y2) / determinant - shift * tangentX;
        }
    }

    private double localSize(int i) {
        int reach = Math.min(FEWEST, count / 3);
        int from = Math.max(0, i - reach), to = Math.min(line.size.length, i + reach + 1);
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += line.size[k];
        }
        return sum / (to - from);
    }
}
