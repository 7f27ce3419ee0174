package org.obstaclefem.problems.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.obstaclefem.InputException;
import org.obstaclefem.support.DoubleList;
import org.obstaclefem.support.Messages;

/**
 * A table of x, y and a value for the points of a grid, in any order. Commas, semicolons, tabs or blanks separate the
 * fields. Lines without numbers may come first; one that names x and y may have them in any columns.
 */
final class CsvGrid {
    /** Of the extent: coordinates this close are one line of the grid, written with different rounding. */
    private static final double SAME = 1e-9;

    private static final int MOST_HEADINGS = 20;
    private static final Pattern STARTS_WITH_NUMBER = Pattern.compile("[\\s\"]*[-+−]?[.,]?\\d");

    private CsvGrid() {}

    static GridValues read(GridText tokens) {
        char separator = separator(tokens);
        int[] columns = heading(tokens, separator);
        int needed = IntStream.range(0, columns.length)
                        .filter(i -> columns[i] >= 0)
                        .max()
                        .orElseThrow()
                + 1;
        DoubleList[] fields = {new DoubleList(), new DoubleList(), new DoubleList()};
        for (int end = tokens.nextLine(separator); end >= 0; end = tokens.nextLine(separator)) {
            int count = 0;
            for (; tokens.nextField(separator, end); count++) {
                int role = count < columns.length ? columns[count] : -1;
                if (role >= 0) {
                    fields[role].add(tokens.number());
                }
                if (count >= columns.length && !tokens.text().isEmpty()) {
                    throw tokens.complaint("the line has more than " + columns.length
                            + " fields; expected x, y and a value"
                            + (separator == ',' ? ", with decimal points, or with semicolons between the fields" : ""));
                }
            }
            if (count < needed) {
                throw tokens.complaint("the line lacks a field; expected x, y and a value");
            }
            int last = fields[0].size() - 1;
            if (Double.isNaN(fields[0].get(last) + fields[1].get(last))) {
                throw tokens.complaint("the line has no number for x or y; only the value may be missing");
            }
        }
        return arrange(tokens.file, fields[0].toArray(), fields[1].toArray(), fields[2].toArray());
    }

    /** Leaves the tokens after a spreadsheet's line sep=, if there is one. */
    private static char separator(GridText tokens) {
        int end = tokens.nextLine(' ');
        if (end < 0) {
            throw new InputException(
                    tokens.file + " holds no data; expected an ESRI ASCII grid, or a CSV of x, y and a value");
        }
        String line = tokens.text();
        if (line.matches("\"?sep=.\"?")) {
            tokens.seek(end);
            return line.charAt(line.indexOf('=') + 1);
        }
        // A line of numbers tells more than a heading, whose words may hold anything.
        int first = tokens.position();
        tokens.seek(end);
        for (int n = 0; n < MOST_HEADINGS && (end = tokens.nextLine(' ')) >= 0; n++) {
            line = tokens.text();
            tokens.seek(end);
            if (STARTS_WITH_NUMBER.matcher(line).lookingAt()) {
                break;
            }
        }
        String bare = line.replaceAll("\"[^\"]*\"", "0").strip();
        tokens.seek(first);
        if (bare.contains(";") || bare.contains("\t")) {
            return bare.contains(";") ? ';' : bare.matches("(?s).*,\\s.*") ? ',' : '\t';
        }
        return bare.contains(",") && !bare.matches("\\S*[^,\\s](\\s+[^,\\s](\\S*[^,\\s])?){2}") ? ',' : ' ';
    }

    /** Skips titles, headings and units. For each column 0, 1 or 2 for x, y or the value, or −1 if it is ignored. */
    private static int[] heading(GridText tokens, char separator) {
        List<List<String>> headings = new ArrayList<>();
        boolean numbers = false;
        while (!numbers && headings.size() < MOST_HEADINGS) {
            int first = tokens.position();
            int end = tokens.nextLine(separator);
            List<String> names = new ArrayList<>();
            while (tokens.nextField(separator, end)) {
                numbers |= tokens.isNumber();
                names.add(tokens.text().toLowerCase(Locale.ROOT).replaceFirst("\\s*[(\\[].*", ""));
            }
            if (numbers) {
                tokens.seek(first);
            } else {
                headings.add(names);
            }
        }
        for (List<String> names : headings) {
            if (names.contains("x") && names.contains("y")) {
                return roles(tokens.file, names);
            }
            if (names.size() > 1
                    && names.get(0).matches("lat.*|north.*")
                    && names.get(1).matches("lon.*|east.*")) {
                return new int[] {1, 0, 2};
            }
        }
        return new int[] {0, 1, 2};
    }

    private static int[] roles(String file, List<String> names) {
        List<String> others = names.stream()
                .filter(name -> !name.matches("|x|y|f?id|objectid|index|remarks?|notes?|comments?"))
                .toList();
        if (others.size() != 1) {
            throw new InputException(file + ": the heading names " + others.size() + " columns beside x and y"
                    + (others.isEmpty() ? "" : " (" + Messages.printable(String.join(", ", others)) + ")")
                    + "; keep one, with the values");
        }
        List<Integer> places = List.of(names.indexOf("x"), names.indexOf("y"), names.indexOf(others.get(0)));
        return IntStream.range(0, names.size()).map(places::indexOf).toArray();
    }

    private static GridValues arrange(String file, double[] x, double[] y, double[] values) {
        double[] xs = lines(x);
        double[] ys = lines(y);
        // Programs leave the points without data out, but scattered points are no grid.
        if (xs.length < 2
                || ys.length < 2
                || (double) xs.length * ys.length > Math.min(4.0 * values.length, Integer.MAX_VALUE - 8)) {
            throw new InputException(file + ": its " + values.length + " points have " + xs.length + " different x and "
                    + ys.length + " different y; expected the points of a rectangular grid of at least 2 × 2");
        }
        double[] grid = new double[xs.length * ys.length];
        Arrays.fill(grid, Double.NaN);
        for (int k = 0; k < values.length; k++) {
            int at = line(ys, y[k]) * xs.length + line(xs, x[k]);
            if (!Double.isNaN(grid[at]) && grid[at] != values[k]) {
                throw new InputException(file + ": the point " + Messages.point(x[k], y[k]) + " has two values, "
                        + Messages.number(grid[at]) + " and " + Messages.number(values[k]));
            }
            grid[at] = values[k];
        }
        return new GridValues(xs, ys, grid, 0, 0);
    }

    private static double[] lines(double[] coordinates) {
        Set<Double> distinct = new HashSet<>();
        for (int k = 0; k < coordinates.length; k++) {
            if (k == 0 || coordinates[k] != coordinates[k - 1]) {
                distinct.add(coordinates[k] + 0.0);
            }
        }
        double[] sorted = distinct.stream().mapToDouble(c -> c).sorted().toArray();
        return IntStream.range(0, sorted.length)
                .filter(i -> i == 0 || sorted[i] - sorted[i - 1] > SAME * (sorted[sorted.length - 1] - sorted[0]))
                .mapToDouble(i -> sorted[i])
                .toArray();
    }

    private static int line(double[] lines, double coordinate) {
        int found = Arrays.binarySearch(lines, coordinate + 0.0);
        return found >= 0 ? found : -found - 2;
    }
}
