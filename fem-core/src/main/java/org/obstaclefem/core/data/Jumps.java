package org.obstaclefem.core.data;

import java.util.Arrays;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.mesh.Mesh;

/** Finds and treats the jumps of a function among the points of a cell. A jump's size never enters a result. */
public final class Jumps {
    /** How far towards the centroid a one-sided limit is taken. */
    private static final double INSIDE = 1e-6;

    private static final int BISECTIONS = 24;

    private Jumps() {}

    /** Whether a function is known to be smooth on a run of triangles, so that none of them needs looking at. */
    public static boolean isSmooth(ScalarFunction function, Mesh mesh, int from, int to) {
        double[] box = mesh.bounds(from, to);
        return function.bounds(box[0], box[1], box[2], box[3])
                .filter(Bounds::smooth)
                .isPresent();
    }

    /** Whether the cell's points lie on both sides of a jump. */
    public static boolean isAmongPoints(ScalarFunction function, Cell cell) {
        double[] values = new double[cell.size()];
        Arrays.setAll(values, q -> cell.value(function, q));
        return find(function, cell, values).length > 0;
    }

    /** The values below and above a jump between the least and the greatest sample; none if there is no jump. */
    public static double[] find(ScalarFunction function, Cell cell, double[] values) {
        int least = 0;
        int greatest = 0;
        for (int q = 1; q < cell.size(); q++) {
            least = values[q] < values[least] ? q : least;
            greatest = values[q] > values[greatest] ? q : greatest;
        }
        double low = values[least];
        double high = values[greatest];
        double spread = high - low;
        if (!(spread > 1e-13 * Math.min(Math.abs(low), Math.abs(high)))) {
            return new double[0];
        }
        double from = 0;
        double to = 1;
        for (int i = 0; i < BISECTIONS; i++) {
            double w = (from + to) / 2;
            double middle = function.at(
                    cell.x(least) + w * (cell.x(greatest) - cell.x(least)),
                    cell.y(least) + w * (cell.y(greatest) - cell.y(least)));
            if (middle == low || middle - low < high - middle) {
                from = w;
                low = middle;
            } else {
                to = w;
                high = middle;
            }
            if (high - low < 0.6 * spread) {
                return new double[0];
            }
        }
        return new double[] {low, high};
    }

    /** The value at point q as seen from inside the triangle, which differs if the function jumps on a side. */
    public static double fromInside(ScalarFunction function, Cell cell, int q) {
        double dx = 0;
        double dy = 0;
        for (int corner = 0; corner < 3; corner++) {
            int vertex = cell.mesh().vertex(cell.triangle(), corner);
            dx += INSIDE * (cell.mesh().x(vertex) - cell.x(q)) / 3;
            dy += INSIDE * (cell.mesh().y(vertex) - cell.y(q)) / 3;
        }
        double near = function.at(cell.x(q) + dx, cell.y(q) + dy);
        double far = function.at(cell.x(q) + 2 * dx, cell.y(q) + 2 * dy);
        return Double.isFinite(near + far) ? near + (near - far) : near;
    }

    /**
     * Removes a jump from the samples: the side that holds more of the triangle is continued across it. A mean over
     * both sides would depend on how far away an untouched obstacle is.
     *
     * @param sign 1 if the upper side wins a tie, −1 if the lower does
     */
    public static void level(ScalarFunction function, Cell cell, double[] values, int sign) {
        double[] jump = find(function, cell, values);
        if (jump.length == 0) {
            return;
        }
        double above = 0;
        for (int q = 0; q < cell.size(); q++) {
            above += isAbove(values[q], jump) ? cell.weight(q) / cell.measure() : 0;
        }
        boolean up = above + sign * 1e-9 > 0.5;
        for (int q = 0; q < cell.size(); q++) {
            values[q] = isAbove(values[q], jump) == up ? values[q] : jump[up ? 1 : 0];
        }
    }

    private static boolean isAbove(double value, double[] jump) {
        return value >= jump[1] || value - jump[0] > jump[1] - value;
    }
}
