package org.obstaclefem.mesh.internal.refinement;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.obstaclefem.mesh.internal.topology.Topology;
import org.obstaclefem.support.Parallel;

/** How each triangle of a mesh is to be cut. Children follow each other in the order of their parents. */
public final class Division {
    private static final Pattern WHOLE = new Pattern(0, 1, 2);

    /** With side 0 cut, and then side 1, side 2 or both. A child's side 0 lies opposite its newest vertex. */
    private static final Pattern[] BISECTIONS = {
        new Pattern(2, 0, 3, 1, 2, 3),
        new Pattern(2, 0, 3, 3, 1, 4, 2, 3, 4),
        new Pattern(3, 2, 5, 0, 3, 5, 1, 2, 3),
        new Pattern(3, 2, 5, 0, 3, 5, 3, 1, 4, 2, 3, 4)
    };

    final Topology mesh;

    /** Both are empty if every triangle is quartered. */
    private final Pattern[] patterns;

    private final int[] firstChild;

    private Division(Topology mesh, Pattern[] patterns) {
        this.mesh = mesh;
        this.patterns = patterns;
        firstChild = new int[patterns.length + 1];
        for (int t = 0; t < patterns.length; t++) {
            firstChild[t + 1] = firstChild[t] + patterns[t].children();
        }
    }

    public static Division uniform(Topology mesh) {
        return new Division(mesh, new Pattern[0]);
    }

    /** Newest-vertex bisection. Side 0 of each triangle is its refinement edge. */
    public static Division bisection(Topology mesh, BitSet marked) {
        if (marked.length() > mesh.triangleCount()) {
            throw new IllegalArgumentException(
                    "triangle " + (marked.length() - 1) + " is marked, but there are only " + mesh.triangleCount());
        }
        int[] twins = mesh.twins();
        BitSet cut = new BitSet(twins.length);
        marked.stream().forEach(t -> {
            // A triangle with any edge cut must have its refinement edge cut: follow that chain to its end.
            for (int side = 3 * t; !cut.get(side); ) {
                cut.set(side);
                int twin = twins[side];
                if (twin >= 0) {
                    cut.set(twin);
                    side = twin - twin % 3;
                }
            }
        });
        Pattern[] patterns = new Pattern[mesh.triangleCount()];
        for (int t = 0; t < patterns.length; t++) {
            int further = (cut.get(3 * t + 1) ? 1 : 0) + (cut.get(3 * t + 2) ? 2 : 0);
            patterns[t] = cut.get(3 * t) ? BISECTIONS[further] : WHOLE;
        }
        return new Division(mesh, patterns);
    }

    /** With the children that a caller lists, who may have left a hanging node. */
    public static Division listed(Topology mesh, IntFunction<int[]> children) {
        Map<IntBuffer, Pattern> known = new HashMap<>();
        Pattern[] patterns = new Pattern[mesh.triangleCount()];
        Arrays.setAll(
                patterns,
                t -> known.computeIfAbsent(IntBuffer.wrap(children.apply(t).clone()), key -> new Pattern(key.array())));
        int[] twins = mesh.twins();
        for (int side = 0; side < twins.length; side++) {
            int twin = twins[side];
            if (twin > side && patterns[side / 3].cuts(side % 3) != patterns[twin / 3].cuts(twin % 3)) {
                throw new IllegalArgumentException(mesh.describeEdge(side) + " is cut by only one of the triangles "
                        + side / 3 + " and " + twin / 3 + ", which leaves a hanging node");
            }
        }
        return new Division(mesh, patterns);
    }

    boolean isUniform() {
        return patterns.length == 0;
    }

    Pattern pattern(int triangle) {
        return isUniform() ? Pattern.QUARTERS : patterns[triangle];
    }

    int firstChild(int triangle) {
        return isUniform() ? 4 * triangle : firstChild[triangle];
    }

    int children() {
        return firstChild(mesh.triangleCount());
    }

    /** The side of the finer mesh that covers the first (0) or the second (1) half of a side. */
    int covering(int side, int half) {
        return 3 * firstChild(side / 3) + pattern(side / 3).covering[2 * (side % 3) + half];
    }

    /** The twins of the finer mesh, which follow from the parents' without a search. */
    int[] childTwins() {
        int[] coarse = mesh.twinsOnce();
        int[] fine = new int[3 * children()];
        Parallel.ranges(mesh.triangleCount(), Parallel.VECTOR_PIECE, (from, to) -> {
            for (int t = from; t < to; t++) {
                Pattern pattern = pattern(t);
                int first = 3 * firstChild(t);
                for (int i = 0; i < pattern.twins.length; i++) {
                    if (pattern.twins[i] >= 0) {
                        fine[first + i] = first + pattern.twins[i];
                    } else {
                        int twin = coarse[3 * t + pattern.halves[i] / 2];
                        fine[first + i] = twin < 0 ? -1 : covering(twin, 1 - pattern.halves[i] % 2);
                    }
                }
            }
        });
        return fine;
    }
}
