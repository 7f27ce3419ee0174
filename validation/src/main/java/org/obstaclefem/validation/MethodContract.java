package org.obstaclefem.validation;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Messages;

/**
 * What every method must satisfy, checked on small problems. In a test, write {@code MethodContract.verify(method)}.
 */
public final class MethodContract {
    private static final double ROUNDING = 1e-8;
    private static final String SKIPPED = "not checked: ";
    private static final Quadrature SAMPLES = Quadrature.ofDegree(8);

    /** The outcome of one check, with what was measured. */
    public record Finding(String check, boolean passed, String detail) {
        /** False if the check does not apply to the method, which then does not fail it. */
        public boolean wasChecked() {
            return !detail.startsWith(SKIPPED);
        }
    }

    private final Method method;
    private final List<Finding> findings = new ArrayList<>();

    private final SolveOptions options;

    private MethodContract(Method method, SolveOptions options) {
        this.options = options.withWarnings(warning -> {});
        this.method = method;
    }

    /** Runs every check: consistency, sign, complementarity, invariance and rates. */
    public static List<Finding> check(Method method) {
        return check(method, SolveOptions.defaults());
    }

    /** The same with a solver of one's choice. */
    public static List<Finding> check(Method method, SolveOptions options) {
        MethodContract contract = new MethodContract(method, options);
        contract.run("consistency", () -> contract.reproduces(false));
        contract.run(
                "consistency in contact",
                () -> method.isConsistent()
                        ? contract.reproduces(true)
                        : new Outcome(true, SKIPPED + "the method says that it is inconsistent"));
        contract.run("sign", contract::sign);
        contract.run("complementarity", contract::complementarity);
        contract.run("invariance", contract::invariance);
        contract.run(
                "rate",
                () -> contract.rate(
                        ContractProblems.smooth(),
                        method.degree(),
                        method.degree() - 0.2,
                        3 * Math.pow(0.1, method.degree())));
        contract.run("rate in contact", () -> contract.rate(ContractProblems.contact(), 1, 0.85, 0.3));
        for (Term term : List.of(Term.TENSOR, Term.ADVECTION, Term.REACTION, Term.ROBIN, Term.BOUNDARY_OBSTACLE)) {
            contract.run(term.name().toLowerCase(Locale.ROOT).replace('_', ' '), () -> contract.covers(term));
        }
        return List.copyOf(contract.findings);
    }

    /** Throws an AssertionError that lists the failed checks, if there are any. */
    public static void verify(Method method) {
        List<String> failures = check(method).stream()
                .filter(f -> !f.passed())
                .map(f -> f.check() + ": " + f.detail())
                .toList();
        if (!failures.isEmpty()) {
            throw new AssertionError("the method breaks its contract:\n  " + String.join("\n  ", failures));
        }
    }

    private record Outcome(boolean passed, String detail) {
        static Outcome small(String what, double value) {
            return new Outcome(
                    value <= ROUNDING,
                    what + " " + Messages.number(value, 2) + " (limit " + Messages.number(ROUNDING) + ")");
        }
    }

    private void run(String check, Supplier<Outcome> work) {
        try {
            Outcome outcome = work.get();
            findings.add(new Finding(check, outcome.passed, outcome.detail));
        } catch (SolveException e) {
            findings.add(new Finding(check, false, "the solve failed: " + e.getMessage()));
        }
    }

    private Solution solve(Problem problem, Mesh mesh) {
        return method.solve(problem, mesh, options);
    }

    private Outcome covers(Term term) {
        if (!method.terms().contains(term)) {
            return new Outcome(true, SKIPPED + "the method does not claim it, and is refused such problems");
        }
        Mesh mesh = ContractProblems.mesh().withBoundary("right", (x, y) -> x > 1 - ROUNDING);
        double worst = Errors.of(solve(ContractProblems.wider(method.degree(), term, false), mesh))
                .h1();
        if (method.isConsistent()) {
            worst = Math.max(
                    worst,
                    Errors.of(solve(ContractProblems.wider(method.degree(), term, true), mesh))
                            .h1());
        }
        return Outcome.small("with it, the polynomial has the H1 error", worst);
    }

    private Outcome reproduces(boolean inContact) {
        Solution solution = solve(ContractProblems.polynomial(method.degree(), inContact), ContractProblems.mesh());
        return Outcome.small(
                "a polynomial of degree " + method.degree() + (inContact ? " pressed onto the obstacle" : "")
                        + " has the H1 error",
                Errors.of(solution).h1());
    }

    private Outcome sign() {
        DoubleSummaryStatistics below =
                multiplierRange(solve(ContractProblems.Frame.PLAIN.bump(), ContractProblems.mesh()));
        DoubleSummaryStatistics above =
                multiplierRange(solve(new ContractProblems.Frame(1, 0, false, -1, 1).bump(), ContractProblems.mesh()));
        return new Outcome(
                below.getMin() >= -ROUNDING * below.getMax()
                        && below.getMax() > 0
                        && above.getMax() <= -ROUNDING * above.getMin()
                        && above.getMin() < 0,
                "lambda lies in " + range(below) + " on a lower obstacle and in " + range(above) + " on an upper one");
    }

    private static String range(DoubleSummaryStatistics values) {
        return "[" + Messages.number(values.getMin(), 3) + ", " + Messages.number(values.getMax(), 3) + "]";
    }

    private static DoubleSummaryStatistics multiplierRange(Solution solution) {
        Cell cell = solution.cell(SAMPLES);
        Field.Sampler lambda = solution.multiplier().on(cell);
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        for (int t = 0; t < solution.mesh().triangleCount(); t++) {
            cell.moveTo(t);
            IntStream.range(0, cell.size()).mapToDouble(lambda::value).forEach(range);
        }
        return range;
    }

    private Outcome complementarity() {
        OptionalDouble defect =
                method.complementarityDefect(solve(ContractProblems.Frame.PLAIN.bump(), ContractProblems.mesh()));
        return defect.isEmpty()
                ? new Outcome(true, SKIPPED + "the method's complementarityDefect gives none")
                : Outcome.small("the relative defect is", defect.getAsDouble());
    }

    private Outcome invariance() {
        Solution.Integrals plain = solve(ContractProblems.Frame.PLAIN.bump(), ContractProblems.mesh())
                .integrals();
        double worst = 0;
        for (ContractProblems.Frame frame : ContractProblems.Frame.OTHERS) {
            Solution.Integrals other =
                    frame.undo(solve(frame.bump(), frame.mesh()).integrals());
            worst = DoubleStream.of(
                            other.integralU() / plain.integralU(),
                            other.energy() / plain.energy(),
                            other.contactForce() / plain.contactForce())
                    .map(ratio -> Math.abs(ratio - 1))
                    .reduce(worst, Math::max);
        }
        return Outcome.small("renumbering, flipping, shifting and scaling change the results by", worst);
    }

    private Outcome rate(Problem problem, int expected, double least, double largestError) {
        Mesh coarse = method.degree() <= 2 ? ContractProblems.mesh().refine(1) : ContractProblems.mesh();
        double before = Errors.of(solve(problem, coarse)).h1();
        double after = Errors.of(solve(problem, coarse.refine(1))).h1();
        double rate = Math.log(before / after) / Math.log(2);
        return new Outcome(
                rate >= least && after <= largestError,
                "the H1 error falls at the rate " + Messages.number(rate, 3) + " (expected " + expected
                        + " or more) to " + Messages.number(after, 2) + " (limit " + Messages.number(largestError, 1)
                        + ")");
    }
}
