package org.obstaclefem.core.internal.contact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import no.uib.cipr.matrix.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.ContactSolver;
import org.obstaclefem.core.DiscreteProblem;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.internal.solver.ActiveSetSolver;
import org.obstaclefem.core.internal.solver.NewtonSolver;
import org.obstaclefem.mesh.Mesh;

/** On tiny meshes, every kind of contact and both solvers give the one active set that meets all conditions. */
class EnumeratedContactTest {
    private static final int CASES = Integer.getInteger("contact.cases", 6);

    /** By turns: two obstacles, advection, and a floating membrane on either obstacle. */
    private static Problem problem(int seed, boolean twoSided) {
        Random random = new Random(seed);
        double tilt = 0.1 * random.nextGaussian(), wave = 2 + 3 * random.nextDouble(), push = seed % 2 == 0 ? -1 : 1;
        ScalarFunction obstacle = (x, y) -> push * (0.2 + 0.1 * Math.sin(wave * (x + y)) + tilt * (x - 0.5));
        Problem.Builder builder = Problem.builder().boundary(BoundaryCondition.flux((x, y) -> 0));
        builder.load((x, y) -> push * (seed % 3 == 2 ? 0.2 + 0.3 * x : 12 * (0.7 - x) + 3 * y));
        if (seed % 3 == 0 && twoSided) {
            builder.lower((x, y) -> -0.05 - 0.05 * y * y).upper((x, y) -> 0.04 + 0.05 * x * y);
        } else if (push < 0) {
            builder.lower(obstacle);
        } else {
            builder.upper(obstacle);
        }
        if (seed % 3 == 1) {
            builder.velocity((x, y) -> 1.5, (x, y) -> x);
        }
        return (seed % 3 == 2 ? builder : builder.reaction((x, y) -> 2)).build();
    }

    @ParameterizedTest
    @CsvSource({"NODAL, 2", "P1_P0, 3", "P2_P0, 2", "P3_P1, 1", "BUBBLE, 3", "POINTWISE, 1", "SINGULAR, 3", "SHARED, 2"
    })
    void solversFindIt(Pair pair, int cells) {
        Mesh mesh = Mesh.rectangle(0, 0, 1, 0.6, cells, 1);
        for (int seed = 0; seed < CASES; seed++) {
            Problem problem = problem(seed, pair != Pair.POINTWISE);
            DiscreteProblem matrices = pair.matrices(problem, mesh);
            Enumeration truth = Enumeration.of(matrices);
            assertThat(truth.lambda().norm(Vector.Norm.One))
                    .as("contact in case %d", seed)
                    .isGreaterThan(1e-3);
            Solution expected = matrices.solution(truth.u(), truth.lambda(), 0);
            for (ContactSolver solver : List.of(new NewtonSolver(), new ActiveSetSolver())) {
                Solution found = pair.solve(
                        problem,
                        mesh,
                        SolveOptions.defaults().withSolver(solver).withNotices(n -> {}));
                for (double x = 0.07; x < 1; x += 0.13) {
                    Solution.Values values = expected.at(x, 0.25);
                    assertThat(found.at(x, 0.25).u()).as("u in case %d", seed).isCloseTo(values.u(), within(1e-10));
                    assertThat(found.at(x, 0.25).lambda())
                            .as("λ in case %d", seed)
                            .isCloseTo(values.lambda(), within(1e-7));
                }
            }
        }
    }

    @Test
    void anObstacleOnTheBoundaryHasMultipliersOfItsOwn() {
        Problem problem = Problem.builder()
                .load((x, y) -> -8)
                .lower((x, y) -> -0.35)
                .boundary(BoundaryCondition.flux((x, y) -> 0))
                .boundary("left", BoundaryCondition.value((x, y) -> 0))
                .boundary("right", BoundaryCondition.flux((x, y) -> 0).withLower((x, y) -> -0.1 - 0.5 * y))
                .build();
        Mesh mesh = Mesh.rectangle(0, 0, 1, 1, 1, 2);
        DiscreteProblem matrices = Pair.P2_P0.matrices(problem, mesh);
        Enumeration truth = Enumeration.of(matrices);
        assertThat(Arrays.stream(truth.lambda().getData())
                        .skip(mesh.triangleCount())
                        .sum())
                .isPositive();
        Solution.Integrals expected =
                matrices.solution(truth.u(), truth.lambda(), 0).integrals();
        Solution.Integrals found = Pair.P2_P0.solve(problem, mesh).integrals();
        assertThat(found.integralU()).isCloseTo(expected.integralU(), within(1e-11));
        assertThat(found.contactForce()).isCloseTo(expected.contactForce(), within(1e-9));
    }

    /** u = 1 − x² − y² lies in the space, and rests on itself with the force 3. */
    @Test
    void eliminatedFunctionsAreRecovered() {
        ScalarFunction u = (x, y) -> 1 - x * x - y * y;
        Problem problem = Problem.builder()
                .load((x, y) -> 1)
                .lower(u)
                .boundary(BoundaryCondition.value(u))
                .build();
        Solution.Values found =
                Pair.P3_P1.solve(problem, Mesh.rectangle(0, 0, 1, 1, 2, 2)).at(0.6, 0.2);
        assertThat(found.u()).isCloseTo(0.6, within(1e-12));
        assertThat(found.lambda()).isCloseTo(3, within(1e-9));
    }
}
