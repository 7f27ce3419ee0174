package org.obstaclefem.mesh.internal.generation;

import java.util.List;
import java.util.stream.IntStream;
import org.obstaclefem.InputException;
import org.obstaclefem.mesh.internal.building.RawMesh;
import org.obstaclefem.mesh.internal.topology.Group;
import org.obstaclefem.mesh.internal.topology.Topology;
import org.obstaclefem.support.Memory;
import org.obstaclefem.support.Messages;

/** The structured mesh of a rectangle. */
public final class Grid {
    private Grid() {}

    public static Topology of(double left, double bottom, double right, double top, int columns, int rows) {
        if (!(left < right && bottom < top)) {
            throw new InputException("a rectangle goes from its lower left to its upper right corner; found "
                    + Messages.point(left, bottom) + " and " + Messages.point(right, top));
        }
        if (columns < 1 || rows < 1) {
            throw new InputException("a grid needs one cell or more each way; found " + columns + " by " + rows);
        }
        Memory.require("a grid of " + columns + " by " + rows + " cells", 2.0 * columns * rows, RawMesh.BYTES_EACH);
        return of(
                IntStream.rangeClosed(0, columns)
                        .mapToDouble(i -> between(left, right, i, columns))
                        .toArray(),
                IntStream.rangeClosed(0, rows)
                        .mapToDouble(j -> between(bottom, top, j, rows))
                        .toArray());
    }

    /** With these lines. */
    public static Topology of(double[] xs, double[] ys) {
        for (double[] lines : List.of(xs, ys)) {
            if (lines.length < 2 || !IntStream.range(1, lines.length).allMatch(i -> lines[i] > lines[i - 1])) {
                throw new InputException("a grid needs two or more lines each way, in ascending order");
            }
        }
        int columns = xs.length - 1;
        int rows = ys.length - 1;
        Memory.require("a grid of " + columns + " by " + rows + " cells", 2.0 * columns * rows, RawMesh.BYTES_EACH);
        RawMesh raw = new RawMesh();
        long width = columns + 1L;
        for (int j = 0; j <= rows; j++) {
            for (int i = 0; i <= columns; i++) {
                raw.node(j * width + i, xs[i], ys[j], 0);
            }
        }
        long number = 0;
        for (int j = 0; j < rows; j++) {
            for (long v = j * width; v < j * width + columns; v++) {
                raw.triangle(++number, new long[] {v, v + 1, v + width + 1}, 1, List.of());
                raw.triangle(++number, new long[] {v, v + width + 1, v + width}, 1, List.of());
            }
        }
        side(raw, new Group("bottom", 1), 0, 1, columns);
        side(raw, new Group("right", 2), columns, width, rows);
        side(raw, new Group("top", 3), rows * width, 1, columns);
        side(raw, new Group("left", 4), 0, width, rows);
        return raw.build();
    }

    private static double between(double from, double to, int step, int steps) {
        return step == steps ? to : from + (to - from) * step / steps;
    }

    private static void side(RawMesh raw, Group group, long first, long stride, int count) {
        for (int i = 0; i < count; i++) {
            raw.edge(i, first + i * stride, first + (i + 1) * stride, List.of(group), null);
        }
    }
}
