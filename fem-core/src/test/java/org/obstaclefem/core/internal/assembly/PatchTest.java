package org.obstaclefem.core.internal.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.obstaclefem.core.Alpha;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.Kernel;
import org.obstaclefem.core.KernelMethod;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.MultiplierSpace;
import org.obstaclefem.core.NodalMethod;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.StabilizedKernel;
import org.obstaclefem.core.element.FiniteElement;
import org.obstaclefem.core.element.Polynomial;
import org.obstaclefem.core.form.EdgeForm;
import org.obstaclefem.core.form.TwoSided;
import org.obstaclefem.internal.runs.Examples;
import org.obstaclefem.mesh.Mesh;

/** A solution that lies in the element's space must be found exactly, whatever terms the equation has. */
class PatchTest {
    static final FiniteElement NONCONFORMING = FiniteElement.of(
            1,
            0,
            1,
            Stream.of(Polynomial.L2, Polynomial.L0, Polynomial.L1)
                    .map(l -> l.times(-2).plus(1))
                    .toArray(Polynomial[]::new));

    private static final Mesh MESH = Examples.UNEVEN;
    private static final StabilizedKernel STABILIZED = new StabilizedKernel(Alpha.auto());

    /** Symmetric interior penalties. */
    private static final class Penalties implements Kernel, EdgeForm {
        @Override
        public double interior(Cell cell, int q, TwoSided u, TwoSided v) {
            return (200 / cell.measure() * u.jump() - u.meanFlux()) * v.jump() - v.meanFlux() * u.jump();
        }

        @Override
        public double boundary(Cell cell, int q, BoundaryCondition condition, Shape u, Shape v) {
            return condition.isFlux() ? 0 : u.value() * test(cell, q, v) - cell.flux(q, u) * v.value();
        }

        @Override
        public double load(Cell cell, int q, BoundaryCondition condition, Shape v) {
            return condition.isFlux() ? 0 : cell.value(condition.data(), q) * test(cell, q, v);
        }

        private static double test(Cell cell, int q, Shape v) {
            return 200 / cell.measure() * v.value() - cell.flux(q, v);
        }

        @Override
        public Optional<EdgeForm> edges() {
            return Optional.of(this);
        }

        @Override
        public boolean coversWholeEquation() {
            return true;
        }
    }

    static Stream<Method> methods() {
        Element quadratic = Element.lagrange(2);
        return Stream.of(
                new KernelMethod(quadratic, MultiplierSpace.bernstein(0), STABILIZED),
                new KernelMethod(Element.lagrange(4), MultiplierSpace.bernstein(2), STABILIZED),
                new KernelMethod(quadratic, MultiplierSpace.pointwise(), STABILIZED.withTheta(0)),
                new KernelMethod(Element.lagrange(3), MultiplierSpace.pointwise(), STABILIZED).withInterpolatedData(),
                new KernelMethod(quadratic.withBubbles(0), MultiplierSpace.bernstein(0), Kernel.mixed()),
                new KernelMethod(FiniteElement.discontinuous(2), MultiplierSpace.bernstein(0), new Penalties()));
    }

    private static void assertFinds(Solution solution, ScalarFunction u, double tolerance) {
        for (double[] point : new double[][] {{0.1, 0.8}, {0.45, 0.3}, {0.7, 0.55}, {0.97, 0.02}}) {
            assertThat(solution.at(point[0], point[1]).u()).isCloseTo(u.at(point[0], point[1]), within(tolerance));
        }
    }

    /** The whole equation, with the given forces in the domain and on the top, and a Robin boundary on the right. */
    private static Problem.Builder pressed(double level, double force, BoundaryCondition top) {
        ScalarFunction u = (x, y) -> level + Examples.quadratic(x, y);
        return Examples.wholeEquation()
                .load((x, y) -> Examples.strong(x, y) + (5 + x) * level + y + 1 - force)
                .boundary(BoundaryCondition.value(u))
                .boundary(
                        "right",
                        BoundaryCondition.flux((x, y) -> Examples.flux(x, y, 1, 0) + 2 * u.at(x, y))
                                .withTransfer(ScalarFunction.constant(2)))
                .boundary("top", top);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void theWholeEquationIsSolvedExactlyOnEitherObstacleAndAtAnyLevel(Method method) {
        BoundaryCondition top = BoundaryCondition.flux((x, y) -> Examples.flux(x, y, 0, 1));
        ScalarFunction raised = (x, y) -> 1000 + Examples.quadratic(x, y);
        Solution resting = method.solve(pressed(1000, 3, top).lower(raised).build(), MESH);
        assertFinds(resting, raised, 1e-7);
        assertThat(resting.integrals().contactForce()).isCloseTo(3, within(1e-5));
        Solution held = method.solve(
                pressed(0, -2, top)
                        .lower((x, y) -> -9)
                        .upper(Examples::quadratic)
                        .build(),
                MESH);
        assertFinds(held, Examples::quadratic, 1e-7);
        assertThat(held.at(0.3, 0.4).lambda()).isCloseTo(-2, within(1e-5));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void anObstacleOnABoundaryTakesTheForceThatTheFluxLeaves(Method method) {
        ScalarFunction raised = (x, y) -> 50 + Examples.quadratic(x, y);
        BoundaryCondition top = BoundaryCondition.flux((x, y) -> Examples.flux(x, y, 0, 1) - 1 - x)
                .withLower(raised);
        Solution solution = method.solve(pressed(50, 0, top).build(), MESH);
        assertFinds(solution, raised, 1e-7);
        assertThat(solution.integrals().contactForce()).isCloseTo(1.5, within(1e-6));
    }

    /** The flux u′ − F is constant, so u has a kink where F jumps. */
    @ParameterizedTest
    @MethodSource("methods")
    void aFlowMayJumpAlongEdges(Method method) {
        Problem problem = Problem.builder()
                .flow((x, y) -> x < 0.5 ? 3 : 1, Examples.ZERO)
                .boundary("top", BoundaryCondition.flux(Examples.ZERO))
                .boundary("bottom", BoundaryCondition.flux(Examples.ZERO))
                .build();
        assertFinds(method.solve(problem, MESH), (x, y) -> Math.min(x, 1 - x), 1e-9);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aSemidefiniteTensorAndANegativeReactionAreSolvedExactly(Method method) {
        Problem problem = oneWay().reaction(ScalarFunction.constant(-2))
                .load((x, y) -> -2 - 2 * Examples.quadratic(x, y))
                .boundary(BoundaryCondition.value(Examples::quadratic))
                .build();
        assertFinds(method.solve(problem, MESH), Examples::quadratic, 1e-8);
    }

    private static Problem.Builder oneWay() {
        return Problem.builder().coefficient(Examples.ONE, Examples.ZERO, Examples.ZERO, Examples.ZERO);
    }

    @Test
    void aNonconformingElementWithoutEdgeTermsIsRefusedASingularTensor() {
        Method method = new KernelMethod(NONCONFORMING, MultiplierSpace.bernstein(0), STABILIZED);
        assertThatThrownBy(() -> method.solve(oneWay().build(), MESH))
                .hasMessageContaining("does not cover a singular tensor");
    }

    /** Nothing but the obstacle holds u, so the obstacle's level is taken out of the unknowns. */
    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aFloatingPlateRestsOnAHighObstacleWithoutLosingDigits(int sign) {
        ScalarFunction level = ScalarFunction.constant(1e9);
        Problem.Builder plate =
                Problem.builder().load(ScalarFunction.constant(-sign)).boundary(BoundaryCondition.flux(Examples.ZERO));
        Problem problem = (sign > 0 ? plate.lower(level) : plate.upper(level)).build();
        Solution solution =
                new KernelMethod(Element.lagrange(2), MultiplierSpace.pointwise(), STABILIZED).solve(problem, MESH);
        assertThat(solution.at(0.3, 0.4).lambda()).isCloseTo(sign, within(1e-9));
        assertFinds(solution, level, 1e-6);
    }

    /** A kernel of the first release knows no flow, and gets it all the same. */
    @Test
    void aKernelThatSpellsTheEquationOutCoversAFlowButNoReaction() {
        Method method = new NodalMethod(new Kernel() {
            @Override
            public double a(Point p, Shape u, Shape v) {
                return p.coefficient() * u.dot(v);
            }
        });
        Problem.Builder problem = Problem.builder()
                .flow((x, y) -> x < 0.5 ? 1 : -1, Examples.ZERO)
                .boundary(BoundaryCondition.value((x, y) -> Math.min(x, 1 - x)));
        assertFinds(method.solve(problem.build(), MESH), (x, y) -> Math.min(x, 1 - x), 1e-10);
        assertThatThrownBy(() -> method.solve(problem.reaction(Examples.ONE).build(), MESH))
                .hasMessageContaining("does not cover reaction");
    }

    @Test
    void aKernelThatWronglyClaimsSymmetryIsRefused() {
        Method method = new NodalMethod(new Kernel() {
            @Override
            public double a(Point p, Shape u, Shape v) {
                return p.weak(u, v) + u.dx() * v.value();
            }
        });
        assertThatThrownBy(() -> method.solve(Problem.builder().build(), MESH))
                .hasMessageContaining("must return false from isSymmetric()");
    }
}
