package org.obstaclefem.adaptivity.internal.hidden;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Datum;
import org.obstaclefem.core.data.Resolution;
import org.obstaclefem.internal.resolution.BoundedFunction;
import org.obstaclefem.internal.resolution.Search;

/** What the points of a rule see of a datum on a triangle or a side, and how far that is from the truth. */
public final class Samples {
    /** An ordinary jump is weighed wrongly too, but seldom by more than this factor. */
    private static final double OVERWEIGHT = 2;

    /** A coefficient whose bounds reach zero is taken to be no more than this factor from its samples. */
    private static final double GREATEST_RATIO = 1e12;

    /** Two of so many directions fall into any right angle. */
    private static final int DIRECTIONS = 9;

    /** The true mean less the sampled one, and the place that is to blame. */
    record Misjudgement(double mean, double x, double y) {}

    private final ScalarFunction f;
    private final Cell cell;
    private final Search search;
    private final double[] values;
    private final double least, greatest;

    Samples(Solution solution, ScalarFunction f, Cell cell) {
        this(
                f,
                cell,
                search(solution, f, cell.triangle(), cell.rule().side()),
                IntStream.range(0, cell.size())
                        .mapToDouble(q -> cell.value(f, q))
                        .toArray());
    }

    private Samples(ScalarFunction f, Cell cell, Search search, double[] values) {
        this.f = f;
        this.values = values;
        this.cell = cell;
        this.search = search;
        least = Arrays.stream(values).min().orElseThrow();
        greatest = Arrays.stream(values).max().orElseThrow();
    }

    static Search search(Solution solution, ScalarFunction f, int triangle, int side) {
        return new Search(bounded(f), solution.mesh(), solution.geometryOrder(), triangle, side);
    }

    /** A datum's values are taken unchecked, since it may be singular at a point that no method needs. */
    public static BoundedFunction bounded(ScalarFunction f) {
        ScalarFunction values = f instanceof Datum datum ? datum.unchecked() : f;
        return new BoundedFunction(values::at, f::bounds);
    }

    double least() {
        return least;
    }

    /** The error in the datum's mean from a feature between the points, or from a narrow one right under a point. */
    Misjudgement misjudged(double threshold) {
        double spread = greatest - least;
        Misjudgement worst = new Misjudgement(0, 0, 0);
        for (int sign : new int[] {1, -1}) {
            Search.Found missed =
                    search.forMean(beyond(sign, sign > 0 ? greatest + spread : least - spread), threshold);
            worst = larger(
                    worst,
                    new Misjudgement(
                            sign * missed.mean(),
                            missed.peak().x(),
                            missed.peak().y()));
            worst = larger(worst, overweighted(sign, Math.max(threshold, Math.abs(worst.mean))));
        }
        return worst;
    }

    private static Search.Excess beyond(int sign, double level) {
        return (low, high, s, t) -> sign > 0 ? high - level : level - low;
    }

    private static Misjudgement larger(Misjudgement first, Misjudgement second) {
        return Math.abs(second.mean) > Math.abs(first.mean) ? second : first;
    }

    /** Of what stands out upwards, for the sign 1, or downwards. */
    private Misjudgement overweighted(int sign, double threshold) {
        double base = sign > 0 ? least : greatest;
        double seen = 0;
        int top = 0;
        for (int q = 0; q < values.length; q++) {
            seen += cell.weight(q) * sign * (values[q] - base) / cell.measure();
            top = sign * values[q] > sign * values[top] ? q : top;
        }
        double truth = seen > threshold
                ? search.forMean(beyond(sign, base), seen / (2 * OVERWEIGHT)).mean()
                : seen;
        return new Misjudgement(-sign * Math.max(0, seen - OVERWEIGHT * truth), cell.x(top), cell.y(top));
    }

    /** An obstacle as a method takes it that continues one side of a jump across the triangle, and presses there too. */
    Samples levelled(int sign, IntPredicate pressed) {
        double[] level = values.clone();
        Resolution.level(f, cell, level, sign);
        return IntStream.range(0, level.length).allMatch(q -> level[q] == values[q] || pressed.test(q))
                ? new Samples(f, cell, search, level)
                : this;
    }

    /** The mean depth, counted up to a limit, to which an obstacle with this sign recedes well beyond its samples. */
    Search.Found missedDip(int sign, double limit, double threshold) {
        double spread = greatest - least;
        Search.Excess dip = beyond(-sign, sign > 0 ? least - spread : greatest + spread);
        return search.forMean(
                (low, high, s, t) -> Double.isFinite(spread) ? Math.min(limit, dip.of(low, high, s, t)) : 0, threshold);
    }

    /** The mean factor by which a positive datum goes well beyond its samples. */
    Search.Found missedRatio(double threshold) {
        double spread = greatest / least;
        return search.forMean(
                (low, high, s, t) -> Math.min(
                        GREATEST_RATIO, Math.max(high / greatest, least / Math.max(0, low)) - 2 * spread * spread),
                threshold);
    }

    /** Whether a positive datum keeps its value at a spot for half a triangle's size, in a whole sector. A layer does not. */
    boolean isWide(Search.Spot spot) {
        double own = f.at(spot.x(), spot.y());
        IntPredicate keeps = i -> {
            double angle = 2 * Math.PI * i / DIRECTIONS;
            double x = spot.x() + Math.cos(angle) * cell.h() / 2, y = spot.y() + Math.sin(angle) * cell.h() / 2;
            return f.bounds(x, y, x, y)
                    .filter(there -> there.low() > own / 2 && there.high() < 2 * own)
                    .isPresent();
        };
        return IntStream.range(0, DIRECTIONS).anyMatch(i -> keeps.test(i) && keeps.test(i + 1));
    }
}
