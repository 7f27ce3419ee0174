package org.obstaclefem.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.obstaclefem.adaptivity.FreeBoundary;
import org.obstaclefem.adaptivity.Polyline;
import org.obstaclefem.problems.ProblemFile;
import org.obstaclefem.validation.study.Plan;
import org.obstaclefem.validation.study.Rates;
import org.obstaclefem.validation.study.Run;

class FreeBoundaryTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "primal-p1",
                "mixed-p1",
                "crouzeix-raviart",
                "nitsche-p1",
                "stabilized-p2-p0",
                "penalty-p2",
                "proximal-p1"
            })
    void theCurveIsFarBetterThanTheMeshSize(String method) {
        Run run = Runs.uniform(method, ProblemFile.load("disk"), 4);
        assertThat(Rates.fitted(run, step -> step.errorOf("hausdorff"))).isGreaterThan(1);
        assertThat(run.last().errorOf("hausdorff")).isLessThan(run.last().h() / 25);
        assertThat(run.last().freeBoundary().components()).isOne();
        assertThat(run.last().freeBoundary().area()).isCloseTo(Math.PI * 0.8294147 * 0.8294147, withinPercentage(0.6));
        assertThat(run.last().freeBoundary().length()).isCloseTo(2 * Math.PI * 0.8294147, withinPercentage(0.5));
    }

    /** Between the kinks of gridded heights the data ask for little force, although the ridges carry much. */
    @Test
    void overAnObstacleWithKinksTheCurveOutlinesTheContact() {
        ProblemFile terrain = ProblemFile.load("../examples/terrain.toml");
        double nodal = Runs.solve("primal-p1", terrain, 3).integrals().contactArea();
        FreeBoundary found = FreeBoundary.of(Runs.solve("stabilized-p2-p0", terrain, 1));
        assertThat(found.pieces()).hasSize(2);
        assertThat(found.area()).isCloseTo(nodal, withinPercentage(20));
    }

    @Test
    void bothObstaclesAndOpenPiecesAreTraced() {
        FreeBoundary found = FreeBoundary.of(Runs.solve(
                "mixed-p2",
                Runs.file(
                        "[mesh]\nrectangle = [-1, 0, 1, 1]\ncells = [32, 4]\n[equation]\nload = '32*sign(x)'\n[obstacle]\nlower = -0.25\nupper = 0.25\n[boundary]\nflux = 0\n[boundary.left]\nvalue = 0\n[boundary.right]\nvalue = 0"),
                1));
        assertThat(found.pieces()).hasSize(4).noneMatch(Polyline::isClosed);
        assertThat(found.pieces().stream()
                        .mapToDouble(line -> line.x(line.size() / 2))
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {-0.875, -0.125, 0.125, 0.875}, within(0.005));
        assertThat(found.area()).isCloseTo(1.5, within(0.02));
    }

    @ParameterizedTest
    @CsvSource({
        "ellipse, stabilized-p5-p3, 12000, 1e-6",
        "ellipse, stabilized-p6-p4, 25000, 1e-8",
        "ball, stabilized-p6-p4, 20000, 1e-7"
    })
    void fittingMakesHighDegreePay(String problem, String method, int dofs, double error) {
        Run run = Runs.run(
                ProblemFile.load(problem), new Plan(method).adaptive(dofs).fit(true));
        Runs.assertConverges(run, -10, -2.2, error);
        assertThat(run.last().errorOf("hausdorff")).isLessThan(1e-7);
        assertThat(run.warnings()).isEmpty();
    }

    @Test
    void twoPiecesAreFittedUnderAnUpperObstacleAndAVaryingKappa() {
        assertFitted("r^4 - 0.405*(x^2 - y^2) + 0.011", "4*x*r^2 - 0.81*x", "4*y*r^2 + 0.81*y", "16*r^2", 2);
    }

    @EnabledIfSystemProperty(named = "slow", matches = "true")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        r^4 - 0.405*(x^2 - y^2) - 0.019 | 4*x*r^2 - 0.81*x | 4*y*r^2 + 0.81*y | 16*r^2 | 1
        (r^2 - 0.09)*(r^2 - 0.49) | 4*x*r^2 - 1.16*x | 4*y*r^2 - 1.16*y | 16*r^2 - 2.32 | 2
        """)
    void soAreAWaistAndARing(String level, String dx, String dy, String laplacian, int pieces) {
        assertFitted(level, dx, dy, laplacian, pieces);
    }

    private static void assertFitted(String level, String dx, String dy, String laplacian, int pieces) {
        ProblemFile file = Runs.file("[parameters]\np = '" + level + "'\npx = '" + dx + "'\npy = '" + dy
                + "'\nq = 'max(p, 0)'\nk = '2 + 0.5*x'\n[mesh]\nrectangle = [-1, -1, 1, 1]\ncells = [8, 8]\n[equation]\ncoefficient = 'k'\nload = 'k*(2*(px^2 + py^2) + 2*q*("
                + laplacian + ")) + q*px'\n[obstacle]\nupper = 0\n[boundary]\nvalue = '-q^2'\n[exact]\nu = '-q^2'");
        Run fitted =
                Runs.run(file, new Plan("stabilized-p5-p3").adaptive(25_000).fit(true));
        assertThat(fitted.last().freeBoundary().components()).isEqualTo(pieces);
        assertThat(20 * fitted.last().errorOf("h1"))
                .isLessThan(
                        Runs.adaptive("stabilized-p5-p3", file, fitted.last().dofs())
                                .last()
                                .errorOf("h1"));
    }

    /** Its contact set is a rounded square, whose corners the first trace cuts off. */
    @Test
    void aMembraneOverAFlatSquareIsFitted() {
        ProblemFile file = Runs.file(
                "[mesh]\nrectangle = [-1, -1, 1, 1]\ncells = [8, 8]\n[equation]\nload = -3\n[obstacle]\nlower = -0.3");
        Run fitted =
                Runs.run(file, new Plan("stabilized-p4-p2").adaptive(12_000).fit(true));
        assertThat(fitted.warnings()).isEmpty();
        assertThat(10 * fitted.last().estimateOf("total"))
                .isLessThan(
                        Runs.adaptive("stabilized-p4-p2", file, fitted.last().dofs())
                                .last()
                                .estimateOf("total"));
    }

    @ParameterizedTest
    @CsvSource({"dam, ends on the boundary", "bearing, ends on the boundary", "lshape, degenerate"})
    void aPieceThatCannotBeFittedIsLeftAloneAndSaysWhy(String problem, String reason) {
        Run run = Runs.run(
                ProblemFile.load(problem),
                new Plan("stabilized-p2-p0").adaptive(5000).fit(true));
        assertThat(run.warnings()).anyMatch(warning -> warning.contains(reason));
        assertThat(run.last().estimateOf("total"))
                .isEqualTo(Runs.adaptive("stabilized-p2-p0", ProblemFile.load(problem), 5000)
                        .last()
                        .estimateOf("total"));
    }

    /** The first jump lies beside the free boundary, and the others cross it. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        if(x < 0.5, 1, 10) | -6 | 0.5
        if(x < 0, 1, 4) | -6 | 1
        1 | if(y > 0.25, -8, -4) | 1
        """)
    void edgesAlongWhichTheDataJumpStayWhereTheyAre(String coefficient, String load, double share) {
        ProblemFile file = Runs.file("[mesh]\nrectangle = [-1, -1, 1, 1]\ncells = [8, 8]\n[equation]\ncoefficient = '"
                + coefficient + "'\nload = '" + load + "'\n[obstacle]\nlower = '-0.1 - 0.8*r^2'");
        Run fitted = Runs.run(file, new Plan("stabilized-p4-p2").adaptive(6000).fit(true));
        assertThat(fitted.last().estimateOf("total"))
                .isLessThanOrEqualTo(share
                        * Runs.adaptive("stabilized-p4-p2", file, fitted.last().dofs())
                                .last()
                                .estimateOf("total"));
    }

    @Test
    void theGuaranteedBoundHoldsOnAFittedMesh() {
        Run run = Runs.run(
                ProblemFile.load("ellipse"),
                new Plan("stabilized-p4-p2").adaptive(8000).fit(true).estimators("guaranteed"));
        assertThat(run.steps())
                .allSatisfy(step -> assertThat(step.estimateOf("total")).isGreaterThan(step.errorOf("h1")));
        assertThat(run.last().estimateOf("total")).isLessThan(2e-5);
    }
}
