package org.obstaclefem.core.internal;

import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.obstaclefem.InputException;
import org.obstaclefem.core.Problem;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.IntList;
import org.obstaclefem.support.Messages;

/** The connected parts of a mesh that no boundary value holds. An obstacle alone must carry their load. */
final class FloatingParts {
    /** A part's triangles and unknowns, and its total load. */
    record Part(int[] triangles, int[] unknowns, double load) {}

    private FloatingParts() {}

    static List<Part> of(Equations equations) {
        Mesh coarsest = equations.space.mesh;
        while (coarsest.ancestry().isPresent()) {
            coarsest = coarsest.ancestry().get().parent();
        }
        // Refinement changes neither connections nor conditions, so the usual answer comes cheaply.
        if (triangles(equations.problem, coarsest).isEmpty()) {
            return List.of();
        }
        return triangles(equations.problem, equations.space.mesh).stream()
                .map(part -> balanced(equations, part.toArray()))
                .toList();
    }

    private static Collection<IntList> triangles(Problem problem, Mesh mesh) {
        int held = mesh.vertexCount();
        int[] link = IntStream.rangeClosed(0, held).toArray();
        problem.conditions(mesh).forEach((side, condition) -> {
            if (!condition.isFlux()) {
                link[root(link, mesh.start(side))] = held;
            }
        });
        for (int side = 0; side < 3 * mesh.triangleCount(); side++) {
            int a = root(link, mesh.start(side));
            int b = root(link, mesh.end(side));
            link[Math.min(a, b)] = Math.max(a, b);
        }
        Map<Integer, IntList> parts = new TreeMap<>();
        for (int t = 0; t < mesh.triangleCount(); t++) {
            int part = root(link, mesh.vertex(t, 0));
            if (part != held) {
                parts.computeIfAbsent(part, key -> new IntList()).add(t);
            }
        }
        return parts.values();
    }

    private static int root(int[] link, int vertex) {
        int at = vertex;
        while (link[at] != at) {
            link[at] = link[link[at]];
            at = link[at];
        }
        return at;
    }

    private static Part balanced(Equations equations, int[] triangles) {
        Space space = equations.space;
        BitSet used = new BitSet();
        for (int t : triangles) {
            for (int i = 0; i < space.local; i++) {
                used.set(space.unknown(t, i));
            }
        }
        double total = used.stream().mapToDouble(i -> equations.load[i]).sum();
        double rounding = 1e-11
                * used.stream().mapToDouble(i -> Math.abs(equations.load[i])).sum();
        if ((total < -rounding && equations.problem.lower().isPresent())
                || (total > rounding && equations.problem.upper().isPresent())) {
            return new Part(triangles, used.stream().toArray(), total);
        }
        int vertex = space.mesh.vertex(triangles[0], 0);
        String where = triangles.length == space.mesh.triangleCount()
                ? "the problem"
                : "the part of the mesh at " + Messages.point(space.mesh.x(vertex), space.mesh.y(vertex));
        throw new InputException(where
                + " has only flux boundaries, so its total load must press it onto an obstacle; but load and flux add up to "
                + (Math.abs(total) <= rounding
                        ? "zero, which leaves its height undetermined"
                        : Messages.number(total) + ", and there is no " + (total > 0 ? "upper" : "lower")
                                + " obstacle to carry that"));
    }
}
