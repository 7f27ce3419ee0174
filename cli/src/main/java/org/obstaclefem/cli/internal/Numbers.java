package org.obstaclefem.cli.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.obstaclefem.InputException;
import org.obstaclefem.problems.Formula;
import org.obstaclefem.report.Sampling;
import org.obstaclefem.support.Messages;

/** Numbers as they are typed in options. Each may be a constant formula, such as pi/4. */
public final class Numbers {
    /** A study has at most so many runs. */
    private static final int MOST_IN_A_RANGE = 10_000;

    /** The values inside a range are rounded to these digits of its ends, so that 0:1:11 gives the very 0.3 that one types. */
    private static final int RANGE_DIGITS = 14;

    private Numbers() {}

    /** NaN for a formula that is not constant. */
    private static double of(String formula) {
        Formula parsed = Formula.parse(formula);
        return parsed.isConstant() ? parsed.at(0, 0) : Double.NaN;
    }

    /** The value of an option that takes between so many finite numbers, with commas between them. */
    static double[] list(String option, String text, int least, int most, String form) {
        String[] parts = text.split(",", -1);
        try {
            double[] numbers = parts.length < least || parts.length > most
                    ? new double[] {Double.NaN}
                    : Arrays.stream(parts).mapToDouble(Numbers::of).toArray();
            if (Arrays.stream(numbers).allMatch(Double::isFinite)) {
                return numbers;
            }
        } catch (InputException e) {
            throw e.at(option + " " + Messages.quote(text));
        }
        throw new InputException(option + " is " + Messages.quote(text) + "; expected " + form);
    }

    static int whole(double count) {
        if (count != Math.rint(count) || Math.abs(count) > Integer.MAX_VALUE) {
            throw new InputException("the count is " + Messages.number(count) + "; expected a whole number of at most "
                    + String.format(Locale.ROOT, "%,d", Sampling.MOST_POINTS));
        }
        return (int) count;
    }

    /** A list with commas, of single values and of ranges A:B:N. */
    public static double[] withRanges(String text) {
        return Arrays.stream(text.split(",", -1))
                .flatMapToDouble(item -> item.contains(":") ? range(item) : DoubleStream.of(of(item)))
                .toArray();
    }

    private static DoubleStream range(String text) {
        double[] parts =
                Arrays.stream(text.split(":", -1)).mapToDouble(Numbers::of).toArray();
        if (parts.length != 3
                || !Double.isFinite(parts[1] - parts[0])
                || parts[2] != Math.rint(parts[2])
                || parts[2] < 2
                || parts[2] > MOST_IN_A_RANGE) {
            throw new InputException("the range is " + Messages.quote(text)
                    + "; expected A:B:N for N values from A to B, with a whole N from 2 to 10,000");
        }
        int last = (int) parts[2] - 1;
        double size = Math.max(Double.MIN_NORMAL, Math.max(Math.abs(parts[0]), Math.abs(parts[1])));
        int places = RANGE_DIGITS - 1 - (int) Math.floor(Math.log10(size));
        DoubleStream between = IntStream.range(1, last)
                .mapToDouble(i -> BigDecimal.valueOf(parts[0] + (parts[1] - parts[0]) * i / last)
                        .setScale(places, RoundingMode.HALF_EVEN)
                        .doubleValue());
        return DoubleStream.concat(DoubleStream.concat(DoubleStream.of(parts[0]), between), DoubleStream.of(parts[1]));
    }
}
