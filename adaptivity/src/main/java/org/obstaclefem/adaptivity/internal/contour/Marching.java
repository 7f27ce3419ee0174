package org.obstaclefem.adaptivity.internal.contour;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.IntList;

/** The lines that part some vertices from the others, with the chosen ones on their left. */
final class Marching {
    private Marching() {}

    /**
     * Each line as the side by which it enters each triangle, and last the side by which it leaves the last. A line that
     * is closed, perhaps by way of a periodic seam, ends on the twin of its first side.
     */
    static List<int[]> lines(Mesh mesh, IntPredicate startsInside) {
        List<int[]> lines = new ArrayList<>();
        BitSet done = new BitSet();
        int[] outline = mesh.boundarySides();
        // Open lines come first, so that each is followed from its start.
        for (int side : outline) {
            follow(mesh, side, startsInside, done, lines);
        }
        for (int first = 0; first < 3 * mesh.triangleCount(); first += 3) {
            boolean inside = startsInside.test(first);
            if (inside != startsInside.test(first + 1) || inside != startsInside.test(first + 2)) {
                for (int side = first; side < first + 3; side++) {
                    follow(mesh, side, startsInside, done, lines);
                }
            }
        }
        return lines;
    }

    /** Adds the line that enters by this side, if there is one and it is new. */
    private static void follow(Mesh mesh, int side, IntPredicate startsInside, BitSet done, List<int[]> lines) {
        if (startsInside.test(side) && !startsInside.test(next(side)) && !done.get(side / 3)) {
            IntList crossed = new IntList();
            int exit = side;
            for (int entry = side; entry >= 0 && !done.get(entry / 3); entry = mesh.twin(exit)) {
                done.set(entry / 3);
                crossed.add(entry);
                exit = exit(entry, startsInside);
            }
            crossed.add(exit);
            lines.add(crossed.toArray());
        }
    }

    static int exit(int entry, IntPredicate startsInside) {
        return startsInside.test(next(next(entry))) ? next(entry) : next(next(entry));
    }

    static int next(int side) {
        return side - side % 3 + (side + 1) % 3;
    }
}
