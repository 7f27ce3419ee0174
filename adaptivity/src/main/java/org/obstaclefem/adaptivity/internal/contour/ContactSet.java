package org.obstaclefem.adaptivity.internal.contour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.obstaclefem.adaptivity.Polyline;
import org.obstaclefem.core.Solution;
import org.obstaclefem.mesh.Mesh;

/**
 * The contact set of one obstacle. A vertex is in it if λ_h is more than half of λ* around it, or, where λ* vanishes, if
 * there is no gap. The lines between are then moved until λ* inside them balances λ_h.
 */
public record ContactSet(List<Piece> pieces, double area, boolean reachesBoundary) {
    /**
     * A piece of the free boundary.
     *
     * @param sizes the mesh size at each point
     * @param regular whether the data ask for a force all along it, which makes its place well defined
     */
    public record Piece(int sign, Polyline line, double[] sizes, boolean regular) {}

    public static ContactSet of(Solution solution, int sign) {
        if ((sign > 0 ? solution.problem().lower() : solution.problem().upper()).isEmpty()) {
            return new ContactSet(List.of(), 0, false);
        }
        Mesh mesh = solution.mesh();
        Moments moments = Moments.of(solution, sign);
        BitSet held = new BitSet();
        solution.problem().conditions(mesh).forEach((side, condition) -> {
            if (!condition.isFlux()) {
                IntStream.of(mesh.start(side), mesh.end(side)).forEach(held::set);
            }
        });
        double[] level = level(mesh, moments, held);
        Inside inside = Inside.of(solution, sign, level);
        Balancing balancing = new Balancing(mesh, level, moments, inside, held);
        double area = inside.area();
        List<Piece> pieces = new ArrayList<>();
        for (int line = 0; line < balancing.lines(); line++) {
            Polyline rough = balancing.rough(line);
            Piece piece = balancing.piece(line, sign);
            area += piece.line.sweptArea(rough.x(0), rough.y(0)) - rough.sweptArea(rough.x(0), rough.y(0));
            pieces.add(piece);
        }
        return new ContactSet(
                pieces, area, Arrays.stream(mesh.boundarySides()).anyMatch(side -> level[mesh.start(side)] > 0));
    }

    /** Between −½ and ½, and positive in contact. A boundary value takes a vertex's force, so its neighbours speak for it. */
    private static double[] level(Mesh mesh, Moments moments, BitSet held) {
        double[] share = new double[mesh.vertexCount()];
        double[] weight = new double[share.length];
        for (int v = 0; v < share.length; v++) {
            weight[v] = held.get(v) ? 0 : moments.mass()[v];
            double force = moments.force()[v];
            // Some methods gather the force on few vertices, so the share may exceed 1 until it is averaged.
            share[v] = moments.isDegenerate(v)
                    ? (moments.isClosed(v) ? 1 : 0)
                    : moments.wanted()[v] > 0 ? Math.min(3, force / moments.wanted()[v]) : 0;
            share[v] = Math.max(
                    share[v],
                    force > 3 * Math.max(Math.abs(moments.wanted()[v]), moments.typical() * moments.coefficient()[v])
                            ? 3
                            : 0);
        }
        Arrays.setAll(share, v -> weight[v] * share[v]);
        double[] sums = Moments.neighbourhoods(mesh, share);
        double[] weights = Moments.neighbourhoods(mesh, weight);
        double[] level = new double[share.length];
        Arrays.setAll(level, v -> weights[v] == 0 ? -0.5 : Math.min(1, sums[v] / weights[v]) - 0.5);
        for (int side = 0; side < 3 * mesh.triangleCount(); side++) {
            if (weights[mesh.start(side)] == 0) {
                level[mesh.start(side)] = level[mesh.end(side)];
            }
        }
        return level;
    }
}
