package org.obstaclefem.core.internal.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.obstaclefem.core.Alpha;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.MultiplierSpace;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.StabilizedKernel;
import org.obstaclefem.core.element.Basis;
import org.obstaclefem.core.space.PolynomialSampler;
import org.obstaclefem.core.space.Space;
import org.obstaclefem.mesh.Curve;
import org.obstaclefem.mesh.Domain;
import org.obstaclefem.mesh.Mesh;

class ElementTest {
    private static final Problem PLAIN = Problem.builder().build();

    private static Cell triangle(double apexX, double apexY, int degree) {
        Cell cell = new Cell(PLAIN, mesh(apexX, apexY), 1, Quadrature.ofDegree(2 * degree));
        cell.moveTo(0);
        return cell;
    }

    private static Mesh mesh(double apexX, double apexY) {
        return Mesh.of(new double[] {0, 0, 1, 0, apexX, apexY}, new int[] {0, 1, 2});
    }

    @ParameterizedTest
    @CsvSource({
        "60, 2, 0.02083",
        "60, 3, 0.00875",
        "60, 4, 0.002748",
        "45, 2, 0.01042",
        "45, 3, 0.003354",
        "45, 4, 0.001219",
        "20, 2, 0.001762",
        "20, 3, 0.000435",
        "20, 4, 0.000167"
    })
    void inverseConstantsOfIsoscelesTriangles(double baseAngle, int degree, double expected) {
        double height = Math.tan(Math.toRadians(baseAngle)) / 2;
        TriangleData data = new TriangleData(PLAIN, triangle(0.5, height, degree), Element.lagrange(degree));
        assertThat(data.inverseConstant()).isCloseTo(expected, withinPercentage(0.3));
    }

    /** The coordinate x lies in the mapped space and has no Laplacian, which only the map's curvature makes true. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5})
    void theOperatorOnCurvedTrianglesIncludesTheMapsSecondDerivatives(int k) {
        Mesh mesh = new Domain(new Curve.Circle(0, 0, 1), List.of(), List.of()).mesh(0.8);
        Cell cell =
                new Cell(Problem.builder().coefficient((x, y) -> 3 + 2 * x).build(), mesh, k, Quadrature.ofDegree(4));
        Cell nodes = cell.with(Quadrature.nodes(k));
        Field.Sampler x =
                new PolynomialSampler(cell, Basis.of(Element.lagrange(k)), (t, out) -> Arrays.setAll(out, nodes::x));
        for (int side : mesh.boundarySides()) {
            cell.moveTo(side / 3);
            nodes.moveTo(side / 3);
            assertThat(cell.isStraight()).isFalse();
            for (int q = 0; q < cell.size(); q++) {
                assertThat(x.at(q).dx()).isCloseTo(1, within(1e-12));
                assertThat(x.at(q).operator()).isCloseTo(2, within(1e-8));
            }
        }
    }

    /** Eliminating a constant multiplier leaves −s ‖(I − Π)Δv‖², where the paper prints a plus. */
    @Test
    void theProjectedNitscheFormSubtractsItsLastTerm() {
        Formulation form = new Formulation(
                Element.lagrange(3),
                Optional.of(MultiplierSpace.bernstein(0)),
                new StabilizedKernel(Alpha.of(0.002)),
                false);
        Cell cell = triangle(0.4, 0.7, 3);
        LocalBlocks integrator = new LocalBlocks(
                form, Setting.of(PLAIN, new Layout(new Space(mesh(0.4, 0.7), form.element()))), new Findings());
        integrator.integrate(0);
        LocalMatrices blocks = integrator.matrices();
        Field.Sampler first = new PolynomialSampler(cell, Basis.of(form.element()), (t, out) -> out[0] = 1);
        ToDoubleFunction<ToDoubleFunction<Shape>> integral = f -> IntStream.range(0, cell.size())
                .mapToDouble(q -> cell.weight(q) * f.applyAsDouble(first.at(q)))
                .sum();
        double mean = integral.applyAsDouble(Shape::value) / cell.measure();
        double laplacian = integral.applyAsDouble(Shape::operator) / cell.measure();
        double rest = integral.applyAsDouble(v -> v.dot(v) + mean * mean / blocks.s + 2 * mean * laplacian);
        double last = blocks.s * integral.applyAsDouble(v -> Math.pow(v.operator() - laplacian, 2));
        assertThat(last).isGreaterThan(1e-3);
        assertThat(blocks.a[0] + blocks.b[0] * blocks.b[0] / blocks.c[0]).isCloseTo(rest - last, within(1e-12));
    }
}
