package org.obstaclefem.report.internal;

import java.util.Base64;
import java.util.List;
import org.obstaclefem.support.InputFiles;

/** Builds report.html, a file that needs nothing beside it, and saves each plot and table on its own as well. */
public final class Page {
    /** Pictures beyond this many characters are linked rather than embedded. */
    private static final int BUDGET = 8_000_000;

    private static final String STYLE = """
            body { font: 15px/1.5 Helvetica, Arial, sans-serif; color: #1a1a1a; max-width: 1760px; margin: 2em auto; padding: 0 1.5em; }
            h2 { border-bottom: 1px solid #ccc; margin-top: 1.8em; }
            p { max-width: 62em; }
            .figures { display: flex; flex-wrap: wrap; gap: 12px; align-items: flex-start; margin: 12px 0; }
            .figures > * { max-width: 100%; height: auto; }
            .scroll { overflow-x: auto; margin: 1.2em 0; }
            table { border-collapse: collapse; font-variant-numeric: tabular-nums; font-size: 14px; }
            caption { text-align: left; font-weight: bold; padding-bottom: 4px; }
            th, td { padding: 2px 10px; text-align: right; white-space: nowrap; }
            th { border-top: 1.5px solid; border-bottom: 1px solid; }
            tr:last-child td { border-bottom: 1.5px solid; }
            tr:nth-child(odd) td { background: #f6f6f6; }
            .text { text-align: left; white-space: normal; }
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

    public void table(String name, Table table) {
        folder.text("tables/" + Escape.fileName(name) + ".csv", table.csv());
        folder.text("tables/" + Escape.fileName(name) + ".tex", table.latex());
        html.append("<div class=\"scroll\">").append(table.html()).append("</div>\n");
    }

    /** A row of drawings made here, saved as plots/NAME-a.svg, -b.svg, ... */
    public void figure(String name, List<String> drawings) {
        html.append("<div class=\"figures\">\n");
        for (int i = 0; i < drawings.size(); i++) {
            folder.text("plots/" + Escape.fileName(name) + "-" + (char) ('a' + i) + ".svg", drawings.get(i));
            html.append(drawings.get(i));
        }
        html.append("</div>\n");
    }

    /** A row of saved pictures. They come from disk, so they go in as images, in which no script can run. */
    void pictures(List<String> names) {
        html.append("<div class=\"figures\">\n");
        for (String name : names) {
            byte[] svg = InputFiles.bytes(folder.root().resolve(name), "picture");
            html.append(
                    html.length() + 2L * svg.length > BUDGET
                            ? "<a href=\"" + name + "\">" + name + "</a>\n"
                            : "<img alt=\"" + name + "\" src=\"data:image/svg+xml;base64,"
                                    + Base64.getEncoder().encodeToString(svg) + "\">\n");
        }
        html.append("</div>\n");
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
