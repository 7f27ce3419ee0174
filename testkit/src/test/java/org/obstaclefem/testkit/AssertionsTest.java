package org.obstaclefem.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.obstaclefem.testkit.LevelsAssert.assertThatLevels;
import static org.obstaclefem.testkit.SolutionAssert.assertThatSolution;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.obstaclefem.core.Alpha;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.Kernel;
import org.obstaclefem.core.KernelMethod;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.MultiplierSpace;
import org.obstaclefem.core.NodalMethod;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.StabilizedKernel;
import org.obstaclefem.core.data.Term;

/** Each assertion passes on a truth, and fails on a claim that is slightly off. */
class AssertionsTest {
    private static final Method LINEAR =
            new KernelMethod(Element.lagrange(1), MultiplierSpace.bernstein(0), new StabilizedKernel(Alpha.auto()));
    private static final ScalarFunction PLANE = (x, y) -> 0.5 + 0.4 * x + 0.5 * y;

    private static void assertFails(Runnable assertion, String message) {
        assertThatThrownBy(assertion::run).isInstanceOf(AssertionError.class).hasMessageContaining(message);
    }

    @Test
    void fieldsAreComparedPointByPoint() {
        SolutionAssert plane = assertThatSolution(
                        KnownProblem.pressedPolynomial(1).solve(LINEAR))
                .hasH1ErrorBelow(1e-10)
                .hasL2ErrorBelow(1e-10)
                .hasDisplacementCloseTo(PLANE, 1e-10)
                .hasMultiplierCloseTo((x, y) -> 1, 1e-8)
                .staysAbove((x, y) -> PLANE.at(x, y) - x, 0)
                .hasContactForceCloseTo(1, 1e-9);
        assertFails(() -> plane.hasDisplacementCloseTo((x, y) -> PLANE.at(x, y) + 1e-6 * x, 1e-7), "error of u");
        assertFails(() -> plane.hasMultiplierCloseTo((x, y) -> x < 0.9 ? 1 : Double.NaN, 1), "NaN");
        assertFails(() -> plane.staysAbove((x, y) -> 0.6, 0.01), "below the obstacle");
        assertFails(() -> plane.hasContactForceCloseTo(1.01, 1e-3), "contact force");
    }

    @Test
    void solutionsAgreeOnlyIfTheirFieldsDo() {
        Solution stabilized = KnownProblem.contact().solve(LINEAR);
        Solution nodal = KnownProblem.contact().solve(new NodalMethod(Kernel.mixed()));
        SolutionAssert found = assertThatSolution(nodal).agreesWith(stabilized, 0.05);
        assertFails(() -> found.agreesWith(stabilized, 1e-6), "difference of u");
        assertFails(() -> found.hasL2ErrorBelow(1e-3), "L2 error");
        assertThatThrownBy(
                        () -> found.agreesWith(KnownProblem.contact().refined(1).solve(LINEAR), 1))
                .hasMessageContaining("different meshes");
    }

    @Test
    void ratesAreThoseOfLinearElements() {
        List<Solution> levels = KnownProblem.contact().solveLevels(LINEAR, 3);
        LevelsAssert found = assertThatLevels(levels)
                .haveH1RateBetween(0.95, 1.05)
                .haveL2RateBetween(1.8, 2.2)
                .haveMultiplierRateBetween(1, 2)
                .endWithH1ErrorBelow(0.2)
                .takeAtMostSteps(6);
        assertThatSolution(levels.get(2)).hasContactForceCloseTo(KnownProblem.CONTACT_FORCE, 0.005);
        assertFails(() -> found.haveH1RateBetween(1.1, 2), "at the rate 0.9");
        assertFails(() -> found.haveL2RateBetween(1, 1.5), "L2 error");
        assertFails(() -> found.endWithH1ErrorBelow(0.1), "H1 error");
        assertFails(() -> found.takeAtMostSteps(0), "steps");
        assertThatThrownBy(() -> assertThatLevels(levels.subList(0, 1))).hasMessageContaining("two meshes");
    }

    @Test
    void theKnownProblemsHaveTheSolutionsThatTheyState() {
        for (KnownProblem known : List.of(KnownProblem.smooth(), KnownProblem.disk(), KnownProblem.periodic())) {
            assertThatLevels(known.refined(1).solveLevels(LINEAR, 2)).haveL2RateBetween(1.8, 2.2);
        }
        assertThatSolution(KnownProblem.pressedPolynomial(1, Term.TIME).solve(LINEAR))
                .hasDisplacementCloseTo((x, y) -> 1.3 * PLANE.at(x, y), 1e-10);
    }
}
