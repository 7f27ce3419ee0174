package org.obstaclefem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.obstaclefem.InputException;
import org.obstaclefem.mesh.Mesh;

class KernelMethodTest {
    private static final Mesh SQUARE = Mesh.rectangle(0, 0, 1, 1, 8, 8);
    private static final Problem BUMP = Problem.builder()
            .load((x, y) -> -3)
            .lower((x, y) -> 0.1 - 2 * (x - 0.5) * (x - 0.5) - 2 * (y - 0.4) * (y - 0.4))
            .build();
    private static final Method METHOD = stabilized(3, 1, Alpha.auto());

    private static Method stabilized(int k, int q, Alpha alpha) {
        return new KernelMethod(Element.lagrange(k), MultiplierSpace.bernstein(q), new StabilizedKernel(alpha));
    }

    @Test
    void theLineSearchAloneConvergesToTheSameSolution() {
        ContactSolver cautious = system -> {
            for (ContactSystem.Step step = system.newtonStep(0); !step.isNegligible(); step = system.newtonStep(0)) {
                assertThat(step.slope(0)).isCloseTo(-step.size() * step.size(), within(1e-6 * step.size()));
                double length = 1;
                while (step.slope(length) > 1e-6 * step.size() * step.size()) {
                    length *= 0.8;
                }
                step.take(length);
            }
        };
        double energy = METHOD.solve(BUMP, SQUARE, SolveOptions.defaults().withSolver(cautious))
                .integrals()
                .energy();
        assertThat(energy).isCloseTo(METHOD.solve(BUMP, SQUARE).integrals().energy(), withinPercentage(1e-7));
    }

    @Test
    void aSolverThatGivesUpOrNeverEndsFails() {
        ContactSolver lazy = system -> system.newtonStep(0).take(1);
        ContactSolver endless = system -> {
            while (!system.newtonStep(0).isNegligible()) {
                system.newtonStep(0).take(0);
            }
        };
        assertThatThrownBy(
                        () -> METHOD.solve(BUMP, SQUARE, SolveOptions.defaults().withSolver(lazy)))
                .isInstanceOf(SolveException.class)
                .hasMessageContaining("before it had converged");
        assertThatThrownBy(
                        () -> METHOD.solve(BUMP, SQUARE, SolveOptions.defaults().withSolver(endless)))
                .isInstanceOf(SolveException.class)
                .hasMessageContaining("did not converge");
    }

    @Test
    void aLargeAlphaWarnsAndAnIndefiniteMatrixFails() {
        List<String> warnings = new ArrayList<>();
        stabilized(2, 0, Alpha.of(0.0105))
                .solve(BUMP, SQUARE, SolveOptions.defaults().withWarnings(warnings::add));
        assertThat(warnings).singleElement().asString().contains("C_I = 0.01042");
        for (Mesh mesh : List.of(SQUARE, SQUARE.refine(3))) {
            assertThatThrownBy(() -> stabilized(2, 0, Alpha.of(0.1)).solve(BUMP, mesh))
                    .isInstanceOf(SolveException.class)
                    .hasMessageContainingAll("indefinite", "C_I = 0.01042");
        }
    }

    @Test
    void unusableKernelsAreNamed() {
        Kernel unsymmetric = new Kernel() {
            @Override
            public double a(Point p, Shape u, Shape v) {
                return u.dot(v) + u.dx() * v.value();
            }
        };
        assertThatThrownBy(() -> new KernelMethod(
                                Element.lagrange(1).withBubbles(0), MultiplierSpace.bernstein(0), unsymmetric)
                        .solve(BUMP, SQUARE))
                .hasMessageContaining("not symmetric");
        assertThatThrownBy(() -> new KernelMethod(Element.lagrange(2), MultiplierSpace.pointwise(), new Kernel() {})
                        .solve(BUMP, SQUARE))
                .hasMessageContaining("C is not positive definite");
    }

    @Test
    void impossibleProblemsAreRefusedWithThePlace() {
        assertRefused(
                Problem.builder().lower((x, y) -> x * y - 0.999),
                "the lower obstacle is above the boundary value at (1, 1)");
        assertRefused(
                Problem.builder().upper((x, y) -> 0.999 - x * y),
                "the boundary value is above the upper obstacle at (1, 1)");
        assertRefused(
                Problem.builder()
                        .lower((x, y) -> 40 * x * y * (1 - x) * (1 - y))
                        .upper((x, y) -> 1),
                "the lower obstacle is above the upper obstacle at (0.");
        assertRefused(Problem.builder().coefficient((x, y) -> x - 0.5), "expected a positive number");
        assertRefused(Problem.builder().load((x, y) -> Math.log(x - 0.5)), "the load is NaN at (0.");
        assertRefused(
                Problem.builder()
                        .boundary("left", BoundaryCondition.value((x, y) -> 0))
                        .boundary("4", BoundaryCondition.flux((x, y) -> 0)),
                "has two conditions");
        assertRefused(
                Problem.builder().boundary("lefft", BoundaryCondition.value((x, y) -> 0)), "did you mean 'left'?");
        assertRefused(
                Problem.builder()
                        .boundary(BoundaryCondition.flux((x, y) -> 0))
                        .load((x, y) -> 1)
                        .lower((x, y) -> 0),
                "there is no upper obstacle");
        assertRefused(
                Problem.builder()
                        .boundary(BoundaryCondition.flux((x, y) -> -0.25))
                        .load((x, y) -> 1)
                        .lower((x, y) -> 0),
                "add up to zero");
    }

    @Test
    void anObstacleAboveTheBoundaryByRoundingIsFine() {
        Solution solution = METHOD.solve(
                Problem.builder()
                        .lower((x, y) -> Math.sin(Math.PI * x) * Math.sin(Math.PI * y))
                        .build(),
                SQUARE);
        assertThat(solution.at(0.5, 0.5).u()).isCloseTo(1, within(1e-3));
        assertThatThrownBy(() -> solution.at(1.01, 0.5)).hasMessageContaining("outside the mesh");
    }

    @Test
    void aPartThatNoValueHoldsRestsOnTheObstacle() {
        Mesh two = Mesh.of(new double[] {0, 0, 1, 0, 0, 1, 2, 0, 3, 0, 2, 1}, new int[] {0, 1, 2, 3, 4, 5})
                .withBoundary("loose", (x, y) -> x > 1.5)
                .refine(2);
        Solution solution = METHOD.solve(
                Problem.builder()
                        .load((x, y) -> -2)
                        .lower((x, y) -> -5)
                        .boundary("loose", BoundaryCondition.flux((x, y) -> 0))
                        .build(),
                two);
        assertThat(solution.integrals().contactForce()).isCloseTo(1, within(1e-9));
        assertThat(solution.at(2.2, 0.2).u()).isCloseTo(-5, within(1e-9));
    }

    private static void assertRefused(Problem.Builder problem, String message) {
        assertThatThrownBy(() -> METHOD.solve(problem.build(), SQUARE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
