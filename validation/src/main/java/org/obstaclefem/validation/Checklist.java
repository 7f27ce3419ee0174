package org.obstaclefem.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.obstaclefem.InputException;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.data.Term;

/** The findings of a contract, in the order of its checks. */
final class Checklist {
    /** The small problems of a contract draw warnings that say nothing about the part. */
    static final SolveOptions QUIET = SolveOptions.defaults().withNotices(notice -> {});

    static final String SKIPPED = "not checked: ";

    private final List<MethodContract.Finding> findings = new ArrayList<>();

    /** Runs a check. Whatever the part throws fails this check alone. */
    void add(String check, String usualCause, Supplier<Outcome> work) {
        Outcome outcome;
        try {
            outcome = work.get();
        } catch (SolveException | InputException e) {
            outcome = Outcome.of(false, "expected a result, but the solve failed: " + e.getMessage());
        } catch (RuntimeException e) {
            outcome = Outcome.of(false, "expected a result, but it threw " + e);
        }
        findings.add(
                switch (outcome.verdict()) {
                    case PASSED -> new MethodContract.Finding(check, true, outcome.detail());
                    case SKIPPED -> new MethodContract.Finding(check, true, SKIPPED + outcome.detail());
                    case FAILED ->
                        new MethodContract.Finding(check, false, outcome.detail() + ". The usual cause: " + usualCause);
                });
    }

    /** Adds a check for each term, which is skipped unless the part claims it. */
    void addTerms(Set<Term> claimed, Function<Term, String> usualCause, Function<Term, Outcome> work) {
        for (Term term : Term.values()) {
            add(
                    term.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                    usualCause.apply(term),
                    () -> claimed.contains(term)
                            ? work.apply(term)
                            : Outcome.skipped("it is not claimed, so such problems are refused"));
        }
    }

    List<MethodContract.Finding> findings() {
        return List.copyOf(findings);
    }

    /** Throws an AssertionError that lists the failed checks of a part, such as "the method", if there are any. */
    static void verify(String part, List<MethodContract.Finding> findings) {
        List<String> failures = findings.stream()
                .filter(finding -> !finding.passed())
                .map(finding -> finding.check() + ": " + finding.detail())
                .toList();
        if (!failures.isEmpty()) {
            throw new AssertionError(part + " breaks its contract:\n  " + String.join("\n  ", failures));
        }
    }
}
