package org.obstaclefem.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.obstaclefem.nonlinear.Cases.QUIET;
import static org.obstaclefem.nonlinear.Cases.equation;
import static org.obstaclefem.nonlinear.Cases.errorH1;
import static org.obstaclefem.nonlinear.Cases.errorL2;
import static org.obstaclefem.nonlinear.Cases.f;
import static org.obstaclefem.nonlinear.Cases.levels;
import static org.obstaclefem.nonlinear.Cases.newton;
import static org.obstaclefem.nonlinear.Cases.outerSteps;
import static org.obstaclefem.nonlinear.Cases.rate;
import static org.obstaclefem.nonlinear.Cases.solvedBy;
import static org.obstaclefem.nonlinear.Cases.square;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Solution;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.problems.ProblemFile;

/** Problems with closed forms, and the errors that an independent implementation has measured on them. */
class PublishedProblemsTest {
    private static final String CAP = "if(r < 0.9, sqrt(1 - r^2), (1 - 0.9*r) / sqrt(0.19))";

    /** The p-Laplacian without load over the cap, which it touches up to r = 0.7. */
    private static Problem overCap(double p) {
        double m = (p - 2) / (p - 1);
        String u = "if(r < 0.7, %s, sqrt(0.51) - 0.49/sqrt(0.51) * ((r/0.7)^(%s) - 1) / (%s))".formatted(CAP, m, m);
        return solvedBy(u, equation("slope^(" + (p - 2) + ")", "0").lower(f(CAP)))
                .build();
    }

    @ParameterizedTest
    @CsvSource({
        "soap-film, 0, stabilized-p1-p0, 1.34e-1, 3.078761",
        "soap-film, 0, stabilized-p2-p0, 3.10e-2, 3.078761",
        "soap-film, 0, nitsche-p2, 2.62e-2, 3.078761",
        "cap, 3, stabilized-p2-p0, 2.74e-2, 4.225750",
        "cap, 1.5, stabilized-p1-p0, 1.40e-1, 4.354462",
        "p-laplace, 4, stabilized-p1-p0, 1.12e-1, 1.507964",
        "p-laplace, 4, nitsche-p2, 2.91e-2, 1.507964",
        "p-laplace, 1.5, stabilized-p2-p0, 2.21e-3, 1.101883"
    })
    void theErrorOn32By32CellsIsTheMeasuredOne(String name, double p, String method, double error, double force) {
        Problem problem = name.equals("cap")
                ? overCap(p)
                : ProblemFile.builtIn(name, p == 0 ? Map.of() : Map.of("p", String.valueOf(p)))
                        .problem();
        Solution solution = newton(method)
                .solve(problem, square(name.equals("p-laplace") ? 1 : 2, 8).refine(2), QUIET);
        assertThat(errorH1(solution)).isCloseTo(error, withinPercentage(5));
        assertThat(solution.integrals().contactForce()).isCloseTo(force, withinPercentage(0.5));
        assertThat(outerSteps(solution)).isBetween(2, 6);
    }

    /** From Bueler and Farrell. */
    @ParameterizedTest
    @ValueSource(doubles = {1.5, 4})
    void theRidgeTendsToItsHeight(double p) {
        Problem ridge = equation("slope^(" + (p - 2) + ")", "if(abs(x) < 1, 1, -1)")
                .lower(f("-0.2*abs(x)"))
                .boundary(BoundaryCondition.flux(f("0")))
                .boundary("left", BoundaryCondition.value(f("-0.6")))
                .boundary("right", BoundaryCondition.value(f("-0.6")))
                .build();
        double height = Math.pow(0.2, p) / p + 2 * ((p - 1) / p - 0.2);
        double[] errors = IntStream.of(24, 96)
                .mapToObj(cells ->
                        newton("nitsche-p2").solve(ridge, Mesh.rectangle(-3, 0, 3, 6.0 / cells, cells, 1), QUIET))
                .mapToDouble(solution -> Math.abs(solution.at(0, 0).u() - height))
                .toArray();
        assertThat(errors[1]).isLessThan(errors[0] / 4).isLessThan(1e-3);
    }

    /** u has a kink at the free boundary, which limits the rate in L² to 1.5. */
    @ParameterizedTest
    @ValueSource(strings = {"stabilized-p1-p0", "primal-p1"})
    void thePorousMediumConverges(String method) {
        String u = "if(r > 1, sqrt(max(0, 2.2*((r^2 - 1)/2 - ln(r)) - 0.8*((r^3 - 1)/3 - ln(r)))), 0)";
        Problem porous = solvedBy(u, equation("u", "-1 + 1.2*max(r - 1, 0)").lower(f("0")))
                .build();
        List<Solution> solutions = levels(method, porous, square(2, 8), 3);
        assertThat(errorL2(solutions.get(2))).isLessThan(0.02);
        assertThat(rate(errorL2(solutions.get(0)), errorL2(solutions.get(2))) / 2)
                .isGreaterThan(1.3);
        assertThat(solutions.get(2).integrals().contactForce()).isCloseTo(Math.PI, withinPercentage(1));
        assertThat(solutions.get(2).integrals().energy()).isNaN();
    }

    /** In metres and years u is 3e9 and κ is 3e-6 times the slope squared, so this needs a start of the right size. */
    @Test
    void theGlacierHasItsHeightInRealUnits() {
        ProblemFile glacier = ProblemFile.builtIn("glacier", Map.of());
        Solution solution = newton("nitsche-p2").solve(glacier.problem(), glacier.mesh(), QUIET);
        assertThat(Math.pow(solution.at(0, 0).u(), 3.0 / 8)).isCloseTo(3600, withinPercentage(0.5));
        assertThat(outerSteps(solution)).isLessThan(15);
    }
}
