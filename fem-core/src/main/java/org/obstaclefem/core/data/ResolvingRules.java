package org.obstaclefem.core.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.geometry.TriangleMap;
import org.obstaclefem.support.DoubleList;
import org.obstaclefem.support.Parallel;

/**
 * Rules that follow the jumps, kinks and narrow features of a datum, as its bounds show them. The pieces on which it
 * varies most are cut first, and the last cut goes along the jump, so a straight one is integrated exactly.
 */
public final class ResolvingRules {
    /** The cuts for the whole mesh, and the fewest and the most for one triangle or side. */
    private static final int CUTS = 2000, FEWEST = 12, MOST = 600;

    /** Of the greatest variation on any triangle. */
    private static final double NEGLIGIBLE = 1e-9;

    private static final int BISECTIONS = 28;
    private static final double SLIVER = 1e-7;
    private static final int PIECE = 1024;
    private static final double[] CORNERS = {0, 0, 1, 0, 0, 1, 0, 0};

    /** Two or three corners in reference coordinates, and the datum's range there times its size; 0 if smooth. */
    private record Piece(double[] corners, double variation) {}

    private final Mesh mesh;
    private final int order;
    private final IntFunction<ScalarFunction> data;
    private final double[] variations;
    private final double negligible;
    private final int cuts;

    /** For the datum that holds on each triangle. */
    public ResolvingRules(Mesh mesh, int order, IntFunction<ScalarFunction> data) {
        this.mesh = mesh;
        this.order = order;
        this.data = data;
        variations = new double[mesh.triangleCount()];
        Parallel.ranges(variations.length, PIECE, (from, to) -> {
            for (int t = from; t < to; t++) {
                variations[t] =
                        data.apply(t).isConstant() ? 0 : new Cutter(t).piece(Arrays.copyOf(CORNERS, 6)).variation;
            }
        });
        negligible = NEGLIGIBLE
                * Arrays.stream(variations).filter(Double::isFinite).max().orElse(0);
        long rough = Arrays.stream(variations).filter(v -> v > negligible).count();
        cuts = (int) Math.max(FEWEST, Math.min(MOST, CUTS / Math.max(1, rough)));
    }

    /** The rule on each piece of the triangle, or of the side that the rule lies on; empty if the datum is smooth there. */
    public Optional<Quadrature> on(int triangle, Quadrature rule) {
        return variations[triangle] > negligible ? new Cutter(triangle).cut(rule, cuts) : Optional.empty();
    }

    /** The same with a third of the cuts. The difference is more than what a curved jump leaves of the error. */
    public Optional<Quadrature> roughlyOn(int triangle, Quadrature rule) {
        return variations[triangle] > negligible ? new Cutter(triangle).cut(rule, cuts / 3) : Optional.empty();
    }

    private final class Cutter {
        private final TriangleMap map = new TriangleMap(mesh, order);
        private final ScalarFunction function;
        private int tries;

        Cutter(int triangle) {
            map.moveTo(triangle);
            function = data.apply(triangle);
        }

        Optional<Quadrature> cut(Quadrature rule, int most) {
            Piece whole = piece(
                    rule.side() < 0
                            ? Arrays.copyOf(CORNERS, 6)
                            : Arrays.copyOfRange(CORNERS, 2 * rule.side(), 2 * rule.side() + 4));
            if (whole.variation == 0) {
                return Optional.empty();
            }
            PriorityQueue<Piece> open = new PriorityQueue<>(Comparator.comparingDouble(Piece::variation)
                    .thenComparingDouble(piece -> share(piece.corners))
                    .reversed());
            open.add(whole);
            for (int cut = 0; cut < most && open.element().variation > negligible; cut++) {
                split(open.remove().corners, false).forEach(child -> open.add(piece(child)));
            }
            DoubleList pieces = new DoubleList();
            for (Piece piece : open) {
                (piece.variation > negligible ? split(piece.corners, true) : List.of(piece.corners))
                        .stream()
                                .filter(part -> share(part) > SLIVER * share(piece.corners))
                                .forEach(part -> pieces.addAll(part, 0, part.length));
            }
            return Optional.of(rule.onPieces(pieces.toArray()));
        }

        Piece piece(double[] corners) {
            return new Piece(
                    corners,
                    roughBounds(corners)
                            .map(b -> (b.high() - b.low()) * share(corners) * Math.abs(map.determinant()))
                            .orElse(0.0));
        }

        private Optional<Bounds> roughBounds(double[] corners) {
            double left = Double.POSITIVE_INFINITY, bottom = left, right = -left, top = -left;
            for (int i = 0; i < corners.length; i += 2) {
                map.evaluate(corners[i], corners[i + 1]);
                left = Math.min(left, map.x());
                right = Math.max(right, map.x());
                bottom = Math.min(bottom, map.y());
                top = Math.max(top, map.y());
            }
            return function.bounds(left, bottom, right, top).filter(bounds -> !bounds.smooth());
        }

        /** At the middle of each edge, or if asked at a jump that it has. */
        private List<double[]> split(double[] c, boolean atJumps) {
            double[] p = between(c, 0, 2, atJumps);
            if (c.length == 4) {
                return List.of(new double[] {c[0], c[1], p[0], p[1]}, new double[] {p[0], p[1], c[2], c[3]});
            }
            double[] q = between(c, 2, 4, atJumps), r = between(c, 4, 0, atJumps);
            return List.of(
                    new double[] {c[0], c[1], p[0], p[1], r[0], r[1]},
                    new double[] {p[0], p[1], c[2], c[3], q[0], q[1]},
                    new double[] {r[0], r[1], q[0], q[1], c[4], c[5]},
                    new double[] {q[0], q[1], r[0], r[1], p[0], p[1]});
        }

        private double[] between(double[] c, int a, int b, boolean atJump) {
            double[] edge = {c[a], c[a + 1], c[b], c[b + 1]};
            tries = 4 * BISECTIONS;
            double w = atJump ? jump(edge, 0, 0).orElse(0.5) : 0.5;
            return Arrays.copyOf(part(edge, w, w), 2);
        }

        /** The first place on an edge that stays rough however short a stretch, of 2^−level, is looked at. */
        private OptionalDouble jump(double[] edge, double from, int level) {
            double length = Math.scalb(1.0, -level);
            if (--tries < 0 || roughBounds(part(edge, from, from + length)).isEmpty()) {
                return OptionalDouble.empty();
            }
            if (level == BISECTIONS) {
                return OptionalDouble.of(from + length / 2);
            }
            OptionalDouble first = jump(edge, from, level + 1);
            return first.isPresent() ? first : jump(edge, from + length / 2, level + 1);
        }
    }

    private static double[] part(double[] edge, double from, double to) {
        double ds = edge[2] - edge[0], dt = edge[3] - edge[1];
        return new double[] {edge[0] + from * ds, edge[1] + from * dt, edge[0] + to * ds, edge[1] + to * dt};
    }

    /** Of the reference triangle, or of its side. */
    private static double share(double[] c) {
        return c.length == 4
                ? Math.max(Math.abs(c[2] - c[0]), Math.abs(c[3] - c[1]))
                : Math.abs((c[2] - c[0]) * (c[5] - c[1]) - (c[4] - c[0]) * (c[3] - c[1]));
    }
}
