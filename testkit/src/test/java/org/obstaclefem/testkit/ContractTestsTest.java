package org.obstaclefem.testkit;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.obstaclefem.adaptivity.Estimator;
import org.obstaclefem.adaptivity.Refiner;
import org.obstaclefem.core.Kernel;
import org.obstaclefem.core.NodalMethod;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.SolveOptions;
import org.opentest4j.TestAbortedException;

class ContractTestsTest {
    private static DynamicTest named(String name, List<DynamicTest> tests) {
        return tests.stream()
                .filter(test -> test.getDisplayName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @TestFactory
    Stream<DynamicTest> theBuiltInPartsPass() {
        return Stream.of(
                        ContractTests.solver(SolveOptions.defaults().solver()),
                        ContractTests.estimator(Estimator.residual()),
                        ContractTests.refiner(Refiner.bisection()))
                .flatMap(tests -> tests);
    }

    @Test
    void aBrokenCheckFailsAndOneThatDoesNotApplyIsSkipped() {
        Kernel doubled = new Kernel() {
            @Override
            public double f(Point p, Shape v) {
                return 2 * p.load() * v.value();
            }
        };
        List<DynamicTest> tests = ContractTests.method(new NodalMethod(doubled)).toList();
        assertThatCode(named("sign", tests).getExecutable()::execute).doesNotThrowAnyException();
        assertThatThrownBy(named("rate", tests).getExecutable()::execute)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("rate: the H1 error");
        assertThatThrownBy(named("time", tests).getExecutable()::execute).isInstanceOf(TestAbortedException.class);
    }
}
