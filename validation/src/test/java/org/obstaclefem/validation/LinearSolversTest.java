package org.obstaclefem.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obstaclefem.adaptivity.AdaptiveLoop;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.MeshFiles;
import org.obstaclefem.problems.ProblemFile;

/** The default solver on the built-in problems and on other projects' meshes, judged by the true errors. */
class LinearSolversTest {
    private static final Path OUTSIDE = Path.of("../../shared/meshes");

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

    @ParameterizedTest
    @ValueSource(ints = {4, 6})
    void atHighDegreeOnCurvedMeshesTheDefaultIsAsGoodAsAnExactSolve(int degree) {
        assumeTrue(degree == 6 || Boolean.getBoolean("slow"));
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
