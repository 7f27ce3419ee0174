package org.obstaclefem.core.internal.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.obstaclefem.core.space.Space;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.IntList;

/**
 * Groups of unknowns to relax together: all those of a strip of stretched triangles that share their long edges, and
 * elsewhere those inside the triangles around a vertex.
 */
final class SmootherBlocks {
    /** A triangle is stretched if its longest edge is this many times its shortest. Point smoothing slows from there on. */
    private static final double STRETCHED = 4;

    private SmootherBlocks() {}

    static List<int[]> of(Space space) {
        Mesh mesh = space.mesh();
        List<int[]> blocks = new ArrayList<>();
        BitSet inStrip = new BitSet();
        for (int t = 0; t < mesh.triangleCount(); t++) {
            if (!inStrip.get(t) && shortSide(mesh, t) >= 0) {
                blocks.add(strip(space, t, inStrip));
            }
        }
        IntList[] stars = new IntList[mesh.vertexCount()];
        for (int side = 0; side < 3 * mesh.triangleCount(); side++) {
            int corner = side % 3;
            for (int i = 0; !inStrip.get(side / 3) && i < space.local(); i++) {
                // Those on the opposite side belong to the rim.
                if ((space.basis().sidesOf(i) >> (corner + 1) % 3 & 1) == 0) {
                    stars[mesh.start(side)] = stars[mesh.start(side)] == null ? new IntList() : stars[mesh.start(side)];
                    stars[mesh.start(side)].add(space.unknown(side / 3, i));
                }
            }
        }
        Arrays.stream(stars).filter(Objects::nonNull).forEach(star -> blocks.add(ascending(star)));
        return blocks;
    }

    /** Refinement keeps the shapes of triangles, so the coarsest mesh of the history answers for all. */
    static boolean hasStrips(Mesh mesh) {
        if (mesh.ancestry().isPresent()) {
            return hasStrips(mesh.ancestry().get().parent());
        }
        return IntStream.range(0, mesh.triangleCount()).anyMatch(t -> shortSide(mesh, t) >= 0);
    }

    private static int[] ascending(IntList unknowns) {
        int[] all = unknowns.toArray();
        Arrays.sort(all);
        int kept = 0;
        for (int i = 0; i < all.length; i++) {
            if (i == 0 || all[i] != all[i - 1]) {
                all[kept++] = all[i];
            }
        }
        return Arrays.copyOf(all, kept);
    }

    private static int[] strip(Space space, int first, BitSet inStrip) {
        Mesh mesh = space.mesh();
        IntList unknowns = new IntList();
        IntList open = new IntList();
        open.add(first);
        inStrip.set(first);
        while (open.size() > 0) {
            int t = open.removeLast();
            IntStream.range(0, space.local()).forEach(i -> unknowns.add(space.unknown(t, i)));
            for (int side = 3 * t; side < 3 * t + 3; side++) {
                int twin = mesh.twin(side);
                if (side != shortSide(mesh, t)
                        && twin >= 0
                        && !inStrip.get(twin / 3)
                        && shortSide(mesh, twin / 3) >= 0) {
                    inStrip.set(twin / 3);
                    open.add(twin / 3);
                }
            }
        }
        return ascending(unknowns);
    }

    /** −1 unless the triangle is stretched. */
    private static int shortSide(Mesh mesh, int triangle) {
        int shortest = -1;
        double least = Double.POSITIVE_INFINITY, greatest = 0;
        for (int side = 3 * triangle; side < 3 * triangle + 3; side++) {
            double dx = mesh.x(mesh.end(side)) - mesh.x(mesh.start(side)),
                    dy = mesh.y(mesh.end(side)) - mesh.y(mesh.start(side));
            shortest = dx * dx + dy * dy < least ? side : shortest;
            least = Math.min(least, dx * dx + dy * dy);
            greatest = Math.max(greatest, dx * dx + dy * dy);
        }
        return greatest > STRETCHED * STRETCHED * least ? shortest : -1;
    }
}
