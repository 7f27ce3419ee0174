package org.obstaclefem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Scanner;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.obstaclefem.mesh.internal.topology.Folds;
import org.obstaclefem.mesh.internal.topology.Measures;
import org.obstaclefem.mesh.internal.topology.Sides;

class RefinementTest {
    private static final Curve SQUARE = new Curve.Polygon(0, 0, 3, 0, 3, 2, 0, 2);

    private static Mesh refineRandomly(Mesh start, Random random, int steps) {
        Mesh mesh = start;
        for (int step = 0; step < steps; step++) {
            BitSet marked = new BitSet();
            int[] boundary = mesh.boundarySides();
            random.ints(1 + random.nextInt(12), 0, mesh.triangleCount()).forEach(marked::set);
            random.ints(4, 0, boundary.length).forEach(i -> marked.set(boundary[i] / 3));
            mesh = step == 3 && random.nextBoolean() ? mesh.refine(1) : mesh.bisect(marked);
        }
        return mesh;
    }

    private static double length(Mesh mesh, String name) {
        return Arrays.stream(mesh.sides(name))
                .mapToDouble(
                        side -> Math.sqrt(Measures.squaredLength(mesh.topology.xy, mesh.start(side), mesh.end(side))))
                .sum();
    }

    private static void assertConforming(Mesh mesh) {
        // A hanging node would leave sides without a twin inside the domain.
        assertThat(IntStream.range(0, 3 * mesh.triangleCount())
                        .filter(side -> mesh.twin(side) < 0)
                        .toArray())
                .isEqualTo(mesh.boundarySides());
        // Refinement derives the twins from the parents', and a search must find the same.
        assertThat(mesh.topology.twins()).isEqualTo(new Sides(mesh.topology.corners, mesh.vertexCount()).twins());
    }

    @Property(tries = 40, seed = "1")
    void anySequenceOfMarkingsKeepsConformityAreaNamesAndAngles(@ForAll long seed) {
        Mesh start = new Domain(SQUARE, List.of(new Curve.Polygon(1, 0.5, 2, 0.6, 1.4, 1.3)), List.of()).mesh(0.7);
        Mesh mesh = refineRandomly(start, new Random(seed), 14);
        assertConforming(mesh);
        assertThat(mesh.triangleCount()).isGreaterThan(start.triangleCount() + 14);
        assertThat(mesh.area()).isCloseTo(start.area(), within(1e-12));
        assertThat(length(mesh, "outline")).isCloseTo(10, within(1e-12));
        assertThat(length(mesh, "hole1")).isCloseTo(length(start, "hole1"), within(1e-12));
        assertThat(mesh.minAngle()).isGreaterThanOrEqualTo(start.minAngle() / 2);
    }

    @Property(tries = 30, seed = "2")
    void newVerticesLieOnTheCurveAndNoTriangleFolds(@ForAll long seed) {
        Random random = new Random(seed);
        double radius = 0.05 + 0.9 * random.nextDouble();
        Mesh mesh = refineRandomly(
                new Domain(SQUARE, List.of(new Curve.Circle(1.5, 1, radius)), List.of()).mesh(1), random, 10);
        assertConforming(mesh);
        for (int side : mesh.sides("hole1")) {
            assertThat(Math.hypot(mesh.x(mesh.start(side)) - 1.5, mesh.y(mesh.start(side)) - 1))
                    .isCloseTo(radius, within(1e-14));
        }
        assertThat(Folds.below(mesh.topology, 0)).isEmpty();
    }

    private static Mesh dented(double depth) {
        return Samples.read(
                "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n6\n1 0 0 0\n2 1 0 0\n3 0.5 1.2 0\n4 0.5 " + depth
                        + " 0\n5 0.75 0.6 0\n6 0.25 0.6 0\n$EndNodes\n$Elements\n1\n42 9 0 1 2 3 4 5 6\n$EndElements\n");
    }

    @Property(tries = 30, seed = "3")
    void aTriangleThatNearlyFoldsStillRefines(@ForAll long seed) {
        Mesh mesh = refineRandomly(dented(0.5), new Random(seed), 8);
        assertThat(Folds.below(mesh.topology, 0)).isEmpty();
        assertThat(Samples.curvedArea(mesh, 2)).isCloseTo(0.6 - 2.0 / 3 * 0.5, within(1e-12));
    }

    @Test
    void aFoldedTriangleFromAFileIsRefusedByNumber() {
        assertThatThrownBy(() -> dented(0.7)).hasMessageContaining("element 42", "folds over");
    }

    @Test
    void childrenKnowTheirPlaceInTheirParents() {
        Mesh mesh = refineRandomly(Mesh.rectangle(0, 0, 2, 1, 3, 2), new Random(5), 6);
        Ancestry ancestry = mesh.ancestry().orElseThrow();
        double[] point = new double[2];
        for (int side = 0; side < 3 * mesh.triangleCount(); side++) {
            int node = ancestry.node(side / 3, side % 3);
            ancestry.parent().pointOnSide(3 * ancestry.triangle(side / 3) + node % 3, node < 3 ? 0 : 0.5, point);
            assertThat(point).containsExactly(mesh.x(mesh.start(side)), mesh.y(mesh.start(side)));
        }
    }

    @Test
    void aCallersOwnCutsKeepNamesRegionsAndCurves() {
        Mesh disk = new Domain(new Curve.Circle(0, 0, 1), List.of(), List.of(new Curve.Circle(0, 0, 0.5))).mesh(0.4);
        Mesh mesh = disk.split(t -> new int[] {4, 2, 5, 0, 4, 5, 0, 3, 4, 1, 4, 3});
        assertConforming(mesh);
        assertThat(mesh.ancestry().orElseThrow().parent()).isSameAs(disk);
        assertThat(mesh.boundaries().get("outline"))
                .isEqualTo(2 * disk.boundaries().get("outline"));
        assertThat(Samples.curvedArea(mesh, 4)).isCloseTo(Math.PI, within(1e-8));
        for (int t = 0; t < mesh.triangleCount(); t++) {
            assertThat(mesh.region("interface1").test(t))
                    .isEqualTo(disk.region("interface1").test(t / 4));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "'', do not tile",
        "0 1, do not tile",
        "0 1 6, do not tile",
        "0 2 1, do not tile",
        "0 3 2, do not tile",
        "0 1 2 0 1 2, do not tile",
        "0 3 5 3 1 4 5 4 2, do not tile",
        "0 3 5 4 5 3 4 5 3 3 1 4 5 4 2, do not tile",
        "0 3 2 3 1 2, leaves a hanging node"
    })
    void childrenThatAreNoMeshAreRefused(String nodes, String message) {
        int[] children = new Scanner(nodes).tokens().mapToInt(Integer::parseInt).toArray();
        assertThatThrownBy(() -> Mesh.rectangle(0, 0, 1, 1, 1, 1).split(t -> t == 0 ? children : new int[] {0, 1, 2}))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"1, 2, 5e-3", "2, 4, 2e-7", "3, 4, 3e-8", "4, 6, 1e-11"})
    void theAreaOfADiskConvergesAtTheOrderOfTheMap(int order, int rate, double largest) {
        Mesh coarse = new Domain(new Curve.Circle(0, 0, 1), List.of(), List.of())
                .mesh(0.4)
                .refine(1);
        double before = Math.abs(Samples.curvedArea(coarse, order) - Math.PI);
        double after = Math.abs(Samples.curvedArea(coarse.refine(1), order) - Math.PI);
        assertThat(Math.log(before / after) / Math.log(2)).isCloseTo(rate, within(0.1));
        assertThat(after).isLessThan(largest * Math.PI);
    }

    @Test
    void secondOrderFilesGiveTheAreaToFourthOrderClockwiseOrNot() throws IOException {
        Mesh disk = new Domain(new Curve.Circle(0, 0, 1), List.of(), List.of()).mesh(0.4);
        for (String mirror : List.of("$1 $2 0", "$2 $1 0")) {
            double[] errors = new double[2];
            for (int level = 0; level < 2; level++) {
                StringWriter text = new StringWriter();
                MeshFiles.writeGmsh(disk.refine(level), 2, text);
                Mesh read = Samples.read(text.toString().replaceAll("(?m)^(\\S+\\.\\S+) (\\S+\\.\\S+) 0$", mirror));
                errors[level] = Math.PI - Samples.curvedArea(read, 2);
                assertThat(Samples.curvedArea(read.refine(2), 2)).isCloseTo(Math.PI - errors[level], within(1e-12));
            }
            assertThat(errors[0] / errors[1]).isCloseTo(16, within(0.3));
            assertThat(errors[1]).isBetween(0.0, 1e-5);
        }
    }

    @Test
    void aDeclaredCircleMustPassThroughTheVertices() throws IOException {
        Mesh straight = Samples.rewritten(new Domain(new Curve.Circle(0, 0, 1), List.of(), List.of()).mesh(0.4), 1);
        assertThat(Samples.curvedArea(straight.withCircle("outline", new Curve.Circle(0, 0, 1)), 4))
                .isCloseTo(Math.PI, within(1e-6));
        assertThatThrownBy(() -> straight.withCircle("outline", new Curve.Circle(0, 0, 1.1)))
                .hasMessageContaining("is not on the circle");
    }
}
