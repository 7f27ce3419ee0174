package org.obstaclefem.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.obstaclefem.nonlinear.Cases.QUIET;
import static org.obstaclefem.nonlinear.Cases.equation;
import static org.obstaclefem.nonlinear.Cases.f;
import static org.obstaclefem.nonlinear.Cases.newton;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.TimeStepping;
import org.obstaclefem.core.data.Timeline;
import org.obstaclefem.mesh.Mesh;

/** Laws with a pole, a steep growth or no derivative at rest, on a strip where u depends on x alone. */
class HardLawsTest {
    private static final Mesh STRIP = Mesh.rectangle(0, 0, 1, 0.1, 16, 1);

    private static Problem.Builder insulated(String coefficient, String load) {
        return equation(coefficient, load).boundary(BoundaryCondition.flux(f("0")));
    }

    @ParameterizedTest
    @CsvSource({
        "u/(0.01 + u), -0.01",
        "1/(1 + u)^2, -1",
        "tan(u - 1), -0.5707963268",
        "u/(x + u), -0.5",
        "sqrt(u), NaN",
        "sin(u)/u, NaN",
        "u/(1 + u^2), NaN",
        "exp(-400*u), NaN"
    })
    void aPoleIsToldFromAnEndAndFromAQuotientOfZeros(String law, double pole) {
        Poles poles = new Poles(f(law));

        assertThat(poles.between(0.5, 0, 1, 0.25)).isNaN();
        assertThat(poles.between(0.5, 0, 1, -3)).isCloseTo(pole, within(1e-9));
    }

    /** With u″ = f(u) and u ≈ 0 at the far end, the uptake is the root of 2∫f over the values of u. */
    @ParameterizedTest
    @CsvSource({"primal-p1, 0.01", "stabilized-p2-p0, 0.01", "primal-p1, 1e-5"})
    void anUptakeThatSaturatesLeavesUPositive(String method, double half) {
        Problem pellet = insulated("1", "-20*u/(" + half + " + u)")
                .boundary("left", BoundaryCondition.value(f("1")))
                .build();

        Solution solution = newton(method).solve(pellet, STRIP.refine(2), QUIET);

        assertThat(solution.at(1, 0).u()).isCloseTo(0, within(1e-7));
        double slope = (4 * solution.at(1.0 / 64, 0.05).u()
                        - solution.at(2.0 / 64, 0.05).u()
                        - 3)
                * 32;
        assertThat(-slope).isCloseTo(Math.sqrt(40 * (1 - half * Math.log1p(1 / half))), withinPercentage(0.5));
    }

    /** A membrane that is drawn to an electrode snaps through at a factor of 0.35. */
    @Test
    void aSolutionBeyondAPoleIsNotOffered() {
        Problem switched = insulated("1", "-2/(1 + u)^2")
                .boundary("left", BoundaryCondition.value(f("0")))
                .build();

        assertThatThrownBy(() -> newton("primal-p1").solve(switched, STRIP, QUIET))
                .hasMessageMatching(".*(has passed a pole|may have no solution).*");
    }

    /** exp(2u) is linear in x. */
    @Test
    void anExponentialCoefficientMayStartFarFromItsTypicalValue() {
        Problem soil = insulated("1e-5*exp(2*u)", "0")
                .boundary("left", BoundaryCondition.value(f("-4")))
                .boundary("right", BoundaryCondition.flux(f("2e-6")))
                .build();

        assertThat(newton("stabilized-p2-p0")
                        .solve(soil, STRIP, QUIET)
                        .at(1, 0.05)
                        .u())
                .isCloseTo(Math.log(Math.exp(-8) + 0.4) / 2, within(1e-3));
    }

    /** Each of these dies away long before the end. */
    @ParameterizedTest
    @CsvSource({"1, -sqrt(u), 1, 0", "1, -u/(0.001 + u), 1, -inf", "slope^-0.5, 0, cos(pi*x), -inf"})
    void uMayComeToRestAtZero(String coefficient, String load, String initial, String floor) {
        Problem problem = insulated(coefficient, load)
                .lower(f(floor))
                .time(new Timeline(3, 30, 1, f(initial)))
                .build();

        Solution end = new TimeStepping(newton("stabilized-p2-p0")).solve(problem, STRIP, QUIET);

        assertThat(end.at(0, 0).u()).isCloseTo(0, within(1e-9));
    }
}
