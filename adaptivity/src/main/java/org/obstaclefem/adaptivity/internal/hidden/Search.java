package org.obstaclefem.adaptivity.internal.hidden;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import org.obstaclefem.InputException;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.data.Bounds;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.geometry.BoxTree;
import org.obstaclefem.mesh.geometry.TriangleMap;

/**
 * Looks for the places in a triangle, or on a side, where a datum goes beyond what is expected of it. The datum's bounds
 * say which pieces are worth cutting further, but only its true values count, so loose bounds raise no false alarm.
 */
final class Search {
    /** The pieces kept on each level. Ever fewer are needed to follow a line down to the last digit. */
    private static final int WIDE = 12, NARROW = 3;

    private static final int WIDE_LEVELS = 14;

    /** A feature that only shows below this level has no width. */
    private static final int DEEPEST_WITH_WIDTH = 34;

    private static final int DEEPEST = 56;

    /** Every method passes a smooth obstacle by about its own error, so a tip must stand out from that by this factor. */
    static final double TIP = 4;

    /** How far a value, or the worst of a range of values, goes beyond what is expected at a place. */
    @FunctionalInterface
    interface Excess {
        double of(double low, double high, double x, double y);
    }

    /**
     * What was found.
     *
     * @param peak the greatest excess inside a piece, which is at (x, y)
     * @param mean the mean excess
     * @param onLine the greatest excess at a piece's corner, which is at (lineX, lineY)
     */
    record Found(double peak, double x, double y, double mean, double onLine, double lineX, double lineY) {}

    /** Its corners in reference coordinates, its share of the whole, and the excess that it may and does have. */
    private record Piece(double[] corners, double share, double possible, double found, boolean smooth) {}

    private final TriangleMap map;
    private final ScalarFunction function;
    private final Excess excess;
    private final double[] slivers = new double[3];
    private DoublePredicate harmless = value -> false;
    private boolean findsTips;
    private double peak, peakX, peakY, onLine, lineX, lineY;

    Search(Mesh mesh, int order, int triangle, ScalarFunction function, Excess excess) {
        this.function = function;
        this.excess = excess;
        map = new TriangleMap(mesh, order);
        map.moveTo(triangle);
        // Between a curve and the side that stands for it lie the data of the other side.
        double sliver = order == 1 ? 1.5 * BoxTree.bulge(mesh, triangle) * map.diameter() / map.determinant() : 1e-3;
        Arrays.setAll(slivers, side -> mesh.isCurved(3 * triangle + side) ? sliver : -1);
    }

    /** Spares working out the excess of values that have none anywhere. */
    Search skipping(DoublePredicate values) {
        harmless = values;
        return this;
    }

    /** For the greatest excess, where that may be above a threshold. */
    Found forPeak(int side, double threshold) {
        return run(side, threshold, true);
    }

    /** The same for an obstacle, which can have a sharp tip even where it is smooth. */
    Found forPeakOrTip(int side, double threshold) {
        findsTips = true;
        return run(side, threshold, true);
    }

    /** For the mean excess, where that may be above a threshold. */
    Found forMean(int side, double threshold) {
        return run(side, threshold, false);
    }

    private Found run(int side, double threshold, boolean forPeak) {
        double[] whole = {0, 0, 1, 0, 0, 1, 0, 0};
        List<Piece> open = List.of(piece(
                side < 0 ? Arrays.copyOf(whole, 6) : Arrays.copyOfRange(whole, 2 * side, 2 * side + 4), 1, 0, forPeak));
        double mean = 0;
        for (int level = 1; !open.isEmpty(); level++) {
            List<Piece> promising = new ArrayList<>();
            for (Piece piece : open) {
                // A side is cheap to sample, and a function without bounds can only be sampled.
                boolean sampled = (side >= 0 && level <= 3) || !piece.smooth;
                boolean worth = forPeak
                        ? piece.possible > Math.max(threshold, 1.2 * peak) && level <= DEEPEST
                        : piece.possible * piece.share > Math.max(threshold, mean) / (4 * WIDE)
                                && level <= DEEPEST_WITH_WIDTH;
                if (worth
                        && (sampled
                                || (findsTips && piece.possible > TIP * threshold && level <= DEEPEST_WITH_WIDTH))) {
                    promising.add(piece);
                } else {
                    mean += piece.share * piece.found;
                }
            }
            open = new ArrayList<>();
            for (Piece piece : thinned(promising, level <= WIDE_LEVELS ? WIDE : NARROW, forPeak)) {
                for (double[] child : split(piece.corners)) {
                    open.add(piece(child, piece.share / (side < 0 ? 4 : 2), level, forPeak));
                }
            }
        }
        return new Found(peak, peakX, peakY, mean, onLine, lineX, lineY);
    }

    /** The most promising, which then stand for the others too: a ridge has more pieces than can be followed. */
    private static List<Piece> thinned(List<Piece> pieces, int most, boolean forPeak) {
        if (pieces.size() <= most) {
            return pieces;
        }
        ToDoubleFunction<Piece> promise = piece -> Math.min(1e100, piece.possible);
        List<Piece> kept = pieces.stream()
                .sorted(Comparator.comparingDouble(promise)
                        .thenComparingDouble(piece -> forPeak
                                ? piece.found
                                : Double.hashCode(piece.corners[0] + Math.PI * piece.corners[3]) * 0x9E3779B9)
                        .reversed())
                .limit(most)
                .toList();
        double factor = pieces.stream().mapToDouble(promise).sum()
                / kept.stream().mapToDouble(promise).sum();
        return kept.stream()
                .map(p -> new Piece(p.corners, p.share * factor, p.possible, p.found, p.smooth))
                .toList();
    }

    private static List<double[]> split(double[] c) {
        double s01 = (c[0] + c[2]) / 2, t01 = (c[1] + c[3]) / 2;
        if (c.length == 4) {
            return List.of(new double[] {c[0], c[1], s01, t01}, new double[] {s01, t01, c[2], c[3]});
        }
        double s12 = (c[2] + c[4]) / 2, t12 = (c[3] + c[5]) / 2, s20 = (c[4] + c[0]) / 2, t20 = (c[5] + c[1]) / 2;
        return List.of(
                new double[] {c[0], c[1], s01, t01, s20, t20},
                new double[] {s01, t01, c[2], c[3], s12, t12},
                new double[] {s20, t20, s12, t12, c[4], c[5]},
                new double[] {s12, t12, s20, t20, s01, t01});
    }

    private Piece piece(double[] corners, double share, int level, boolean atCorners) {
        double left = Double.POSITIVE_INFINITY, bottom = left, right = -left, top = -left;
        double s = 0, t = 0, x = 0, y = 0;
        int count = corners.length / 2;
        boolean outside = true;
        for (int i = 0; i < count; i++) {
            map.evaluate(corners[2 * i], corners[2 * i + 1]);
            left = Math.min(left, map.x());
            right = Math.max(right, map.x());
            bottom = Math.min(bottom, map.y());
            top = Math.max(top, map.y());
            s += corners[2 * i] / count;
            t += corners[2 * i + 1] / count;
            x += map.x() / count;
            y += map.y() / count;
            boolean counts = count == 2 || !isInSliver(corners[2 * i], corners[2 * i + 1]);
            outside &= !counts;
            double found = atCorners && counts && count == 3 ? excessAt(map.x(), map.y()) : 0;
            if (found > onLine) {
                onLine = found;
                lineX = map.x();
                lineY = map.y();
            }
        }
        map.evaluate(s, t);
        double margin = map.isCurved() ? 3 * (Math.abs(map.x() - x) + Math.abs(map.y() - y)) : 0;
        x = map.x();
        y = map.y();
        boolean hasWidth =
                level <= DEEPEST_WITH_WIDTH && right - left + top - bottom > 1e-13 * (Math.abs(x) + Math.abs(y));
        double found = hasWidth && (count == 2 || !isInSliver(s, t)) ? excessAt(x, y) : 0;
        if (found > peak) {
            peak = found;
            peakX = x;
            peakY = y;
        }
        Bounds bounds = function.bounds(left - margin, bottom - margin, right + margin, top + margin)
                .orElse(new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, true));
        double possible = outside && level > 0
                ? 0
                : count == 2 && level < 3 ? Double.POSITIVE_INFINITY : excess.of(bounds.low(), bounds.high(), x, y);
        if (findsTips && bounds.smooth() && possible > 0 && Double.isFinite(possible)) {
            possible = Math.min(possible, Quadratics.greatest(count, node -> excessAtNode(corners, node)));
        }
        return new Piece(corners, share, possible, found, bounds.smooth());
    }

    /** At a corner, or after those at the midpoint of a side. */
    private double excessAtNode(double[] corners, int node) {
        int count = corners.length / 2;
        int a = node % count, b = (a + node / count) % count;
        map.evaluate((corners[2 * a] + corners[2 * b]) / 2, (corners[2 * a + 1] + corners[2 * b + 1]) / 2);
        double value = function.at(map.x(), map.y());
        return excess.of(value, value, map.x(), map.y());
    }

    private boolean isInSliver(double s, double t) {
        return t < slivers[0] || 1 - s - t < slivers[1] || s < slivers[2];
    }

    private double excessAt(double x, double y) {
        try {
            double value = function.at(x, y);
            return harmless.test(value) ? 0 : Math.max(0, excess.of(value, value, x, y));
        } catch (InputException e) {
            // Data may be singular at a point that no method needs.
            return 0;
        }
    }
}
