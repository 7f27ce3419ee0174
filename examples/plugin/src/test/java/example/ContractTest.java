package example;

import static org.obstaclefem.testkit.LevelsAssert.assertThatLevels;
import static org.obstaclefem.testkit.SolutionAssert.assertThatSolution;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.obstaclefem.core.ContactSolver;
import org.obstaclefem.core.plugin.Catalog;
import org.obstaclefem.testkit.ContractTests;
import org.obstaclefem.testkit.KnownProblem;

/** The test kit brings JUnit and AssertJ with it. */
class ContractTest {
    private static final Catalog CATALOG = Catalog.load();

    @TestFactory
    Stream<DynamicTest> theMethodsPassTheContract() {
        return Stream.of("area-p2-p0", "bubble-p1-p1", "enriched-edges", "skew-p2-p0")
                .map(CATALOG::method)
                .flatMap(ContractTests::method);
    }

    @TestFactory
    Stream<DynamicTest> theSolverPassesItsOwn() {
        return ContractTests.solver(CATALOG.get(ContactSolver.class, "pgs"));
    }

    @Test
    void theAreaKernelConvergesWithAFreeBoundary() {
        assertThatLevels(KnownProblem.contact().solveLevels(CATALOG.method("area-p2-p0"), 3))
                .haveH1RateBetween(1.5, 2.1)
                .endWithH1ErrorBelow(0.01);
    }

    @Test
    void itFindsTheForceUnderAPressedPolynomial() {
        assertThatSolution(KnownProblem.pressedPolynomial(2).solve(CATALOG.method("area-p2-p0")))
                .hasH1ErrorBelow(1e-9)
                .hasMultiplierCloseTo((x, y) -> 1, 1e-7);
    }
}
