package org.obstaclefem.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.obstaclefem.adaptivity.AdaptiveLoop;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.mesh.Curve;
import org.obstaclefem.mesh.Domain;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.MeshFiles;
import org.obstaclefem.problems.ProblemFile;

/** Multigrid agrees with Cholesky, and two threads with one. */
class LinearSolversTest {
    private static final Path OUTSIDE = Path.of("../../shared/meshes");
    private static final Problem BOWL = Problem.builder()
            .load((x, y) -> -4)
            .lower((x, y) -> -0.1 - 0.02 * x)
            .build();

    private static Solution solve(
            String method,
            Problem problem,
            Mesh mesh,
            SolveOptions.LinearSolver linear,
            int threads,
            List<String> warnings) {
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            return CompletableFuture.supplyAsync(
                            () -> Runs.CATALOG
                                    .method(method)
                                    .solve(
                                            problem,
                                            mesh,
                                            SolveOptions.defaults()
                                                    .withLinearSolver(linear)
                                                    .withWarnings(warnings::add)),
                            pool)
                    .join();
        } finally {
            pool.shutdown();
        }
    }

    private static List<String> assertAgreement(String method, Problem problem, Mesh mesh, double percent) {
        List<String> warnings = new ArrayList<>();
        Solution.Integrals direct = solve(method, problem, mesh, SolveOptions.LinearSolver.CHOLESKY, 2, warnings)
                .integrals();
        Solution.Integrals iterative = solve(method, problem, mesh, SolveOptions.LinearSolver.MULTIGRID, 2, warnings)
                .integrals();
        assertThat(direct.contactArea()).isPositive();
        assertThat(iterative.integralU()).isCloseTo(direct.integralU(), withinPercentage(percent));
        if (problem.hasEnergy()) {
            assertThat(iterative.energy()).isCloseTo(direct.energy(), withinPercentage(percent));
        }
        assertThat(iterative.contactForce()).isCloseTo(direct.contactForce(), withinPercentage(percent));
        assertThat(solve(method, problem, mesh, SolveOptions.LinearSolver.MULTIGRID, 1, warnings)
                        .integrals())
                .isEqualTo(iterative);
        return warnings;
    }

    static Stream<String> methods() {
        return Stream.of("primal-p1", "stabilized-p1-p0", "mixed-p3", "nitsche-p2");
    }

    private static int refinements(String method, int forLinear) {
        return forLinear - (method.contains("p1") ? 0 : 1);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void whereKappaJumpsByAMillion(String method) {
        Problem problem = Problem.builder()
                .load((x, y) -> -4)
                .lower((x, y) -> -0.1 - 0.02 * x)
                .coefficient((x, y) -> Math.abs(x - 0.5) < 0.25 && Math.abs(y - 0.375) < 0.125 ? 1e6 : 1)
                .build();
        assertThat(assertAgreement(
                        method, problem, Mesh.rectangle(0, 0, 1, 1, 8, 8).refine(refinements(method, 3)), 1e-5))
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("methods")
    void onAMeshGradedByThirtySteps(String method) {
        Mesh mesh = Mesh.rectangle(0, 0, 1, 1, 6, 6);
        for (int step = 0; step < 30; step++) {
            BitSet marked = new BitSet();
            for (int t = 0; t < mesh.triangleCount(); t++) {
                marked.set(
                        t,
                        Math.hypot(mesh.x(mesh.vertex(t, 2)) - 0.3, mesh.y(mesh.vertex(t, 2)) - 0.4)
                                < 0.6 * Math.pow(0.71, step));
            }
            mesh = mesh.bisect(marked);
        }
        assertThat(assertAgreement(method, BOWL, mesh, 1e-6)).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("methods")
    void onAnUnstructuredMeshWithoutAHistory(String method) {
        Mesh mesh = new Domain(new Curve.Circle(0, 0, 0.6), List.of(), List.of())
                .mesh(method.contains("p1") ? 0.014 : 0.035);
        assertThat(assertAgreement(method, BOWL, mesh, 1e-6)).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("methods")
    void onSlivers(String method) {
        assumeTrue(Files.isDirectory(OUTSIDE));
        assertAgreement(
                method,
                BOWL,
                MeshFiles.read(OUTSIDE.resolve("triangle_box.3.node")).refine(refinements(method, 2)),
                1e-5);
    }

    @Test
    void aStalledIterationFallsBackToAFactorizationAndSaysSo() {

        assertThat(assertAgreement(
                        "mixed-p1",
                        Problem.builder()
                                .load((x, y) -> -40)
                                .lower((x, y) -> -0.1)
                                .velocity((x, y) -> 20_000 * (0.5 - y), (x, y) -> 20_000 * (x - 0.5))
                                .build(),
                        Mesh.rectangle(0, 0, 1, 1, 40, 40),
                        1e-4))
                .anyMatch(w -> w.contains("falling back to LU"));
    }

    @Test
    void multigridHoldsOnCellsStretchedAThousandfold() {
        Problem problem = Problem.builder()
                .load((x, y) -> -4)
                .lower((x, y) -> -0.02)
                .boundary(BoundaryCondition.flux((x, y) -> 0))
                .boundary("left", BoundaryCondition.value((x, y) -> 0))
                .boundary("right", BoundaryCondition.value((x, y) -> 0))
                .build();
        assertThat(assertAgreement(
                        "stabilized-p2-p0",
                        problem,
                        Mesh.rectangle(0, 0, 1, 1e-3, 2, 2).refine(4),
                        1e-4))
                .isEmpty();
    }

    @Test
    void onLargeMeshesTheAlgebraicErrorStaysFarBelowTheDiscretizationError() {
        ProblemFile ball = ProblemFile.load("ball");
        Mesh refined = ball.mesh().refine(4);
        // Without a history the stopping rule is the tight one.
        Solution tight = Runs.CATALOG
                .method("stabilized-p1-p0")
                .solve(ball.problem(), refined.withBoundary("all", (x, y) -> true));
        Solution nested = Runs.CATALOG.method("stabilized-p1-p0").solve(ball.problem(), refined);
        Errors loose = Errors.of(nested);
        assertThat(tight.effort().iterations()).isLessThanOrEqualTo(20);
        assertThat(loose.h1()).isCloseTo(Errors.of(tight).h1(), withinPercentage(0.01));
        assertThat(loose.l2()).isCloseTo(Errors.of(tight).l2(), withinPercentage(0.5));
        assertThat(loose.multiplier()).isCloseTo(Errors.of(tight).multiplier(), withinPercentage(0.1));
        assertThat(nested.integrals().contactForce())
                .isCloseTo(tight.integrals().contactForce(), withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"stabilized-p1-p0, 5, 0, 2", "stabilized-p1-p0, 5, 4, 3", "stabilized-p3-p1, 4, 0, 4"})
    void contactSettlesLocallySoThatLargeMeshesTakeFewWholeSteps(
            String name, int refinements, double speed, int steps) {
        Problem.Builder builder = Problem.builder()
                .load((x, y) -> 60 * (x - 0.5))
                .lower((x, y) -> -0.15 - 4 * ((x - 0.25) * (x - 0.25) + (y - 0.5) * (y - 0.5)))
                .upper((x, y) -> 0.2 + 4 * ((x - 0.75) * (x - 0.75) + (y - 0.5) * (y - 0.5)));
        Problem problem = (speed == 0 ? builder : builder.velocity((x, y) -> speed, (x, y) -> x)).build();
        Mesh mesh = Mesh.rectangle(0, 0, 1, 1, 14, 14).refine(refinements);
        Method method = Runs.CATALOG.method(name);
        Solution settled = method.solve(problem, mesh);
        // From a start on the same mesh the stopping rule is tight.
        Solution.Integrals tight = method.solve(
                        problem, mesh, SolveOptions.defaults().startingFrom(settled))
                .integrals();
        assertThat(settled.effort().iterations()).isLessThanOrEqualTo(steps);
        assertThat(settled.integrals().integralU()).isCloseTo(tight.integralU(), within(1e-7));
        assertThat(settled.integrals().contactArea()).isCloseTo(tight.contactArea(), within(2e-5));
    }

    @Test
    void everyOutsideMeshSolves() throws IOException {
        assumeTrue(Files.isDirectory(OUTSIDE));
        List<String> families = List.of("mixed-p2", "stabilized-p2-p0", "nitsche-p2");
        int large = 0;
        for (String line : Files.readAllLines(OUTSIDE.resolve("INDEX.tsv")).stream()
                .skip(1)
                .filter(l -> !l.contains("REFUSE"))
                .toList()) {
            Mesh mesh = MeshFiles.read(OUTSIDE.resolve(line.substring(0, line.indexOf('\t'))));
            Problem problem = Problem.builder()
                    .load((x, y) -> -1)
                    .lower((x, y) -> -0.001 * mesh.area())
                    .build();
            // On the large meshes the families take turns.
            for (String name : mesh.triangleCount() < 2000 ? families : List.of(families.get(large++ % 3))) {
                Method method = Runs.CATALOG.method(name);
                Solution solution = method.solve(problem, mesh);
                // The coarsest curved disk has 1.21 times the area of its straight triangles.
                assertThat(solution.integrals().contactForce())
                        .as(line)
                        .isBetween(1e-3 * mesh.area(), 1.21 * mesh.area());
                assertThat(method.complementarityDefect(solution).orElseThrow())
                        .as(line)
                        .isLessThan(1e-8);
            }
        }
    }

    @Test
    void highDegreeAndStiffInclusionsTakeFewSteps() {
        assertThat(Runs.solve("stabilized-p5-p3", ProblemFile.load("ball"), 0)
                        .effort()
                        .iterations())
                .isLessThanOrEqualTo(20);
        Problem inclusions = Problem.builder()
                .load((x, y) -> -10)
                .lower((x, y) -> -0.2 - 0.1 * (x - 0.5) * (x - 0.5) + 0.03 * y)
                .coefficient((x, y) ->
                        Math.sin(8 * Math.PI * x) > 0 && Math.sin(8 * Math.PI * y) > 0 && x > 0.2 && y > 0.2 ? 1e6 : 1)
                .build();
        assertThat(Runs.CATALOG
                        .method("stabilized-p1-p0")
                        .solve(inclusions, Mesh.rectangle(0, 0, 1, 1, 8, 8).refine(4))
                        .effort()
                        .iterations())
                .isLessThanOrEqualTo(20);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 6})
    void atHighDegreeOnCurvedMeshesTheDefaultIsAsGoodAsAnExactSolve(int degree) {
        ProblemFile disk = ProblemFile.load("disk-conforming");
        Method method = Runs.CATALOG.method("nitsche-p" + degree);
        Solution last = new AdaptiveLoop(method).maxDofs(36_000).solve(disk.problem(), disk.mesh());
        Solution exact = method.solve(
                disk.problem(),
                last.mesh(),
                SolveOptions.defaults()
                        .withLinearSolver(SolveOptions.LinearSolver.CHOLESKY)
                        .startingFrom(last));
        assertThat(Errors.of(last).h1())
                .isCloseTo(Errors.of(exact).h1(), withinPercentage(1))
                .isLessThan(degree == 6 ? 1e-7 : 1e-5);
    }
}
