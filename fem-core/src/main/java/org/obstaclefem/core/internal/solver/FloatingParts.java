package org.obstaclefem.core.internal.solver;

import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.obstaclefem.InputException;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.core.internal.assembly.Equations;
import org.obstaclefem.core.space.Space;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.IntList;
import org.obstaclefem.support.Messages;

/** The connected parts of a mesh that no boundary value holds. An obstacle alone must carry their load. */
final class FloatingParts {
    /** A part's triangles and unknowns, and its total load. */
    record Part(int[] triangles, int[] unknowns, double load) {}

    private FloatingParts() {}

    static List<Part> of(Equations equations) {
        Problem problem = equations.setting().problem();
        Mesh coarsest = equations.space().mesh();
        while (coarsest.ancestry().isPresent()) {
            coarsest = coarsest.ancestry().get().parent();
        }
        // Refinement changes neither connections nor conditions, so the usual answer comes cheaply.
        if (problem.time().isPresent() || triangles(problem, coarsest).isEmpty()) {
            return List.of();
        }
        return triangles(problem, equations.space().mesh()).stream()
                .map(part -> balanced(equations, part.toArray()))
                .toList();
    }

    /** A boundary value holds a part, and so does a transfer or a reaction. */
    private static Collection<IntList> triangles(Problem problem, Mesh mesh) {
        int held = mesh.vertexCount();
        int[] link = IntStream.rangeClosed(0, held).toArray();
        double[] p = new double[2];
        problem.conditions(mesh).forEach((side, condition) -> {
            mesh.pointOnSide(side, 0.5, p);
            if (!condition.isFlux() || condition.transferAt(p[0], p[1]) > 0) {
                link[root(link, mesh.start(side))] = held;
            }
        });
        Cell cell = new Cell(problem, mesh, 1, Quadrature.ofDegree(2));
        for (int t = 0; problem.terms().contains(Term.REACTION) && t < mesh.triangleCount(); t++) {
            cell.moveTo(t);
            if (cell.reaction(0) + cell.reaction(1) + cell.reaction(2) > 0) {
                link[root(link, mesh.vertex(t, 0))] = held;
            }
        }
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
        Space space = equations.space();
        BitSet used = new BitSet();
        for (int t : triangles) {
            for (int i = 0; i < space.local(); i++) {
                used.set(space.unknown(t, i));
            }
        }
        double total = used.stream().mapToDouble(i -> equations.load()[i]).sum();
        double rounding = 1e-11
                * used.stream().mapToDouble(i -> Math.abs(equations.load()[i])).sum();
        return new Part(triangles, used.stream().toArray(), Math.abs(total) <= rounding ? 0 : total);
    }

    /** For a part whose load no obstacle carries. */
    static InputException refusal(Mesh mesh, Part part) {
        int vertex = mesh.vertex(part.triangles[0], 0);
        String where = part.triangles.length == mesh.triangleCount()
                ? "the problem"
                : "the part of the mesh at " + Messages.point(mesh.x(vertex), mesh.y(vertex));
        return new InputException(where
                + " has only flux boundaries, so its total load must press it onto an obstacle; but load and flux add up to "
                + (part.load == 0
                        ? "zero, which leaves its height undetermined"
                        : Messages.number(part.load) + ", and there is no " + (part.load > 0 ? "upper" : "lower")
                                + " obstacle to carry that"));
    }
}
