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
        for (int i = -outline.length; i < 3 * mesh.triangleCount(); i++) {
            int entry = i < 0 ? outline[outline.length + i] : i;
            if (startsInside.test(entry) && !startsInside.test(next(entry)) && !done.get(entry / 3)) {
                IntList crossed = new IntList();
                int exit = entry;
                while (entry >= 0 && !done.get(entry / 3)) {
                    done.set(entry / 3);
                    crossed.add(entry);
                    exit = exit(entry, startsInside);
                    entry = mesh.twin(exit);
                }
                crossed.add(exit);
                lines.add(crossed.toArray());
            }
        }
        return lines;
    }

    static int exit(int entry, IntPredicate startsInside) {
        return startsInside.test(next(next(entry))) ? next(entry) : next(next(entry));
    }

    static int next(int side) {
        return side - side % 3 + (side + 1) % 3;
    }
}
