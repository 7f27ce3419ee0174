package org.obstaclefem.cli;

import java.util.List;
import java.util.stream.Collectors;
import org.obstaclefem.core.ContactSolver;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.plugin.Catalog;
import org.obstaclefem.validation.MethodContract;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Test a method's consistency, sign, complementarity, invariance and rates.",
        footer = {"%nExample:", "  obstacle check nitsche-p2"})
final class CheckCommand extends Subcommand {
    /** What was not checked does not fail. */
    record Check(String check, boolean passed, String detail, boolean checked) {}

    record Verdict(String method, boolean passed, List<Check> checks) {}

    @Parameters(paramLabel = "METHOD", description = "A method with its options.")
    private String method = "";

    @Option(names = "--solver", paramLabel = "NAME", description = "The solver to check it with (default: newton).")
    private String solver = "newton";

    @Override
    int run() {
        Catalog catalog = catalog();
        List<Check> checks = MethodContract.check(
                        catalog.method(method),
                        SolveOptions.defaults().withSolver(catalog.get(ContactSolver.class, solver)))
                .stream()
                .map(f -> new Check(f.check(), f.passed(), f.detail(), f.wasChecked()))
                .toList();
        boolean passed = checks.stream().allMatch(Check::passed);
        long skipped = checks.stream().filter(c -> !c.checked).count();
        print(
                new Verdict(method, passed, checks),
                () -> checks.stream()
                                .map(c -> String.format(
                                        "%-5s %-23s %s\n",
                                        !c.checked ? "skip" : c.passed ? "ok" : "FAIL", c.check, c.detail))
                                .collect(Collectors.joining())
                        + (skipped > 0 ? skipped + " of " + checks.size() + " checks were skipped\n" : "")
                        + method
                        + (passed ? " passes the contract\n" : " breaks the contract\n"));
        return passed ? 0 : Main.SOLVE_FAILED;
    }
}
