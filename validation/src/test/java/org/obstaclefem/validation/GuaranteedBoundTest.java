package org.obstaclefem.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.obstaclefem.adaptivity.Estimator;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.Solution;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.problems.ProblemFile;
import org.obstaclefem.validation.internal.errors.ErrorIntegrals;
import org.obstaclefem.validation.study.Plan;
import org.obstaclefem.validation.study.Run;

/** The property guaranteed.cases sets how many manufactured problems are tried. */
class GuaranteedBoundTest {
    private static final List<String> METHODS = List.of(
            "primal-p1",
            "crouzeix-raviart",
            "mixed-p1",
            "stabilized-p2-p0",
            "nitsche-p2",
            "penalty-p2",
            "mixed-p3",
            "nitsche-p4",
            "stabilized-p5-p3",
            "stabilized-p6-p4",
            "proximal-p2");

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("guaranteed.cases", 4 * METHODS.size()));
    }

    /** u is an obstacle plus max(c, 0)² for a circle's c, under any coefficient, reaction, boundary and domain. */
    private static ProblemFile manufactured(Random random) {
        boolean disk = random.nextInt(3) == 0;
        int sign = random.nextBoolean() ? 1 : -1;
        String boundary = disk
                ? ""
                : List.of(
                                "",
                                "[boundary.right]\nflux = 'across'",
                                "[boundary.right]\ntransfer = 3\nflux = 'across + 3*w'")
                        .get(random.nextInt(3));
        return Runs.file(String.format(
                Locale.ROOT,
                """
        [parameters]
        a = "x - %f"
        b = "y - %f"
        c = "max(a^2 + b^2 - %f, 0)"
        m = %f
        k = "1 + %f*x"
        skew = %f
        s = %d
        g = "s*m*sin(2*x + y)"
        w = "g + s*c^2"
        wx = "s*(2*m*cos(2*x + y) + 4*c*a)"
        wy = "s*(m*cos(2*x + y) + 4*c*b)"
        open = "s*(c > 0)"
        across = "k*wx + skew*wy"
        reaction = %d
        div = "(k - 1)/x*wx + k*(-4*g + open*(4*c + 8*a^2)) + 2*skew*(-2*g + open*8*a*b) + (-g + open*(4*c + 8*b^2))"
        [mesh]
        %s
        [equation]
        coefficient = [["k", "skew"], ["skew", 1]]
        reaction = "reaction"
        load = "reaction*w - div - s*if(c > 0, 0, %f)"
        [obstacle]
        %s = "g"
        %s = "g + 20*s"
        [boundary]
        value = "w"
        %s
        [exact]
        u = "w"
        """.replace("(k - 1)/x", "slope").replace("k = \"1 + %f*x\"", "slope = %f\nk = \"1 + slope*x\""),
                0.4 * random.nextDouble() - 0.2,
                0.4 * random.nextDouble() - 0.2,
                0.05 + 0.4 * random.nextDouble(),
                random.nextDouble(),
                0.5 * random.nextInt(2),
                0.3 * random.nextInt(2),
                sign,
                30 * random.nextInt(2),
                disk
                        ? "size = " + (0.25 + 0.5 * random.nextDouble()) + "\noutline = { circle = [0, 0, 1] }"
                        : "rectangle = [-1, -1, 1, 1]\ncells = [" + (1 + random.nextInt(8)) + ", "
                                + (1 + random.nextInt(8)) + "]",
                0.1 + 5 * random.nextDouble(),
                sign > 0 ? "lower" : "upper",
                sign > 0 ? "upper" : "lower",
                boundary));
    }

    /** With noise at the vertices, and a force that is too large or too small. */
    private static Solution spoilt(Solution solution, Random random) {
        Field noise = Field.ofVertexValues(
                solution.mesh(),
                random.doubles(solution.mesh().vertexCount(), -0.05, 0.05).toArray());
        double factor = 2 * random.nextDouble();
        return new Solution(
                solution.problem(),
                solution.mesh(),
                solution.geometryOrder(),
                solution.rule(),
                new Combination(solution.displacement(), noise, 1),
                new Combination(solution.multiplier(), solution.multiplier(), factor - 1),
                solution.effort());
    }

    private record Combination(Field first, Field second, double factor) implements Field {
        @Override
        public int degree() {
            return Math.max(first.degree(), second.degree());
        }

        @Override
        public Sampler on(Cell cell) {
            Sampler a = first.on(cell), b = second.on(cell);
            return q -> {
                Shape u = a.at(q), v = b.at(q);
                return new Shape()
                        .set(u.value() + factor * v.value(), u.dx() + factor * v.dx(), u.dy() + factor * v.dy(), 0);
            };
        }
    }

    private static double error(Solution solution) {
        return new ErrorIntegrals(solution).all().get("energyNorm");
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theBoundIsNeverBelowTheError(int seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Solution solution = Runs.solve(METHODS.get(seed % METHODS.size()), manufactured(random), 0);
        Solution tried = random.nextInt(3) == 0 ? spoilt(solution, random) : solution;
        assertThat(Estimator.guaranteed().estimate(tried).total() / error(tried))
                .isBetween(1.0, 100.0);
    }

    /** The exact solution is a roof with its ridge at x = 0.43. */
    @Test
    void aStripOfObstacleThatIsThinnerThanTheTrianglesKeepsItFinite() {
        ProblemFile file = Runs.file(
                "[mesh]\nrectangle = [0, 0, 1, 1]\ncells = [16, 16]\n[boundary.top]\nflux = 0\n[boundary.bottom]\nflux = 0\n[obstacle]\nlower = 'if(abs(x - 0.425) <= 0.005, x/0.43, -inf)'\n[exact]\nu = 'min(x/0.43, (1 - x)/0.57)'");

        var step = Runs.run(file, new Plan("stabilized-p2-p0").estimators("guaranteed"))
                .last();

        assertThat(step.estimateOf("total") / step.errorOf("energyNorm")).isBetween(1.0, 50.0);
    }

    @EnabledIfSystemProperty(named = "slow", matches = "true")
    @ParameterizedTest
    @CsvSource({"disk, stabilized-p1-p0, 1.5", "disk, mixed-p2, 1.7", "quartic, stabilized-p2-p0, 2"})
    void itIsSharpInFurtherCases(String problem, String method, double most) {
        itIsSharpAndAdaptsAsWellAsTheResidual(problem, method, most);
    }

    @ParameterizedTest
    @CsvSource({
        "disk, stabilized-p2-p0, 1.7",
        "disk, stabilized-p3-p1, 2",
        "disk, nitsche-p2, 2",
        "lshape, stabilized-p2-p0, 2"
    })
    void itIsSharpAndAdaptsAsWellAsTheResidual(String problem, String method, double most) {
        Run run = Runs.run(
                ProblemFile.load(problem), new Plan(method).adaptive(15_000).estimators("guaranteed"));
        assertThat(run.steps())
                .allSatisfy(step -> assertThat(step.estimateOf("total")).isGreaterThan(step.errorOf("h1")));
        assertThat(run.last().estimateOf("total") / run.last().errorOf("h1")).isLessThan(most);
        if (problem.equals("lshape")) {
            assertThat(run.steps())
                    .allSatisfy(step -> assertThat(-0.69148441738)
                            .isBetween(
                                    step.energyBounds().get(0),
                                    step.energyBounds().get(1)));
        }
        if (problem.equals("disk") && method.equals("stabilized-p2-p0")) {
            assertThat(run.last().errorOf("h1") * run.last().dofs()).isLessThan(61);
        }
    }

    @ParameterizedTest
    @CsvSource({"torsion, -0.4185", "bearing, -0.1806"})
    void theEnergyIsEnclosedToFiveDigits(String problem, double energy) {
        List<Double> bounds = Runs.run(
                        ProblemFile.load(problem),
                        new Plan("stabilized-p3-p1")
                                .adaptive(40_000)
                                .tolerance(5e-4)
                                .estimators("guaranteed"))
                .last()
                .energyBounds();
        assertThat(bounds.get(1) - bounds.get(0)).isBetween(0.0, 1e-6);
        assertThat(bounds.get(0)).isCloseTo(energy, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"primal-p1", "stabilized-p2-p0"})
    void anObstacleThatJumpsIsCovered(String method) {
        Run run = Runs.run(
                Runs.fault("punch", "far", "-inf"),
                new Plan(method).adaptive(8000).estimators("guaranteed"));
        assertThat(run.last().estimateOf("total")).isLessThan(0.06);
        // The exact energy is 0.04 π / ln(1/0.3); straight sides shrink the punch a little.
        assertThat(0.04 * Math.PI / Math.log(1 / 0.3))
                .isBetween(
                        run.last().energyBounds().get(0),
                        run.last().energyBounds().get(1) + 1e-4);
    }

    @Test
    void aMembraneWithoutBoundaryValuesIsCoveredAndOneWithAJumpInThemIsRefused() {
        Method method = Runs.CATALOG.method("stabilized-p2-p0");
        Problem floating = Problem.builder()
                .load((x, y) -> -2)
                .lower((x, y) -> -4 * (x - 0.5) * (x - 0.5))
                .boundary(BoundaryCondition.flux((x, y) -> 0))
                .exact((x, y) -> Math.abs(x - 0.5) < 0.1
                        ? -4 * (x - 0.5) * (x - 0.5)
                        : Math.pow(0.5 - Math.abs(x - 0.5), 2) - 0.2)
                .build();
        Solution solution = method.solve(floating, Mesh.rectangle(0, 0, 1, 1, 12, 12));
        assertThat(Estimator.guaranteed().estimate(solution).total() / error(solution))
                .isBetween(1.0, 3.0);
        Solution torn = method.solve(
                Problem.builder()
                        .boundary("top", BoundaryCondition.value((x, y) -> 1))
                        .build(),
                Mesh.rectangle(0, 0, 1, 1, 4, 4));
        assertThatThrownBy(() -> Estimator.guaranteed().estimate(torn))
                .hasMessageContaining("boundary values that jump");
    }

    /** On (−1, 1) × (0, 1), free at the top and the bottom unless it says otherwise. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        load = 'if(x < 0.01, -4, 0)' | 4.04*(x - 1) + if(x < 0.01, 2*(x - 0.01)^2, 0) | left | -10.826661333333
        load = '-6*max(0, -0.2 - x)' | 1.92*(x - 1) + max(0, -0.2 - x)^3 | left | -2.998272
        coefficient = 'if(x < 0.1, 1, 1.1)' | if(x < 0.1, x - 0.1, (x - 0.1)/1.1) | | 0.959090909091
        coefficient = 'if(abs(x - 0.437) < 0.001, 1e-4, 1)' | x + 9999*max(0, min(0.002, x - 0.436)) | | 10.999
        """)
    void dataMayJumpInsideTriangles(String equation, String u, String free, double energy) {
        ProblemFile file = Runs.file(
                "[parameters]\nw = '" + u + "'\n[mesh]\nrectangle = [-1, 0, 1, 1]\ncells = [8, 4]\n[equation]\n"
                        + equation + "\n[boundary]\nflux = 0\n[boundary.right]\nvalue = 'w'\n[exact]\nu = 'w'\n"
                        + (free == null ? "[boundary.left]\nvalue = 'w'" : ""));
        assertHolds(
                Runs.run(
                        file,
                        new Plan("stabilized-p3-p1").estimators("guaranteed").adaptive(6000)),
                energy);
    }

    @Test
    void aLoadMayJumpAlongACurve() {
        ProblemFile file = Runs.file(
                "[mesh]\nsize = 0.3\noutline = { circle = [0, 0, 1] }\n[equation]\nload = 'if(r < 0.3, 4, 0)'\n"
                        + "[exact]\nu = 'if(r < 0.3, 0.09 - r^2 - 0.18*ln(0.3), -0.18*ln(r))'");
        assertHolds(
                Runs.run(
                        file,
                        new Plan("stabilized-p3-p1").estimators("guaranteed").adaptive(13_000)),
                -Math.PI * (0.0081 - 0.0324 * Math.log(0.3)));
    }

    private static void assertHolds(Run run, double energy) {
        assertThat(run.steps())
                .allSatisfy(step -> assertThat(step.estimateOf("total")).isGreaterThan(step.errorOf("energyNorm")));
        assertThat(run.steps())
                .filteredOn(step -> step.energyBounds() != null)
                .isNotEmpty()
                .allSatisfy(step -> assertThat(energy)
                        .isBetween(
                                step.energyBounds().get(0), step.energyBounds().get(1)));
    }
}
