package org.obstaclefem.core.discrete;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.obstaclefem.core.Alpha;
import org.obstaclefem.core.ContactSolver;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.Kernel;
import org.obstaclefem.core.KernelMethod;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.MultiplierSpace;
import org.obstaclefem.core.NodalMethod;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.StabilizedKernel;
import org.obstaclefem.mesh.Mesh;

class BoxProblemTest {
    private static final Mesh MESH = Mesh.rectangle(0, 0, 1, 1, 4, 4);
    private static final Problem BUMP = Problem.builder()
            .load((x, y) -> -2)
            .lower((x, y) -> 0.1 - 2 * (x - 0.45) * (x - 0.45) - 1.5 * (y - 0.55) * (y - 0.55))
            .velocity((x, y) -> 2, (x, y) -> -1)
            .build();

    /** Bounds on u; a diagonal C; blocks of C; a singular C; shared multipliers. */
    static Stream<Method> methods() {
        Kernel stabilized = new StabilizedKernel(Alpha.auto());
        return Stream.of(
                new NodalMethod(Kernel.mixed()),
                new KernelMethod(Element.lagrange(2), MultiplierSpace.bernstein(0), stabilized),
                new KernelMethod(Element.lagrange(2), MultiplierSpace.bernstein(1), stabilized),
                new KernelMethod(Element.lagrange(2), MultiplierSpace.bernstein(0), Kernel.mixed()),
                new KernelMethod(Element.lagrange(2), MultiplierSpace.of(Element.lagrange(1)), stabilized));
    }

    private static Solution solve(Method method, ContactSolver solver) {
        return method.solve(BUMP, MESH, SolveOptions.defaults().withSolver(solver));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void theResidualAndTheSolveAreThoseOfTheMatrix(Method method) {
        solve(method, system -> {
            BoxProblem box = new BoxProblem(system);
            Random random = new Random(3);
            int size = box.start().size();
            DenseVector theta = new DenseVector(size);
            DenseVector right = new DenseVector(random.doubles(size).toArray());
            IntStream.range(0, size)
                    .forEach(i -> theta.set(i, i % 4 == 3 ? Double.POSITIVE_INFINITY : (i % 4) * (i % 4) * 1e3));
            DenseVector step = box.solve(theta, right, 1e-12);
            Vector product = box.matrix().mult(step, new DenseVector(size));
            Vector change =
                    box.residual(box.start()).add(-1, box.residual(box.start().add(step)));
            for (int i = 0; i < size; i++) {
                assertThat(change.get(i)).isCloseTo(product.get(i), within(1e-8));
                if (i % 4 == 3 || box.lower().get(i) == box.upper().get(i)) {
                    assertThat(step.get(i)).isZero();
                } else {
                    assertThat(product.get(i) + theta.get(i) * step.get(i)).isCloseTo(right.get(i), within(1e-8));
                }
            }
            SolveOptions.defaults().solver().solve(system);
        });
    }

    /** The textbook active set method on the box: hold what a Jacobi step would take past its bound, and solve. */
    @ParameterizedTest
    @MethodSource("methods")
    void itsSolutionIsTheMethods(Method method) {
        Solution found = solve(method, system -> {
            BoxProblem box = new BoxProblem(system);
            DenseVector x = box.start();
            DenseVector lower = box.lower();
            do {
                DenseVector residual = box.residual(x);
                DenseVector theta = new DenseVector(x.size());
                for (int i = 0; i < x.size(); i++) {
                    if (x.get(i) + residual.get(i) / box.matrix().get(i, i) < lower.get(i)) {
                        x.set(i, lower.get(i));
                        theta.set(i, Double.POSITIVE_INFINITY);
                    }
                }
                x.add(box.solve(theta, box.residual(x), 1e-12));
            } while (!box.offer(x));
        });
        Solution.Integrals expected = method.solve(BUMP, MESH).integrals();
        assertThat(found.integrals().integralU()).isCloseTo(expected.integralU(), withinPercentage(1e-6));
        assertThat(found.integrals().contactForce()).isCloseTo(expected.contactForce(), withinPercentage(1e-6));
    }

    @Test
    void aSolverThatNeverSettlesMeetsTheLimitOfSteps() {
        ContactSolver restless = system -> {
            BoxProblem box = new BoxProblem(system);
            Vector x = box.start();
            while (!box.offer(x)) {
                x.add(12, box.scale());
            }
        };
        assertThatThrownBy(() -> solve(new NodalMethod(Kernel.mixed()), restless))
                .hasMessageContaining("did not converge");
    }
}
