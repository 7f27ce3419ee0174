package org.obstaclefem.report.internal.page;

import java.util.Base64;
import java.util.List;
import org.obstaclefem.report.Results;
import org.obstaclefem.report.internal.files.OutputFolder;
import org.obstaclefem.report.internal.text.Escape;
import org.obstaclefem.report.internal.text.Table;
import org.obstaclefem.support.InputFiles;

/** Builds report.html, a file that needs nothing beside it, and saves each plot and table on its own as well. */
public final class Page {
    /** Pictures beyond this many characters are linked rather than embedded. */
    private static final int BUDGET = 8_000_000;

    private static final String STYLE = """
            body { font: 15px/1.5 Helvetica, Arial, sans-serif; color: #1a1a1a; max-width: 1760px; margin: 2em auto; padding: 0 min(1.5em, 2vw); }
            h2 { border-bottom: 1px solid #ccc; margin-top: 1.8em; }
            p { max-width: 62em; }
            .figures { display: flex; flex-wrap: wrap; gap: 12px; align-items: flex-start; margin: 12px 0; }
            .figures > * { max-width: 100%; height: auto; }
            @media (min-width: 700px) { .whole { flex-wrap: nowrap; } .whole > * { min-width: 0; flex: 0 1 auto; } }
            .slider input { width: min(100%, 420px); display: block; }
            .slider img { max-width: 100%; }
            h1, h3, p, pre, caption { overflow-wrap: anywhere; }
            .scroll { overflow-x: auto; margin: 1.2em 0; }
            table { border-collapse: collapse; font-variant-numeric: tabular-nums; font-size: 14px; }
            caption { text-align: left; font-weight: bold; padding-bottom: 4px; max-width: 94vw; }
            th, td { padding: 2px 10px; text-align: right; white-space: nowrap; }
            th { border-top: 1.5px solid; border-bottom: 1px solid; }
            tr:last-child td { border-bottom: 1.5px solid; }
            tr:nth-child(odd) td { background: #f6f6f6; }
            .text { text-align: left; }
            .long { white-space: normal; min-width: 14em; }
            .problem { color: #a00000; }
            pre { background: #f6f6f6; padding: 0.7em; white-space: pre-wrap; }
            """;

    private final OutputFolder folder;
    private final Results results;
    private final StringBuilder html = new StringBuilder();

    public Page(OutputFolder folder, Results results) {
        this.folder = folder;
        this.results = results;
        html.append(
                "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">\n");
        element("title", results.title());
        html.append("<style>\n").append(STYLE).append("</style>\n</head>\n<body>\n");
        element("h1", results.title());
        element("p", "Made by obstacle-fem " + results.version() + " with:");
        element("pre", results.command());
    }

    /** Adds text in a plain element such as h2, p or pre. */
    public void element(String tag, String text) {
        html.append('<')
                .append(tag)
                .append('>')
                .append(Escape.xml(text))
                .append("</")
                .append(tag)
                .append(">\n");
    }

    void problem(String text) {
        html.append("<p class=\"problem\">").append(Escape.xml(text)).append("</p>\n");
    }

    /** Saves a table without showing it. */
    void save(String name, Table table) {
        folder.text("tables/" + Escape.fileName(name) + ".csv", table.csv());
        folder.text("tables/" + Escape.fileName(name) + ".tex", table.latex());
    }

    public void table(String name, Table table) {
        save(name, table);
        html.append("<div class=\"scroll\">").append(table.html()).append("</div>\n");
    }

    /** A row of drawings made here, saved as plots/NAME-a.svg, -b.svg, ... */
    public void figure(String name, List<String> drawings) {
        figure(name, drawings, "figures");
    }

    /** The same for drawings that are to be compared: they shrink rather than wrap, except on a phone. */
    public void comparison(String name, List<String> drawings) {
        figure(name, drawings, "figures whole");
    }

    private void figure(String name, List<String> drawings, String style) {
        html.append("<div class=\"").append(style).append("\">\n");
        for (int i = 0; i < drawings.size(); i++) {
            folder.text(
                    "plots/" + Escape.fileName(name) + "-"
                            + (i < 26 ? Character.toString('a' + i) : Integer.toString(i + 1)) + ".svg",
                    drawings.get(i));
            html.append(drawings.get(i));
        }
        html.append("</div>\n");
    }

    /** A row of saved pictures. They come from disk, so they go in as images, in which no script can run. */
    void pictures(List<String> names) {
        html.append("<div class=\"figures\">\n");
        names.forEach(name -> image(name, ""));
        html.append("</div>\n");
    }

    /** Saved pictures of which a slider shows one at a time, at first the last. */
    void slider(List<String> names) {
        html.append("<div class=\"slider\"><input type=\"range\" aria-label=\"time\" min=\"0\" max=\"")
                .append(names.size() - 1)
                .append("\" value=\"")
                .append(names.size() - 1)
                .append(
                        "\" oninput=\"this.parentNode.querySelectorAll('img').forEach((p, i) => p.hidden = i != this.value)\">\n");
        for (int i = 0; i < names.size(); i++) {
            image(names.get(i), i < names.size() - 1 ? " hidden" : "");
        }
        html.append("</div>\n");
    }

    private void image(String name, String attributes) {
        byte[] svg = InputFiles.bytes(folder.root().resolve(name), "picture");
        html.append("<img ")
                .append("alt=\"")
                .append(name)
                .append("\"")
                .append(attributes)
                .append(
                        html.length() + 2L * svg.length > BUDGET
                                ? " loading=\"lazy\" src=\"" + name
                                : " src=\"data:image/svg+xml;base64,"
                                        + Base64.getEncoder().encodeToString(svg))
                .append("\">\n");
    }
    /** Adds the problem files, and writes report.html, results.json and results.csv. */
    public void finish() {
        element("h2", "Problem files");
        results.studies().stream()
                .map(s -> s.problemText() + (s.parameters().isEmpty() ? "" : "\n# with " + s.parameters()))
                .distinct()
                .forEach(text -> element("pre", text));
        Report.saveNumbers(folder, results);
        folder.text("report.html", html + "</body>\n</html>\n");
    }
}
