package org.obstaclefem.report.internal.drawing;

import java.util.Base64;
import java.util.Locale;
import org.obstaclefem.report.internal.text.Escape;

/** A drawing as SVG text. The viewer sets the type, so nothing here needs a font or a display. */
public final class Svg {
    private final StringBuilder body = new StringBuilder();

    @SuppressWarnings("AnnotateFormatMethod") // the annotation is not worth a dependency
    public static String format(String template, Object... values) {
        return String.format(Locale.ROOT, template, values);
    }

    /** A generous guess at the width of text in the drawings' font. */
    static double width(String text) {
        return 7.1 * text.replaceAll("[_^]\\{|}", "").length();
    }

    void add(String element) {
        body.append(element).append('\n');
    }

    void line(double x1, double y1, double x2, double y2, String style) {
        add(format("<path d=\"M%.1f %.1fL%.1f %.1f\" %s/>", x1, y1, x2, y2, style));
    }

    void box(double x, double y, double width, double height, String style) {
        add(format("<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" %s/>", x, y, width, height, style));
    }

    /** Text in which _{...} is a subscript and ^{...} a superscript. */
    void text(double x, double y, String anchor, String text) {
        add(format("<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>", x, y, anchor, marked(text)));
    }

    void upright(double x, double y, String text) {
        add(format(
                "<text transform=\"translate(%.1f %.1f) rotate(-90)\" text-anchor=\"middle\">%s</text>",
                x, y, marked(text)));
    }

    void image(double x, double y, double width, double height, byte[] png) {
        add(format(
                "<image x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" preserveAspectRatio=\"none\" xlink:href=\"data:image/png;base64,%s\"/>",
                x, y, width, height, Base64.getEncoder().encodeToString(png)));
    }

    String finish(double left, double right, double height) {
        String size = format("width=\"%.0f\" height=\"%.0f\"", right - left, height);
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" " + size
                + format(" viewBox=\"%.0f 0 %.0f %.0f\"", left, right - left, height)
                + " font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\">\n"
                + format("<rect x=\"%.0f\" %s fill=\"white\"/>\n", left, size) + body + "</svg>\n";
    }

    private static String marked(String text) {
        return Escape.xml(text)
                .replaceAll(
                        "_\\{([^}]*)}([^_^]*)",
                        "<tspan dy=\"4\" font-size=\"10\">$1</tspan><tspan dy=\"-4\">$2</tspan>")
                .replaceAll(
                        "\\^\\{([^}]*)}([^_^<]*)",
                        "<tspan dy=\"-6\" font-size=\"10\">$1</tspan><tspan dy=\"6\">$2</tspan>");
    }
}
