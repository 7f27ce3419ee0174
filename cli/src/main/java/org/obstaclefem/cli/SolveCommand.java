package org.obstaclefem.cli;

import org.obstaclefem.report.Reports;
import org.obstaclefem.report.Results;
import org.obstaclefem.validation.study.Plan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "solve",
        description = "Solve a problem on one mesh.",
        footer = {"%nExample:", "  obstacle solve torsion --method mixed-p2 --probe 0.5,0.5 --out results"})
final class SolveCommand extends ProblemCommand {
    @Option(
            names = "--method",
            order = 1,
            paramLabel = "M",
            description = "A method with its options (default: " + DEFAULT_METHOD + ").")
    private String method = DEFAULT_METHOD;

    @Override
    int run() {
        return execute(new Plan(method), null, false);
    }

    @Override
    String details(Results results) {
        return Reports.numbers(results);
    }
}
