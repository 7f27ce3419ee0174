package org.obstaclefem.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.obstaclefem.report.internal.Report;
import org.obstaclefem.report.internal.Results;
import org.obstaclefem.report.internal.Tables;
import org.obstaclefem.support.Messages;
import org.obstaclefem.validation.internal.Run;

/** Results as text for people. */
final class Summaries {
    private Summaries() {}

    /** Every number of a single step. */
    static String step(Results results) {
        Run run = results.runs().get(0);
        if (!run.hasFinished()) {
            return "";
        }
        StringBuilder text = new StringBuilder(Messages.printable(results.title()) + ": " + run.method() + "\n");
        Tables.numbers(run.last())
                .forEach((key, item) -> text.append(String.format("  %-27s %s\n", key, item.shown())));
        return text + probes(run);
    }

    /** A table for each run, and a comparison if there are several. */
    static String tables(Results results) {
        List<String> parts = new ArrayList<>();
        for (Run run : results.runs()) {
            String table = run.steps().isEmpty()
                    ? ""
                    : Tables.convergence(run.problem(), run).text() + probes(run);
            parts.add(table
                    + (run.failure() == null
                            ? ""
                            : run.method() + " failed: " + Messages.printable(run.failure()) + "\n"));
        }
        if (results.runs().size() > 1) {
            parts.add(Tables.summary(results.title(), results.runs()).text());
        }
        return String.join("\n", parts);
    }

    private static String probes(Run run) {
        return Stream.ofNullable(run.last().probes())
                .flatMap(List::stream)
                .map(probe -> "  " + Report.describe(probe) + "\n")
                .collect(Collectors.joining());
    }
}
