package org.obstaclefem.problems.grid;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.obstaclefem.InputException;
import org.obstaclefem.support.Messages;

/** ESRI's ASCII grid: a header of keys and numbers, then the values of the cells, row by row from the top. */
final class EsriGrid {
    private static final List<String> KEYS = List.of(
            "ncols",
            "nrows",
            "xllcorner",
            "yllcorner",
            "xllcenter",
            "yllcenter",
            "cellsize",
            "dx",
            "dy",
            "nodata_value");

    /** What the format takes for a missing value if the header names none. */
    private static final double NO_DATA = -9999;

    private EsriGrid() {}

    static boolean recognizes(GridText tokens) {
        boolean found = tokens.nextWord() && KEYS.contains(key(tokens));
        tokens.seek(0);
        return found;
    }

    private static String key(GridText tokens) {
        return tokens.text().toLowerCase(Locale.ROOT).replace("centre", "center");
    }

    static GridValues read(GridText tokens) {
        Map<String, Double> header = header(tokens);
        ToDoubleFunction<List<String>> entry = names -> names.stream()
                .filter(header::containsKey)
                .findFirst()
                .map(header::get)
                .filter(Double::isFinite)
                .orElseThrow(
                        () -> new InputException(tokens.file + ": the header lacks " + String.join(" or ", names)));
        double columns = entry.applyAsDouble(List.of("ncols"));
        double rows = entry.applyAsDouble(List.of("nrows"));
        double dx = entry.applyAsDouble(List.of("cellsize", "dx"));
        double dy = entry.applyAsDouble(List.of("cellsize", "dy"));
        if (columns < 2 || rows < 2 || columns % 1 != 0 || rows % 1 != 0 || dx <= 0 || dy <= 0) {
            throw new InputException(tokens.file + ": the header gives " + Messages.number(columns) + " × "
                    + Messages.number(rows) + " cells of size " + Messages.number(dx)
                    + "; expected whole numbers from 2 on, and a positive size");
        }
        if (columns * rows > tokens.remaining()) {
            throw tooFew(tokens, columns, rows);
        }
        double left =
                entry.applyAsDouble(List.of("xllcenter", "xllcorner")) + (header.containsKey("xllcenter") ? 0 : dx / 2);
        double bottom =
                entry.applyAsDouble(List.of("yllcenter", "yllcorner")) + (header.containsKey("yllcenter") ? 0 : dy / 2);
        return new GridValues(
                IntStream.range(0, (int) columns)
                        .mapToDouble(i -> left + i * dx)
                        .toArray(),
                IntStream.range(0, (int) rows).mapToDouble(j -> bottom + j * dy).toArray(),
                values(tokens, (int) columns, (int) rows, header.getOrDefault("nodata_value", NO_DATA)),
                dx / 2,
                dy / 2);
    }

    private static Map<String, Double> header(GridText tokens) {
        Map<String, Double> header = new HashMap<>();
        for (int before = 0; tokens.nextWord(); before = tokens.position()) {
            String key = key(tokens);
            if (!key.matches("[a-z_]{2,}") || key.equals("nan") || key.equals("null")) {
                tokens.seek(before);
                break;
            }
            if (!KEYS.contains(key)) {
                throw tokens.complaint(Messages.unknown("key", key, KEYS));
            }
            if (!tokens.nextWord() || header.put(key, tokens.number()) != null) {
                throw tokens.complaint("expected " + key + " once, with a number");
            }
        }
        return header;
    }

    private static double[] values(GridText tokens, int columns, int rows, double missing) {
        double[] values = new double[columns * rows];
        // A float's least value is written with as many digits as the program likes.
        double slack = Math.abs(missing) > 1e30 ? 1e-5 * Math.abs(missing) : 0;
        for (int row = rows - 1; row >= 0; row--) {
            for (int column = 0; column < columns; column++) {
                if (!tokens.nextWord()) {
                    throw tooFew(tokens, columns, rows);
                }
                double value = tokens.number();
                values[row * columns + column] = Math.abs(value - missing) <= slack ? Double.NaN : value;
            }
        }
        if (tokens.nextWord()) {
            throw tokens.complaint("there are more values than the " + columns + " × " + rows + " of the header");
        }
        return values;
    }

    private static InputException tooFew(GridText tokens, double columns, double rows) {
        return new InputException(tokens.file + ": there are fewer values than the " + Messages.number(columns) + " × "
                + Messages.number(rows) + " of the header");
    }
}
