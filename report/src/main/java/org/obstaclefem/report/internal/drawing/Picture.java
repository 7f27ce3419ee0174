package org.obstaclefem.report.internal.drawing;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.obstaclefem.adaptivity.FreeBoundary;
import org.obstaclefem.adaptivity.Polyline;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Solution;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Messages;

/** A mesh or a field over its domain, as SVG with axes and a colour bar. */
public final class Picture {
    private static final double SCALE = 0.45;
    private static final int LEFT = 52, TOP = 30;
    /** Beyond this a mesh is drawn in pixels, to bound the size. */
    private static final int MOST_VECTOR_TRIANGLES = 12_000;

    private final Svg svg = new Svg();
    private final Raster raster;
    private final double width;
    private final double height;

    private Picture(Raster raster) {
        this.raster = raster;
        width = SCALE * raster.width;
        height = SCALE * raster.height;
    }

    /** Rasters on one colour scale, which spans them all. */
    public static List<String> fields(Map<String, Raster> byTitle, boolean decades) {
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        byTitle.values().forEach(raster -> range.combine(raster.range()));
        Axis scale = range.getCount() == 0
                ? Axis.linear(0, 1)
                : decades
                        ? Axis.decades(Math.max(range.getMin(), range.getMax() - 3), range.getMax())
                        : Axis.linear(range.getMin(), range.getMax());
        return byTitle.entrySet().stream()
                .map(entry -> new Picture(entry.getValue()).field(entry.getKey(), scale))
                .toList();
    }

    /** A field on its own scale, which ends early, and says so, if a few peaks would leave all else in one colour. */
    public static String field(String title, Solution solution, Field field) {
        Raster raster = Raster.of(solution, cell -> field.on(cell)::value);
        double[] sizes = Arrays.stream(raster.values)
                .map(Math::abs)
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        double usual = sizes.length == 0 ? 0 : sizes[(int) (0.9 * sizes.length)];
        boolean peaks = sizes.length > 0 && sizes[sizes.length - 1] > 4 * usual && field.equals(solution.multiplier());
        if (peaks) {
            Arrays.setAll(raster.values, i -> Math.max(-usual, Math.min(usual, raster.values[i])));
        }
        return fields(
                        Map.of(
                                title
                                        + (peaks
                                                ? ", clipped; peak about " + Messages.number(sizes[sizes.length - 1], 2)
                                                : ""),
                                raster),
                        false)
                .get(0);
    }

    private String field(String title, Axis scale) {
        svg.image(
                LEFT,
                TOP,
                width,
                height,
                Palette.VIRIDIS.png(raster.width, raster.height, i -> scale.share(raster.values[i])));
        curves(raster.outlines, "stroke=\"white\" stroke-width=\"1.2\"");
        double left = LEFT + width + 14;
        double length = Math.max(height, 130);
        svg.image(left, TOP, 14, length, Palette.VIRIDIS.png(1, 255, i -> 1 - i / 254.0));
        svg.box(left, TOP, 14, length, "fill=\"none\" stroke=\"black\" stroke-width=\"0.6\"");
        double widest = 44;
        for (Axis.Tick tick : scale.ticks()) {
            double at = TOP + length * (1 - scale.share(tick.position()));
            svg.line(
                    left + 14,
                    at,
                    left + (tick.label().isEmpty() ? 16 : 18),
                    at,
                    "stroke=\"black\" stroke-width=\"0.6\"");
            svg.text(left + 21, at + 4, "start", tick.label());
            widest = Math.max(widest, Svg.width(tick.label()));
        }
        return finish(title, 39 + widest);
    }

    private void curves(List<Polyline> lines, String style) {
        StringBuilder path = new StringBuilder();
        for (Polyline line : lines) {
            double[] last = {Double.NaN, Double.NaN};
            for (int i = 0; i < line.size(); i++) {
                double x = LEFT + SCALE * raster.column(line.x(i));
                double y = TOP + SCALE * raster.row(line.y(i));
                if (i == 0 || i == line.size() - 1 || Math.abs(x - last[0]) + Math.abs(y - last[1]) > 0.7) {
                    path.append(Svg.format(i == 0 ? "M%.1f %.1f" : "L%.1f %.1f", x, y));
                    last = new double[] {x, y};
                }
            }
        }
        if (!lines.isEmpty()) {
            svg.add("<path fill=\"none\" " + style + " d=\"" + path + "\"/>");
        }
    }

    /** With the free boundary, and the exact one where that is known. */
    public static String contact(Solution solution, Optional<FreeBoundary> boundary) {
        Picture picture = new Picture(Raster.of(solution, cell -> {
            Field.Sampler lambda = solution.contact().on(cell);
            return q -> Math.signum(lambda.value(q));
        }));
        Raster raster = picture.raster;
        // A polynomial λ_h can vanish along the edge of a triangle that is in contact.
        picture.svg.image(
                LEFT,
                TOP,
                picture.width,
                picture.height,
                Palette.CONTACT.png(raster.width, raster.height, i -> (Math.signum(raster.values[i]) + 1) / 2));
        List<String> labels = List.of("on lower", "free", "on upper");
        List<Boolean> possible = List.of(
                solution.problem().lower().isPresent(),
                true,
                solution.problem().upper().isPresent());
        int top = TOP;
        for (int i = 0; i < 3; i++) {
            if (possible.get(i)) {
                picture.svg.box(
                        LEFT + picture.width + 10,
                        top,
                        14,
                        14,
                        Svg.format(
                                "fill=\"#%06x\" stroke=\"black\" stroke-width=\"0.6\"",
                                Palette.CONTACT.colour(1 - i / 2.0)));
                picture.svg.text(LEFT + picture.width + 28, top + 12, "start", labels.get(i));
                top += 20;
            }
        }
        List<List<Polyline>> curves = List.of(
                boundary.map(FreeBoundary::pieces).orElse(List.of()),
                boundary.map(FreeBoundary::exactPieces).orElse(List.of()),
                ContactSides.of(solution));
        List<String> styles = List.of(
                "stroke=\"black\" stroke-width=\"1.3\"",
                "stroke=\"#e69f00\" stroke-width=\"1.6\" stroke-dasharray=\"4 4\"",
                "stroke=\"#009e73\" stroke-width=\"4\"");
        for (int i = 0; i < curves.size(); i++) {
            if (!curves.get(i).isEmpty()) {
                picture.curves(curves.get(i), styles.get(i));
                picture.svg.line(LEFT + picture.width + 10, top + 7, LEFT + picture.width + 24, top + 7, styles.get(i));
                picture.svg.text(
                        LEFT + picture.width + 28,
                        top + 12,
                        "start",
                        List.of("computed", "exact", "on boundary").get(i));
                top += 20;
            }
        }
        return picture.finish("contact set and free boundary", curves.get(2).isEmpty() ? 108 : 124);
    }

    /** The edges, with their curves if asked. */
    public static String mesh(String title, Mesh mesh, boolean curved) {
        Picture picture = new Picture(new Raster(mesh));
        Raster raster = picture.raster;
        boolean vector = mesh.triangleCount() <= MOST_VECTOR_TRIANGLES;
        StringBuilder path = new StringBuilder();
        Arrays.fill(raster.values, 0);
        double[] from = new double[2];
        double[] to = new double[2];
        for (int side = 0; side < 3 * mesh.triangleCount(); side++) {
            int pieces = mesh.start(side) > mesh.end(side) && !mesh.isBoundary(side)
                    ? 0
                    : curved && mesh.isCurved(side) ? 8 : 1;
            for (int i = 0; i < pieces; i++) {
                mesh.pointOnSide(side, i / (double) pieces, from);
                mesh.pointOnSide(side, (i + 1.0) / pieces, to);
                if (vector) {
                    path.append('M').append(picture.tenths(from)).append(' ').append(picture.tenths(to));
                } else {
                    picture.stroke(
                            raster.column(from[0]), raster.row(from[1]), raster.column(to[0]), raster.row(to[1]));
                }
            }
        }
        if (vector) {
            picture.svg.add(Svg.format(
                    "<path transform=\"translate(%d %d) scale(%s)\" fill=\"none\" stroke=\"#16283c\" stroke-width=\"%d\" d=\"%s\"/>",
                    LEFT,
                    TOP,
                    SCALE / 10,
                    mesh.triangleCount() < 1000 ? 15 : mesh.triangleCount() < 5000 ? 10 : 7,
                    path));
        } else {
            picture.svg.image(
                    LEFT,
                    TOP,
                    picture.width,
                    picture.height,
                    Palette.INK.png(
                            raster.width,
                            raster.height,
                            i -> Math.rint(15 * (1 - Math.exp(-0.7 * raster.values[i]))) / 15));
        }
        return picture.finish(title, 24);
    }

    private String tenths(double[] point) {
        return Math.round(10 * raster.column(point[0])) + " " + Math.round(10 * raster.row(point[1]));
    }

    /** Spreads a line's length as ink over the pixels that it passes. */
    private void stroke(double x1, double y1, double x2, double y2) {
        double length = Math.sqrt((x2 - x1) * (x2 - x1) + (y2 - y1) * (y2 - y1));
        int samples = 1 + (int) (2 * length);
        for (int k = 0; k < samples; k++) {
            double x = Math.max(0, Math.min(raster.width - 1.001, x1 + (x2 - x1) * (k + 0.5) / samples - 0.5));
            double y = Math.max(0, Math.min(raster.height - 1.001, y1 + (y2 - y1) * (k + 0.5) / samples - 0.5));
            for (int corner = 0; corner < 4; corner++) {
                double share = (corner % 2 == 0 ? 1 - x % 1 : x % 1) * (corner < 2 ? 1 - y % 1 : y % 1);
                raster.values[((int) y + corner / 2) * raster.width + (int) x + corner % 2] += share * length / samples;
            }
        }
    }

    private String finish(String title, double beside) {
        Axis x = Axis.linear(raster.box[0], raster.box[2]);
        Axis y = Axis.linear(raster.box[1], raster.box[3]);
        double used = Double.NEGATIVE_INFINITY;
        for (Axis.Tick tick : x.ticks()) {
            double at = LEFT + width * x.share(tick.position());
            svg.line(at, TOP + height + 3, at, TOP + height + 7, "stroke=\"black\"");
            if (at - Svg.width(tick.label()) / 2 > used) {
                svg.text(at, TOP + height + 20, "middle", tick.label());
                used = at + Svg.width(tick.label()) / 2 + 8;
            }
        }
        used = Double.POSITIVE_INFINITY;
        double overhang = 0;
        for (Axis.Tick tick : y.ticks()) {
            double at = TOP + height * (1 - y.share(tick.position()));
            svg.line(LEFT - 7, at, LEFT - 3, at, "stroke=\"black\"");
            if (at < used) {
                svg.text(LEFT - 9, at + 4, "end", tick.label());
                used = at - 16;
                overhang = Math.max(overhang, Svg.width(tick.label()) + 27 - LEFT);
            }
        }
        svg.box(LEFT - 3, TOP - 3, width + 6, height + 6, "fill=\"none\" stroke=\"black\" stroke-width=\"0.6\"");
        svg.text(LEFT + width / 2, TOP + height + 35, "middle", "x");
        svg.text(12 - overhang, TOP + height / 2 + 4, "middle", "y");
        svg.text(Math.max(LEFT + width / 2, Svg.width(title) / 2), 18, "middle", title);
        return svg.finish(
                -overhang, Math.max(LEFT + width + beside, Svg.width(title)), TOP + Math.max(height + 42, 140));
    }
}
