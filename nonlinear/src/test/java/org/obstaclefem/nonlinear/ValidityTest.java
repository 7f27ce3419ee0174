package org.obstaclefem.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.obstaclefem.nonlinear.Cases.FILM;
import static org.obstaclefem.nonlinear.Cases.QUIET;
import static org.obstaclefem.nonlinear.Cases.equation;
import static org.obstaclefem.nonlinear.Cases.f;
import static org.obstaclefem.nonlinear.Cases.newton;
import static org.obstaclefem.nonlinear.Cases.square;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.obstaclefem.InputException;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.mesh.Curve;
import org.obstaclefem.mesh.Domain;
import org.obstaclefem.mesh.Mesh;

class ValidityTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1/(1 + slope^2)      | 20          | gives a flux that falls as the slope grows, near (
        slope^-1.5           | 1           | at every slope
        (1 + slope^2)^(-1/2) | 6           | has no solution: the slope grows without bound near (
        1 - u                | 20          | ('1 - u') is negative near (
        1                    | sqrt(u) - 5 | ('sqrt(u) - 5') has no value near (
        1                    | ln(u)       | ('ln(u)') is -Infinity at (
        sqrt(-1 - slope)     | 1           | ('sqrt(-1 - slope)') is NaN at (
        """)
    void aLawThatMakesNoSenseIsRefusedWithThePlace(String coefficient, String load, String message) {
        assertThatThrownBy(() -> newton("stabilized-p1-p0")
                        .solve(equation(coefficient, load).build(), square(0.5, 4), QUIET))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aFluxMayFallAtSlopesThatDoNotOccur() {
        // The flux s/(1 + s²) is 0.4 at s = 1/2, and falls from s = 1 on.
        Problem problem = equation("1/(1 + slope^2)", "0")
                .boundary(BoundaryCondition.value(f("x/2")))
                .boundary("right", BoundaryCondition.flux(f("0.4")))
                .build();
        assertThat(newton("primal-p1")
                        .solve(problem, square(1, 3), QUIET)
                        .at(1, 0)
                        .u())
                .isCloseTo(0.5, within(1e-8));
    }

    /** A Bingham fluid in a channel flows as a plug where the stress 4|x| is below 1, at the speed 9/8. */
    @Test
    void aFluxThatJumpsAtRestIsNotTakenForOneWithALimit() {
        Problem channel = equation("1 + 1/slope", "4")
                .boundary("top", BoundaryCondition.flux(f("0")))
                .boundary("bottom", BoundaryCondition.flux(f("0")))
                .build();
        assertThat(newton("primal-p1")
                        .solve(channel, Mesh.rectangle(-1, 0, 1, 0.1, 32, 1), QUIET)
                        .at(0, 0)
                        .u())
                .isCloseTo(9.0 / 8, within(5e-3));
    }

    /** With κ = u^(m − 1), u^m / m solves Poisson's equation, whose solution is 0.0737 at the centre. */
    @ParameterizedTest
    @CsvSource({"primal-p1, 0.5, 3", "primal-p1, 0.3, 3", "stabilized-p2-p0, 0.5, 1"})
    void aCoefficientMayBeInfiniteAtTheBoundaryValue(String method, double m, int refinements) {
        Solution solution = newton(method)
                .solve(equation("u^" + (m - 1), "1").build(), square(0.5, 8).refine(refinements), QUIET);
        assertThat(solution.at(0, 0).u()).isCloseTo(Math.pow(m * 0.0737, 1 / m), withinPercentage(10));
        assertThat(solution.counters().get(Newton.OUTER_STEPS)).isLessThanOrEqualTo(12);
    }

    /** Bratu's problem has no solution beyond a factor of 6.81. */
    @Test
    void anIterationThatDivergesFailsWithItsLastResiduals() {
        assertThat(newton("nitsche-p2")
                        .solve(equation("1", "6*exp(u)").build(), square(0.5, 4), QUIET)
                        .at(0, 0)
                        .u())
                .isCloseTo(0.7971, within(2e-3));
        assertThatThrownBy(() ->
                        newton("nitsche-p2").solve(equation("1", "8*exp(u)").build(), square(0.5, 4), QUIET))
                .isInstanceOf(SolveException.class)
                .hasMessageContainingAll("did not converge", "residuals", "largest near");
    }

    /** A catenoid between circles of radius 1 and 2 is at most acosh 2 = 1.317 high. */
    @Test
    void aFilmThatCannotSpanItsWiresIsRefused() {
        assertThat(noticesOfFilm(1)).isEmpty();
        assertThat(noticesOfFilm(2)).singleElement().asString().contains("may have no solution");
        assertThatThrownBy(() -> noticesOfFilm(6))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("has no solution: u cannot reach its boundary value near (");
    }

    private static List<String> noticesOfFilm(double height) {
        Mesh ring = new Domain(new Curve.Circle(0, 0, 2), List.of(new Curve.Circle(0, 0, 1)), List.of()).mesh(0.2);
        Problem film = equation(FILM, "0")
                .boundary("hole1", BoundaryCondition.value(f("" + height)))
                .build();
        List<String> notices = new ArrayList<>();
        newton("primal-p1").solve(film, ring, QUIET.withWarnings(notices::add));
        return notices;
    }

    @Test
    void aRootMayBeUndershotBesideAnObstacle() {
        Problem.Builder deadCore = equation("1", "-40*sqrt(u)").boundary(BoundaryCondition.value(f("0.05")));
        Solution free = newton("nitsche-p2").solve(deadCore.build(), square(0.5, 8), QUIET);
        Solution held = newton("nitsche-p2").solve(deadCore.lower(f("0")).build(), square(0.5, 8), QUIET);
        assertThat(held.at(0, 0).u()).isCloseTo(0, within(1e-4));
        assertThat(free.integrals().integralU()).isCloseTo(held.integrals().integralU(), withinPercentage(1));
    }
}
