package org.obstaclefem.adaptivity.internal.contour;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntBinaryOperator;
import org.obstaclefem.adaptivity.Polyline;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.DoubleList;

/**
 * Moves the zero lines of a level function to where the force balances. Each vertex near a line hands its excess of λ_h
 * over λ* to the nearest crossing; the shifts that would absorb it are then smoothed along the line.
 */
final class Balancing {
    /** The share of the excess that counts, by a vertex's distance in edges from the line. */
    private static final double[] RINGS = {1, 1, 0.75, 0.5, 0.25};

    private final Mesh mesh;
    private final double[] level;
    private final Moments moments;
    private final List<int[]> lines;
    private final int[] first;
    private final double[] excess;

    Balancing(Mesh mesh, double[] level, Moments moments, Inside inside, BitSet held) {
        this.mesh = mesh;
        this.level = level;
        this.moments = moments;
        lines = Marching.lines(mesh, level);
        first = new int[lines.size() + 1];
        int[] owner = new int[mesh.vertexCount()];
        int[] ring = new int[mesh.vertexCount()];
        Arrays.fill(ring, RINGS.length);
        DoubleList points = new DoubleList();
        for (int line = 0; line < lines.size(); line++) {
            first[line + 1] = first[line] + lines.get(line).length;
            for (int side : lines.get(line)) {
                points.addAll(crossing(side), 0, 2);
            }
        }
        IntBinaryOperator nearer =
                (v, other) -> ring[v] == RINGS.length || distance(v, points, other) < distance(v, points, owner[v])
                        ? other
                        : owner[v];
        for (int line = 0; line < lines.size(); line++) {
            for (int i = 0; i < lines.get(line).length; i++) {
                for (int v : new int[] {mesh.start(lines.get(line)[i]), mesh.end(lines.get(line)[i])}) {
                    owner[v] = nearer.applyAsInt(v, first[line] + i);
                    ring[v] = 0;
                }
            }
        }
        for (int r = 1; r < RINGS.length && !lines.isEmpty(); r++) {
            for (int side = 0; side < 3 * mesh.triangleCount(); side++) {
                int v = mesh.end(side);
                if (ring[mesh.start(side)] == r - 1 && ring[v] >= r) {
                    owner[v] = nearer.applyAsInt(v, owner[mesh.start(side)]);
                    ring[v] = r;
                }
            }
        }
        excess = new double[first[lines.size()]];
        for (int v = 0; v < ring.length; v++) {
            if (ring[v] < RINGS.length && !held.get(v) && !moments.isDegenerate(v)) {
                excess[owner[v]] += RINGS[ring[v]] * (moments.force()[v] - inside.wanted()[v]);
            }
        }
        for (int line = 0; line < lines.size(); line++) {
            for (int i = 0; i < lines.get(line).length; i++) {
                int side = lines.get(line)[i];
                double wanted = inside.onLine().getOrDefault(side / 3, 0.0);
                boolean regular =
                        wanted > 0 && isRegular(level[mesh.start(side)] > 0 ? mesh.start(side) : mesh.end(side));
                excess[first[line] + i] = regular ? excess[first[line] + i] / wanted : 0;
            }
        }
    }

    private boolean isRegular(int v) {
        return moments.wanted()[v] > 0 && !moments.isDegenerate(v);
    }

    private double distance(int v, DoubleList points, int point) {
        return Math.hypot(mesh.x(v) - points.get(2 * point), mesh.y(v) - points.get(2 * point + 1));
    }

    private double[] crossing(int side) {
        double[] p = new double[2];
        mesh.pointOnSide(side, Marching.along(mesh, level, side), p);
        return p;
    }

    int lines() {
        return lines.size();
    }

    Polyline rough(int line) {
        return new Polyline(Arrays.stream(lines.get(line))
                .mapToObj(this::crossing)
                .flatMapToDouble(Arrays::stream)
                .toArray());
    }

    ContactSet.Piece piece(int line, int sign) {
        int[] sides = lines.get(line);
        Polyline rough = rough(line);
        double[] sizes = Arrays.stream(sides)
                .mapToDouble(s -> Math.hypot(
                        mesh.x(mesh.start(s)) - mesh.x(mesh.end(s)), mesh.y(mesh.start(s)) - mesh.y(mesh.end(s))))
                .toArray();
        boolean regular =
                Arrays.stream(sides).allMatch(s -> isRegular(level[mesh.start(s)] > 0 ? mesh.start(s) : mesh.end(s)));
        double[] own = Arrays.copyOfRange(excess, first[line], first[line + 1]);
        return new ContactSet.Piece(sign, new AlongLine(rough, sizes).shifted(own), sizes, regular);
    }
}
