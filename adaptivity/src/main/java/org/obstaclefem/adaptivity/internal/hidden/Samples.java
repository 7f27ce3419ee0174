package org.obstaclefem.adaptivity.internal.hidden;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.data.Jumps;

/** What the points of a rule see of a datum on a triangle or a side, and how far that is from the truth. */
final class Samples {
    /** An ordinary jump is weighed wrongly too, but seldom by more than this factor. */
    private static final double OVERWEIGHT = 2;

    private final ScalarFunction f;
    private final Cell cell;
    private final Function<Search.Excess, Search> search;
    private final double[] values;
    private final double least, greatest;

    Samples(ScalarFunction f, Cell cell, Function<Search.Excess, Search> search) {
        this(
                f,
                cell,
                search,
                IntStream.range(0, cell.size())
                        .mapToDouble(q -> cell.value(f, q))
                        .toArray());
    }

    private Samples(ScalarFunction f, Cell cell, Function<Search.Excess, Search> search, double[] values) {
        this.f = f;
        this.values = values;
        this.cell = cell;
        this.search = search;
        least = Arrays.stream(values).min().orElseThrow();
        greatest = Arrays.stream(values).max().orElseThrow();
    }

    double least() {
        return least;
    }

    /** The error in the datum's mean from a feature between the points, or from a narrow one right under a point. */
    Search.Found misjudged(double threshold) {
        double spread = greatest - least;
        Search.Found worst = search.apply((low, high, x, y) -> Math.max(high - greatest, least - low) - spread)
                .forMean(cell.rule().side(), threshold);
        for (int sign = -1; sign <= 1; sign += 2) {
            Search.Found over = overweighted(sign, Math.max(threshold, worst.mean()));
            worst = over.mean() > worst.mean() ? over : worst;
        }
        return worst;
    }

    /** Of what stands out upwards, for the sign 1, or downwards. */
    private Search.Found overweighted(int sign, double threshold) {
        double base = sign > 0 ? least : greatest;
        double seen = 0;
        int top = 0;
        for (int q = 0; q < values.length; q++) {
            seen += cell.weight(q) * sign * (values[q] - base) / cell.measure();
            top = sign * values[q] > sign * values[top] ? q : top;
        }
        double error = 0;
        if (seen > threshold) {
            Search.Found truth = search.apply((low, high, x, y) -> sign > 0 ? high - base : base - low)
                    .forMean(cell.rule().side(), seen / 4);
            error = seen - OVERWEIGHT * truth.mean();
        }
        return new Search.Found(0, cell.x(top), cell.y(top), error, 0, 0, 0);
    }

    /** An obstacle as a method takes it that continues one side of a jump across the triangle, and presses there too. */
    Samples levelled(int sign, IntPredicate pressed) {
        double[] level = values.clone();
        Jumps.level(f, cell, level, sign);
        return IntStream.range(0, level.length).allMatch(q -> level[q] == values[q] || pressed.test(q))
                ? new Samples(f, cell, search, level)
                : this;
    }

    /** The mean depth, counted up to a limit, to which an obstacle with this sign recedes well beyond its samples. */
    Search.Found missedDip(int sign, double limit, double threshold) {
        double spread = greatest - least;
        return search.apply((low, high, x, y) -> Double.isFinite(spread)
                        ? Math.min(limit, (sign > 0 ? least - low : high - greatest) - spread)
                        : 0)
                .forMean(cell.rule().side(), threshold);
    }

    /** The mean factor by which a positive datum goes well beyond its samples. */
    Search.Found missedRatio(double threshold) {
        double spread = greatest / least;
        return search.apply((low, high, x, y) ->
                        Math.min(1e12, Math.max(high / greatest, low > 0 ? least / low : 1e12) - 2 * spread * spread))
                .forMean(-1, threshold);
    }
}
