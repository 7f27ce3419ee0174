package org.obstaclefem.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obstaclefem.adaptivity.AdaptiveLoop;
import org.obstaclefem.adaptivity.Estimator;
import org.obstaclefem.adaptivity.FreeBoundary;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.TimeStepping;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.problems.ProblemFile;

/** Periodic problems from the file to the numbers, in every family. */
class PeriodicProblemsTest {
    private static final String TUBE = "\n[boundary.left]\nperiodic = 'right'\n";

    private static double quantity(ProblemFile file, String name, Solution solution) {
        return file.quantities().get(name).of(solution);
    }

    /** A torus that rests on a round bump, whose top is at (0, 0). The seams lie so many cells to its left and below it. */
    private static ProblemFile bump(int left, int below) {
        return Runs.file("""
            [parameters]
            a = "%d/6"
            b = "%d/6"
            [mesh]
            rectangle = ["-a", "-b", "2 - a", "2 - b"]
            cells = [12, 12]
            [equation]
            load = "-1 - 0.5*sin(pi*x + 1)"
            [obstacle]
            lower = "0.25*(cos(pi*x) + cos(pi*y))"
            [boundary.top]
            periodic = "bottom"
            """.formatted(left, below) + TUBE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mixed-p2",
                "stabilized-p1-p0",
                "stabilized-p3-p1",
                "nitsche-p2",
                "primal-p1",
                "proximal-p1",
                "crouzeix-raviart"
            })
    void nothingDependsOnWhereTheSeamsLie(String method) {
        Solution apart = Runs.solve(method, bump(6, 6), 1);
        Solution across = Runs.solve(method, bump(1, 0), 1);

        assertThat(apart.integrals().contactForce()).isCloseTo(4, within(1e-5));
        assertThat(across.integrals().integralU()).isCloseTo(apart.integrals().integralU(), within(1e-6));
        assertThat(across.at(1.51, 0.3).u()).isCloseTo(apart.at(-0.49, 0.3).u(), within(1e-6));
        assertThat(Estimator.residual().estimate(across).total())
                .isCloseTo(Estimator.residual().estimate(apart).total(), withinPercentage(0.01));
        FreeBoundary whole = FreeBoundary.of(apart);
        FreeBoundary cut = FreeBoundary.of(across);
        assertThat(cut.components()).isEqualTo(whole.components()).isOne();
        assertThat(cut.area()).isCloseTo(whole.area(), withinPercentage(0.01));
        assertThat(cut.length()).isCloseTo(whole.length(), withinPercentage(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mixed-p2", "stabilized-p2-p0", "nitsche-p2", "proximal-p2"})
    void aSmoothSolutionConvergesAtTheFullRateFromASingleCell(String method) {
        ProblemFile file = Runs.file("""
            [parameters]
            w = "sin(2*pi*x + 1)*sin(pi*y)"
            [mesh]
            rectangle = [0, 0, 1, 1]
            cells = [1, 1]
            [equation]
            load = "5*pi^2*w"
            [obstacle]
            lower = -3
            [exact]
            u = "w"
            """ + TUBE);
        double before = Errors.of(Runs.solve(method, file, 3)).h1();
        double after = Errors.of(Runs.solve(method, file, 4)).h1();
        assertThat(before / after).isBetween(3.8, 4.2);
        assertThat(after).isLessThan(0.032);
    }

    @Test
    void aPolynomialWithTheSymmetryOfAQuarterTurnIsReproduced() {
        ProblemFile file = Runs.file("""
            [parameters]
            w = "r^2 + x*y*(x^2 - y^2)"
            [mesh]
            rectangle = [0, 0, 1, 1]
            cells = [2, 2]
            [equation]
            load = -4
            [boundary]
            value = "w"
            [boundary.left]
            periodic = "bottom"
            [exact]
            u = "w"
            """);
        Solution solution = Runs.solve("nitsche-p4", file, 0);
        assertThat(Errors.of(solution).h1()).isLessThan(1e-10);
        assertThat(Estimator.residual().estimate(solution).total()).isLessThan(1e-9);
    }

    @Test
    void theBearingHasThePublishedSommerfeldNumberAndAngle() {
        ProblemFile file = ProblemFile.builtIn("bearing-periodic", Map.of("start", "2"));
        Solution solution = Runs.solve("stabilized-p2-p0", file, 0);
        double along = quantity(file, "Fc", solution);
        double across = quantity(file, "Fs", solution);
        assertThat(1 / (3 * Math.PI * Math.hypot(along, across))).isCloseTo(0.12145, withinPercentage(0.1));
        assertThat(Math.toDegrees(Math.atan2(across, -along))).isCloseTo(51.98, within(0.05));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "1"})
    void theEllipticalBearingHasTheForcesOfFiniteDifferences(String start) {
        ProblemFile file = Runs.fault("periodic-lemon", "start", start);
        Solution solution = Runs.solve("stabilized-p2-p0", file, 0);
        assertThat(quantity(file, "Fx", solution)).isCloseTo(-4737, withinPercentage(0.3));
        assertThat(quantity(file, "Fy", solution)).isCloseTo(-13693, withinPercentage(0.3));
    }

    @Test
    void multigridTakesNoMoreIterationsOnAFinerMesh() {
        ProblemFile file = bump(1, 0);
        Method method = Runs.CATALOG.method("stabilized-p1-p0");
        SolveOptions options = SolveOptions.defaults().withLinearSolver(SolveOptions.LinearSolver.MULTIGRID);
        double[] perStep = new double[2];
        for (int i = 0; i < 2; i++) {
            Solution solution = method.solve(file.problem(), file.mesh().refine(2 + i), options);
            perStep[i] = solution.counters().get(Solution.LINEAR_ITERATIONS)
                    / (double) solution.effort().iterations();
        }
        assertThat(perStep[1]).isBetween(1.0, 1.5 * perStep[0]).isLessThan(15);
    }

    @Test
    void aWaveLeavesOnTheRightAndComesBackOnTheLeft() {
        ProblemFile file = Runs.file("""
            [mesh]
            rectangle = [0, 0, 1, 0.1]
            cells = [16, 1]
            [equation]
            coefficient = 0.02
            velocity = [1, 0]
            [boundary.top]
            periodic = "bottom"
            [time]
            end = 0.5
            steps = 50
            initial = "sin(2*pi*x)"
            """ + TUBE);
        Solution last = new TimeStepping(Runs.CATALOG.method("stabilized-p2-p0")).solve(file.problem(), file.mesh());
        assertThat(last.at(0.25, 0.05).u()).isCloseTo(-Math.exp(-0.04 * Math.PI * Math.PI), within(0.005));
    }

    @Test
    void aMethodThatKnowsNoSeamsIsRefused() {
        Method inner = Runs.CATALOG.method("stabilized-p1-p0");
        Method older = new Method() {
            @Override
            public Solution solve(Problem problem, Mesh mesh, SolveOptions options) {
                return inner.solve(problem, mesh, options);
            }

            @Override
            public int degree() {
                return 1;
            }

            @Override
            public Set<Term> terms() {
                return Term.all();
            }
        };
        ProblemFile file = bump(0, 0);
        assertThatThrownBy(() -> new AdaptiveLoop(older).solve(file.problem(), file.mesh()))
                .hasMessageContaining("does not cover periodic boundaries");
    }
}
