package org.obstaclefem.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.obstaclefem.nonlinear.Cases.QUIET;
import static org.obstaclefem.nonlinear.Cases.equation;
import static org.obstaclefem.nonlinear.Cases.f;
import static org.obstaclefem.nonlinear.Cases.newton;
import static org.obstaclefem.nonlinear.Cases.solvedBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Problem;
import org.obstaclefem.mesh.Mesh;

class EnergyTest {
    /** On the unit square u = x, whose energy has a closed form for each law. */
    @ParameterizedTest
    @CsvSource({"slope^-0.7, 0.7692307692", "slope^4, 0.1666666667", "(1 + slope^2)^(-1/2), 0.4142135624", "3, 1.5"})
    void theEnergyOfAPlaneIsTheIntegralOfItsLaw(String coefficient, double stored) {
        Problem plane = solvedBy("x", equation(coefficient, "x^3 - u^3 + 2*x"))
                .reaction(f("2"))
                .flow(f("1"), f("5"))
                .build();
        double work = 1.0 / 5 - 1.0 / 20 + 2.0 / 3 + 1;
        assertThat(newton("nitsche-p2")
                        .solve(plane, Mesh.rectangle(0, 0, 1, 1, 2, 2), QUIET)
                        .integrals()
                        .energy())
                .isCloseTo(stored + 1.0 / 3 - work, within(1e-8));
    }

    @Test
    void aFluxInUDoesWork() {
        Problem plane = solvedBy("x", Problem.builder())
                .boundary("right", BoundaryCondition.flux(f("4 - u^3")).withTransfer(f("2")))
                .build();
        assertThat(newton("primal-p1")
                        .solve(plane, Mesh.rectangle(0, 0, 1, 1, 2, 2), QUIET)
                        .integrals()
                        .energy())
                .isCloseTo(0.5 + 1 - (4 - 0.25), within(1e-8));
    }

    @Test
    void lawsWithAKinkOrASingularityAreIntegrated() {
        assertThat(Energy.Antiderivative.of(s -> Math.abs(s - 0.3), 1)).isCloseTo(0.29, within(1e-7));
        assertThat(Energy.Antiderivative.of(s -> 1 + Math.sqrt(-s), -4)).isCloseTo(-4 - 16.0 / 3, within(1e-6));
        assertThat(Energy.Antiderivative.of(s -> 1 / s, 1)).isNaN();
    }
}
