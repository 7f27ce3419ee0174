package org.obstaclefem.adaptivity.internal.contour;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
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
    private final DoubleList points = new DoubleList();

    /** For each vertex its nearest crossing, and its distance in edges. */
    private final int[] owner, ring;

    Balancing(Mesh mesh, double[] level, Moments moments, Inside inside, BitSet held) {
        this.mesh = mesh;
        this.level = level;
        this.moments = moments;
        lines = Marching.lines(mesh, level);
        first = new int[lines.size() + 1];
        owner = new int[mesh.vertexCount()];
        ring = new int[mesh.vertexCount()];
        Arrays.fill(ring, RINGS.length);
        for (int line = 0; line < lines.size(); line++) {
            first[line + 1] = first[line] + lines.get(line).length;
        }
        int[] crossed = lines.stream().flatMapToInt(Arrays::stream).toArray();
        for (int point = 0; point < crossed.length; point++) {
            points.addAll(crossing(crossed[point]), 0, 2);
            offer(mesh.start(crossed[point]), point, 0);
            offer(mesh.end(crossed[point]), point, 0);
        }
        for (int r = 1; r < RINGS.length && !lines.isEmpty(); r++) {
            findRing(r);
        }
        excess = gather(inside, held, crossed.length);
        for (int point = 0; point < crossed.length; point++) {
            double wanted = inside.onLine().getOrDefault(crossed[point] / 3, 0.0);
            excess[point] = wanted > 0 && isRegular(crossed[point]) ? excess[point] / wanted : 0;
        }
    }

    private void findRing(int r) {
        for (int side = 0; side < 3 * mesh.triangleCount(); side++) {
            if (ring[mesh.start(side)] == r - 1 && ring[mesh.end(side)] >= r) {
                offer(mesh.end(side), owner[mesh.start(side)], r);
            }
        }
    }

    private void offer(int v, int point, int r) {
        if (ring[v] == RINGS.length || squaredDistance(v, point) < squaredDistance(v, owner[v])) {
            owner[v] = point;
        }
        ring[v] = r;
    }

    private double[] gather(Inside inside, BitSet held, int count) {
        double[] sums = new double[count];
        for (int v = 0; v < ring.length; v++) {
            if (ring[v] < RINGS.length && !held.get(v) && !moments.isDegenerate(v)) {
                sums[owner[v]] += RINGS[ring[v]] * (moments.force()[v] - inside.wanted()[v]);
            }
        }
        return sums;
    }

    /** At the end of a crossed side that is in contact. */
    private boolean isRegular(int side) {
        int v = level[mesh.start(side)] > 0 ? mesh.start(side) : mesh.end(side);
        return moments.wanted()[v] > 0 && !moments.isDegenerate(v);
    }

    private double squaredDistance(int v, int point) {
        double dx = mesh.x(v) - points.get(2 * point), dy = mesh.y(v) - points.get(2 * point + 1);
        return dx * dx + dy * dy;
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
        boolean regular = Arrays.stream(sides).allMatch(this::isRegular);
        double[] own = Arrays.copyOfRange(excess, first[line], first[line + 1]);
        return new ContactSet.Piece(sign, new AlongLine(rough, sizes).shifted(own), sizes, regular);
    }
}
