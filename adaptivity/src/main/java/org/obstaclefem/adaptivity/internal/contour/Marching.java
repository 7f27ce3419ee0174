package org.obstaclefem.adaptivity.internal.contour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.IntList;

/** The zero lines of a function that is linear on each triangle, with its positive side on their left. */
final class Marching {
    private Marching() {}

    /** Each line as the sides that it crosses; a closed one repeats its first. */
    static List<int[]> lines(Mesh mesh, double[] level) {
        List<int[]> lines = new ArrayList<>();
        BitSet done = new BitSet();
        for (int side : IntStream.concat(
                        Arrays.stream(mesh.boundarySides()), IntStream.range(0, 3 * mesh.triangleCount()))
                .filter(s -> level[mesh.start(s)] > 0 && !(level[mesh.end(s)] > 0))
                .toArray()) {
            IntList crossed = new IntList();
            int entry = side;
            while (entry >= 0 && !done.get(entry / 3)) {
                done.set(entry / 3);
                crossed.add(entry);
                int next = entry - entry % 3 + (entry + 1) % 3;
                int exit = level[mesh.end(next)] > 0 ? next : entry - entry % 3 + (entry + 2) % 3;
                entry = mesh.twin(exit);
                if (entry < 0 || entry == side) {
                    crossed.add(entry < 0 ? exit : side);
                }
            }
            if (crossed.size() > 1) {
                lines.add(crossed.toArray());
            }
        }
        return lines;
    }

    /** How far along a side the line crosses it. */
    static double along(Mesh mesh, double[] level, int side) {
        return level[mesh.start(side)] / (level[mesh.start(side)] - level[mesh.end(side)]);
    }
}
