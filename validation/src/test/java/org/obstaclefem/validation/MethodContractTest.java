package org.obstaclefem.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.obstaclefem.core.Alpha;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Kernel;
import org.obstaclefem.core.KernelMethod;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.MultiplierSpace;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.plugin.MethodFactory;
import org.obstaclefem.internal.contract.Cases;
import org.obstaclefem.internal.contract.Frame;
import org.obstaclefem.mesh.Mesh;

class MethodContractTest {
    static Set<String> methods() {
        return Runs.CATALOG.descriptions(MethodFactory.class).keySet();
    }

    @ParameterizedTest
    @MethodSource("methods")
    @ValueSource(strings = "nitsche-p2:data=interpolated")
    void everyMethodPasses(String name) {
        MethodContract.verify(Runs.CATALOG.method(name));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void noContactFullContactAndTwoTrianglesSolve(String name) {
        Method method = Runs.CATALOG.method(name);
        Mesh two = Mesh.rectangle(0, 0, 1, 1, 1, 1);
        assertThat(method.solve(
                                Problem.builder()
                                        .load((x, y) -> -1)
                                        .lower((x, y) -> -1)
                                        .build(),
                                two)
                        .integrals()
                        .contactArea())
                .isZero();
        assertThat(method.solve(Problem.builder().lower((x, y) -> 0).build(), two)
                        .integrals()
                        .energy())
                .isZero();
        Solution full = method.solve(
                Problem.builder()
                        .load((x, y) -> -3)
                        .lower((x, y) -> 1)
                        .boundary(BoundaryCondition.flux((x, y) -> 0))
                        .build(),
                two);
        assertThat(full.integrals().contactArea()).isCloseTo(1, within(1e-14));
        assertThat(full.integrals().contactForce()).isCloseTo(3, within(1e-7));
    }

    /** The stabilized kernel with the sign of one term turned. */
    private record Faulty(char block) implements Kernel {
        private double s(Point p, char where) {
            return where == block ? -p.s() : p.s();
        }

        @Override
        public double s(Triangle t) {
            return block == 's' ? 1e-3 * t.h() : Alpha.auto().s(t);
        }

        @Override
        public double a(Point p, Shape u, Shape v) {
            return p.coefficient() * u.dot(v) - s(p, 'a') * u.operator() * v.operator();
        }

        @Override
        public double b(Point p, double xi, Shape v) {
            return xi * (v.value() + s(p, 'b') * v.operator());
        }

        @Override
        public double c(Point p, double xi, double eta) {
            return s(p, 'c') * xi * eta;
        }

        @Override
        public double f(Point p, Shape v) {
            return p.load() * (v.value() + s(p, 'f') * v.operator());
        }

        @Override
        public double g(Point p, double obstacle, double xi) {
            return (obstacle - s(p, 'g') * p.load()) * xi;
        }
    }

    @ParameterizedTest
    @CsvSource({
        "a, consistency",
        "b, consistency in contact",
        "c, sign",
        "f, consistency",
        "g, consistency in contact",
        "s, invariance"
    })
    void aWrongSignOrScaleIsCaught(char block, String check) {
        Method faulty = new KernelMethod(Element.lagrange(2), MultiplierSpace.bernstein(0), new Faulty(block));
        assertThatThrownBy(() -> MethodContract.verify(faulty))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("  " + check + ": ");
    }

    @Test
    void theComplementarityCheckNoticesAMembraneInsideTheObstacle() {
        Mesh mesh = Cases.square();
        Field flat = Field.ofVertexValues(
                mesh, DoubleStream.generate(() -> 0.1).limit(mesh.vertexCount()).toArray());
        Solution other = new Solution(
                Frame.PLAIN.bump().problem(),
                mesh,
                1,
                Quadrature.ofDegree(2),
                flat,
                flat,
                new Solution.Effort(0, 0, 0, 0, 0));
        for (String name : List.of("mixed-p1", "primal-p1")) {
            assertThat(Runs.CATALOG.method(name).complementarityDefect(other).orElseThrow())
                    .isGreaterThan(1e-3);
        }
    }
}
