package org.obstaclefem.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.inject.Guice;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.obstaclefem.core.Alpha;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.ContactSolver;
import org.obstaclefem.core.ContactSystem;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Kernel;
import org.obstaclefem.core.KernelMethod;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.MultiplierSpace;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.StabilizedKernel;
import org.obstaclefem.core.discrete.Assembler;
import org.obstaclefem.core.discrete.LinearSolve;
import org.obstaclefem.core.element.FiniteElement;
import org.obstaclefem.core.form.EdgeForm;
import org.obstaclefem.core.form.TwoSided;
import org.obstaclefem.core.plugin.Plugin;
import org.obstaclefem.core.space.Space;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.problems.Formula;
import org.obstaclefem.problems.ProblemFile;
import org.obstaclefem.validation.study.Plan;
import org.obstaclefem.validation.study.Rates;
import org.obstaclefem.validation.study.Run;
import org.obstaclefem.validation.study.Study;
import org.obstaclefem.validation.study.Subject;

/** Methods of other shapes, on the public toolkit alone. */
class OpenMethodsTest {
    private static Run adapt(Method method, String problem, int levels) {
        return new Study(
                        Runs.CATALOG.with("own", method),
                        Subject.of(ProblemFile.load(problem)),
                        new Plan("own").levels(levels))
                .run()
                .get(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"disk", "torsion", "bearing"})
    void proximalP1IsTheMixedMethod(String problem) {
        Solution proximal = Runs.solve("proximal-p1", ProblemFile.load(problem), 0);
        Solution.Integrals mixed =
                Runs.solve("mixed-p1", ProblemFile.load(problem), 0).integrals();
        assertThat(proximal.integrals().energy()).isCloseTo(mixed.energy(), withinPercentage(1e-5));
        assertThat(proximal.integrals().contactForce()).isCloseTo(mixed.contactForce(), withinPercentage(1e-5));
        assertThat(proximal.integrals().contactArea()).isCloseTo(mixed.contactArea(), withinPercentage(1e-5));
        assertThat(proximal.counters().get("outerSteps")).isBetween(3, 40);
    }

    @ParameterizedTest
    @CsvSource({"crouzeix-raviart, 0.95, 0.13", "proximal-p2, 1.9, 0.01", "proximal-p3, 2.3, 0.002"})
    void theyReachTheirRatesOnCurvedMeshes(String method, double rate, double error) {
        Runs.assertConverges(
                Runs.uniform(method, ProblemFile.load("disk-conforming"), method.endsWith("p3") ? 3 : 4),
                rate,
                3.3,
                error);
    }

    /** Outside the groove u is zero, so it is no scale for a tolerance. The obstacle carries the whole load. */
    @ParameterizedTest
    @CsvSource({"0", "-exp(-(x - 0.503)^2/1e-6)"})
    void aPairWithoutStabilizationMayRestOnALevelObstacle(String obstacle) {
        ProblemFile file = Runs.file(
                "[mesh]\nrectangle = [0, 0, 1, 1]\ncells = [32, 32]\n[equation]\nload = -100\n[obstacle]\nlower = '"
                        + obstacle + "'");

        assertThat(Runs.solve("crouzeix-raviart", file, 0).integrals().contactForce())
                .isCloseTo(100, withinPercentage(0.5));
    }

    /** The total is the integral of the load, less the little that the boundary carries. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"100, 4; -x^4; 1; 0.2", "100, 4; -30*exp(-30*x); 1; 1", "33, 17; -100; if(x < 0.5, 1, 1e4); 100"})
    void aPairWithoutStabilizationSettlesWhereForcesDifferWidely(
            String cells, String load, String coefficient, double total) {
        ProblemFile file = Runs.file("[mesh]\nrectangle = [0, 0, 1, 1]\ncells = [" + cells + "]\n[equation]\nload = '"
                + load + "'\ncoefficient = '" + coefficient + "'\n[obstacle]\nlower = 0");

        assertThat(Runs.solve("crouzeix-raviart", file, 0).integrals().contactForce())
                .isCloseTo(total, withinPercentage(0.2));
    }

    /** On this grid the means of any u_h cancel in a checkerboard sum, and those of the obstacle do not. */
    @ParameterizedTest
    @ValueSource(strings = {"1", "1e-12"})
    void conditionsThatNoFunctionMeetsAreRefused(String scale) {
        ProblemFile file = Runs.file(
                "[parameters]\ng = '" + scale
                        + "*x*(1 - x)*y*(1 - y)*exp(3*x*y + x)'\n[mesh]\nrectangle = [0, 0, 1, 1]\ncells = [4, 4]\n[obstacle]\nlower = 'g'\nupper = 'g'");

        assertThatThrownBy(() -> Runs.solve("crouzeix-raviart", file, 0))
                .hasMessageContaining("no function of the element meets the contact conditions");
    }

    /** Equal obstacles clamp a square, so both press within the triangles along its rim. */
    @Test
    void theProximalForceMayChangeSignWithinATriangle() {
        ProblemFile file = Runs.file(
                "[parameters]\nd = 'max(abs(x - 0.5), abs(y - 0.5))'\n[mesh]\nrectangle = [0, 0, 1, 1]\ncells = [8, 8]\n[equation]\nload = 1\n[obstacle]\nlower = 'if(d <= 0.25, 0.1, -inf)'\nupper = 'if(d <= 0.25, 0.1, inf)'");

        assertThat(Runs.solve("proximal-p3", file, 0).integrals().contactForce())
                .isCloseTo(Runs.solve("mixed-p3", file, 0).integrals().contactForce(), withinPercentage(1e-3));
    }

    @Test
    void theEstimatorCountsTheJumpsOfANonconformingMethod() {
        Run run = Runs.uniform("crouzeix-raviart", ProblemFile.load("quartic"), 3);
        assertThat(Rates.fitted(run, step -> step.estimateOf("nonconformity"))).isBetween(0.9, 1.1);
        assertThat(run.last().estimateOf("nonconformity") / run.last().errorOf("h1"))
                .isBetween(0.1, 2.0);
    }

    @Test
    void pairsWithoutStabilizationOrWithASharedMultiplierNeedNoSolverOfTheirOwn() {
        Runs.assertConverges(
                adapt(
                        new KernelMethod(Element.lagrange(2), MultiplierSpace.bernstein(0), Kernel.mixed()),
                        "quartic",
                        3),
                1.5,
                2.1,
                0.02);
        Method shared = new KernelMethod(
                Element.lagrange(2), MultiplierSpace.of(Element.lagrange(1)), new StabilizedKernel(Alpha.auto()));
        Runs.assertConverges(adapt(shared, "quartic", 3), 1.5, 2.1, 0.02);
        MethodContract.verify(shared);
    }

    /** The interior penalty form, symmetric for the sign 1. */
    private record InteriorPenalty(int sign) implements EdgeForm {
        private static double penalty(Cell cell, int q) {
            return 40 * cell.coefficient(q) / cell.measure();
        }

        @Override
        public double interior(Cell cell, int q, TwoSided u, TwoSided v) {
            return penalty(cell, q) * u.jump() * v.jump() - u.meanFlux() * v.jump() - sign * v.meanFlux() * u.jump();
        }

        @Override
        public double boundary(Cell cell, int q, BoundaryCondition condition, Shape u, Shape v) {
            return u.value() * (penalty(cell, q) * v.value() - sign * cell.flux(q, v)) - cell.flux(q, u) * v.value();
        }

        @Override
        public double load(Cell cell, int q, BoundaryCondition condition, Shape v) {
            return cell.value(condition.data(), q) * (penalty(cell, q) * v.value() - sign * cell.flux(q, v));
        }
    }

    @Test
    void aDiscontinuousMethodIsAKernelWithEdgeTerms() {
        Kernel kernel = new Kernel() {
            @Override
            public Optional<EdgeForm> edges() {
                return Optional.of(new InteriorPenalty(1));
            }
        };
        Runs.assertConverges(
                adapt(
                        new KernelMethod(FiniteElement.discontinuous(2), MultiplierSpace.bernstein(0), kernel),
                        "quartic",
                        3),
                1.5,
                2.1,
                0.02);
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "-1, 0", "1, -60"})
    void formsAndALinearSolveMakeAMethodWhetherSymmetricOrDefiniteOrNot(int sign, double shift) {
        ScalarFunction u = Formula.parse("sin(2*x) * exp(y)");
        Problem problem = Problem.builder()
                .load((x, y) -> (3 + shift) * u.at(x, y))
                .boundary(BoundaryCondition.value(u))
                .exact(u)
                .build();
        ToDoubleFunction<Integer> error = cells -> {
            Space space = new Space(Mesh.rectangle(0, 0, 1, 1, cells, cells), FiniteElement.discontinuous(2));
            Assembler assembler = new Assembler(problem, space);
            CompRowMatrix a = Assembler.sum(
                    assembler.matrix((cell, q, w, v) -> cell.weak(q, w, v) + shift * w.value() * v.value()),
                    assembler.matrix(new InteriorPenalty(sign)));
            Vector f = assembler
                    .vector((cell, q, v) -> cell.load(q) * v.value())
                    .add(assembler.vector(new InteriorPenalty(sign)));
            Field field = space.field(new LinearSolve(space, SolveOptions.defaults())
                    .solve(a, f, assembler.fixed(), assembler.boundaryValues()));
            return Errors.of(assembler.solution(field, Field.zero(), new Solution.Effort(space.size(), 0, 1, 0, 0)))
                    .h1();
        };
        assertThat(error.applyAsDouble(10) / error.applyAsDouble(20)).isBetween(3.7, 4.4);
        assertThat(error.applyAsDouble(20)).isLessThan(2e-3);
    }

    @Test
    void takingANegligibleStepIsHarmlessAndAnUnusedKindIsRefused() {
        ContactSolver eager = system -> {
            for (boolean done = false; !done; ) {
                ContactSystem.Step step = system.newtonStep(0);
                step.take(1);
                done = step.isNegligible();
            }
        };
        assertThat(MethodContract.check(
                        Runs.CATALOG.method("mixed-p1"), SolveOptions.defaults().withSolver(eager)))
                .allMatch(MethodContract.Finding::passed);
        Plugin stray = new Plugin() {
            @Override
            protected void configure() {
                add(Method.class, "stray", "", Runs.CATALOG.method("mixed-p1"));
            }
        };
        assertThatThrownBy(() -> Guice.createInjector(stray)).hasMessageContaining("which nothing uses");
    }
}
