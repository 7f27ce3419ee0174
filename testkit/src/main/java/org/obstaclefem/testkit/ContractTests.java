package org.obstaclefem.testkit;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.obstaclefem.adaptivity.Estimator;
import org.obstaclefem.adaptivity.Refiner;
import org.obstaclefem.core.ContactSolver;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.validation.EstimatorContract;
import org.obstaclefem.validation.MethodContract;
import org.obstaclefem.validation.RefinerContract;
import org.obstaclefem.validation.SolverContract;

/**
 * The contracts as JUnit tests, one for each check; return them from a {@code TestFactory}. A check that does not apply
 * to the part shows as skipped.
 */
public final class ContractTests {
    private ContractTests() {}

    public static Stream<DynamicTest> method(Method method) {
        return method(method, SolveOptions.defaults());
    }

    public static Stream<DynamicTest> method(Method method, SolveOptions options) {
        return tests(MethodContract.check(method, options));
    }

    public static Stream<DynamicTest> solver(ContactSolver solver) {
        return tests(SolverContract.check(solver));
    }

    public static Stream<DynamicTest> estimator(Estimator estimator) {
        return tests(EstimatorContract.check(estimator));
    }

    public static Stream<DynamicTest> refiner(Refiner refiner) {
        return tests(RefinerContract.check(refiner));
    }

    private static Stream<DynamicTest> tests(List<MethodContract.Finding> findings) {
        return findings.stream()
                .map(finding -> DynamicTest.dynamicTest(finding.check(), () -> {
                    Assumptions.assumeTrue(finding.wasChecked(), finding.detail());
                    if (!finding.passed()) {
                        throw new AssertionError(finding.check() + ": " + finding.detail());
                    }
                }));
    }
}
