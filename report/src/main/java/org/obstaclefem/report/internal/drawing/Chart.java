package org.obstaclefem.report.internal.drawing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.obstaclefem.support.Messages;

/** A plot, log-log unless told otherwise, with the legend below so that it hides no data. */
public final class Chart {
    /** Okabe and Ito's colours, which readers with colour blindness can tell apart. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

    private static final List<String> MARKS = List.of(
            "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
            "m-3.2-3.2h6.4v6.4h-6.4z",
            "m0-4.2l4 7h-8z",
            "m0-4.5l4.5 4.5l-4.5 4.5l-4.5-4.5z",
            "m0 4.2l4-7h-8z");
    private static final List<String> DASHES = List.of("7 4", "2 3", "9 3 2 3", "12 6");
    private static final int LEFT = 76, TOP = 30, WIDTH = 430, HEIGHT = 320;

    /** The characters in one line of the legend. */
    private static final int LEGEND = 64;

    /** Points in decades where the axis is logarithmic. */
    private record Line(String label, double[] x, double[] y, String style, String mark) {}

    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final List<Line> series = new ArrayList<>();
    private final List<Line> guides = new ArrayList<>();

    private final boolean logX;
    private final boolean logY;

    public Chart(String title, String xLabel, String yLabel) {
        this(title, xLabel, true, yLabel, true);
    }

    public Chart(String title, String xLabel, boolean logX, String yLabel, boolean logY) {
        this.logX = logX;
        this.logY = logY;
        this.title = title.length() > 68 ? title.substring(0, 65) + "..." : title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    /** Adds the points that the scales can show. Colour, mark and dashes together tell 140 lines apart. */
    public <T> void add(String label, List<T> points, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
        ToDoubleFunction<T> across = p -> logX ? Math.log10(x.applyAsDouble(p)) : x.applyAsDouble(p);
        ToDoubleFunction<T> up = p -> logY ? Math.log10(y.applyAsDouble(p)) : y.applyAsDouble(p);
        List<T> shown = points.stream()
                .filter(p -> Double.isFinite(across.applyAsDouble(p) + up.applyAsDouble(p)))
                .toList();
        int round = series.size() / COLOURS.size() % (DASHES.size() - 1)
                + (series.size() < COLOURS.size() * MARKS.size() ? 0 : 1);
        String style = "stroke=\"" + COLOURS.get(series.size() % COLOURS.size()) + "\" stroke-width=\"1.5\""
                + (round == 0 ? "" : " stroke-dasharray=\"" + DASHES.get(round - 1) + "\"");
        if (!shown.isEmpty()) {
            series.add(new Line(
                    label,
                    shown.stream().mapToDouble(across).toArray(),
                    shown.stream().mapToDouble(up).toArray(),
                    style,
                    MARKS.get(series.size() % MARKS.size())));
        }
    }
    /** Adds a line of this slope just below the data at the converged end. Call it after the data are in. */
    public void reference(double slope) {
        DoubleSummaryStatistics range =
                series.stream().flatMapToDouble(line -> Arrays.stream(line.x)).summaryStatistics();
        double from = slope > 0 ? range.getMin() : range.getMax();
        double to = from + Math.signum(slope) * 0.4 * (range.getMax() - range.getMin());
        double level = series.stream()
                        .flatMapToDouble(line -> IntStream.range(0, line.x.length)
                                .filter(i -> (line.x[i] - from) * (line.x[i] - to) <= 0)
                                .mapToDouble(i -> line.y[i] - slope * line.x[i]))
                        .min()
                        .orElse(0)
                - 0.2;
        if (guides.size() < DASHES.size() && range.getMax() > range.getMin()) {
            guides.add(new Line(
                    "reference slope " + Axis.minus(Messages.number(slope)),
                    new double[] {from, to},
                    new double[] {level + slope * from, level + slope * to},
                    "stroke=\"#555\" stroke-width=\"1.2\" stroke-dasharray=\"" + DASHES.get(guides.size()) + "\"",
                    ""));
        }
    }

    public boolean isEmpty() {
        return series.isEmpty();
    }

    public String svg() {
        List<Line> lines = Stream.concat(series.stream(), guides.stream()).toList();
        Axis x = axis(lines, Line::x, logX);
        Axis y = axis(lines, Line::y, logY);
        Svg svg = new Svg();
        frame(svg, x, y);
        for (Line line : lines) {
            draw(
                    svg,
                    line,
                    IntStream.range(0, line.x.length)
                            .mapToObj(i -> Svg.format(
                                    "%.1f %.1f",
                                    LEFT + WIDTH * x.share(line.x[i]), TOP + HEIGHT * (1 - y.share(line.y[i]))))
                            .toList(),
                    true);
        }
        return svg.finish(0, LEFT + WIDTH + 24, legend(svg, lines));
    }

    /** Returns where it ends. Long labels wrap, since a wider drawing would shrink on a narrow screen. */
    private static int legend(Svg svg, List<Line> lines) {
        int columns = lines.stream().allMatch(line -> Svg.width(line.label) <= 214) ? 2 : 1;
        int rows = (lines.size() + columns - 1) / columns;
        int bottom = 0;
        for (int i = 0, top = 0; i < lines.size(); i++) {
            int left = 24 + 254 * (i / rows);
            top = i % rows == 0 ? TOP + HEIGHT + 64 : top;
            draw(svg, lines.get(i), List.of(left + " " + top, (left + 15) + " " + top, (left + 30) + " " + top), false);
            for (Matcher part = Pattern.compile(".{1," + LEGEND + "}(?:$|(?<= ))|.{" + LEGEND + "}")
                            .matcher(lines.get(i).label);
                    part.find();
                    top += 19) {
                svg.text(left + 37, top + 4, "start", part.group());
            }
            bottom = Math.max(bottom, top);
        }
        return Math.max(TOP + HEIGHT + 62, bottom - 2);
    }

    private static Axis axis(List<Line> lines, Function<Line, double[]> values, boolean logarithmic) {
        DoubleSummaryStatistics range =
                lines.stream().map(values).flatMapToDouble(Arrays::stream).summaryStatistics();
        double margin = 0.05 * (range.getMax() - range.getMin());
        return lines.isEmpty()
                ? Axis.decades(0, 1)
                : logarithmic
                        ? Axis.decades(range.getMin(), range.getMax())
                        : Axis.linear(range.getMin() - margin, range.getMax() + margin);
    }

    private static void draw(Svg svg, Line line, List<String> points, boolean markAll) {
        svg.add("<path d=\"M" + String.join("L", points) + "\" fill=\"none\" " + line.style + "/>");
        if (!line.mark.isEmpty()) {
            String marks = (markAll
                            ? IntStream.range(0, points.size())
                                    .filter(i -> i % (1 + points.size() / 40) == 0)
                                    .mapToObj(points::get)
                                    .toList()
                            : points.subList(1, 2))
                    .stream().map(p -> "M" + p + line.mark).collect(Collectors.joining());
            svg.add("<path d=\"" + marks + "\" fill=\"none\" " + line.style.replaceFirst(" stroke-dash.*", "") + "/>");
        }
    }

    private void frame(Svg svg, Axis x, Axis y) {
        for (Axis.Tick tick : x.ticks()) {
            double at = LEFT + WIDTH * x.share(tick.position());
            svg.line(at, TOP, at, TOP + HEIGHT, grid(tick));
            svg.text(at, TOP + HEIGHT + 19, "middle", tick.label());
        }
        for (Axis.Tick tick : y.ticks()) {
            double at = TOP + HEIGHT * (1 - y.share(tick.position()));
            svg.line(LEFT, at, LEFT + WIDTH, at, grid(tick));
            svg.text(LEFT - 6, at + 4, "end", tick.label());
        }
        svg.box(LEFT, TOP, WIDTH, HEIGHT, "fill=\"none\" stroke=\"black\"");
        svg.text(LEFT + WIDTH / 2.0, 19, "middle", title);
        svg.text(LEFT + WIDTH / 2.0, TOP + HEIGHT + 40, "middle", xLabel);
        svg.upright(17, TOP + HEIGHT / 2.0, yLabel);
    }

    private static String grid(Axis.Tick tick) {
        return tick.label().isEmpty() ? "stroke=\"#f0f0f0\"" : "stroke=\"#d0d0d0\"";
    }
}
