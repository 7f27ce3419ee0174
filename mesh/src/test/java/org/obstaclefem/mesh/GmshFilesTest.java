package org.obstaclefem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only Gmsh's formats have: groups that overlap, partitions, and periodic links. */
class GmshFilesTest {
    private static double area(Mesh mesh, String region) {
        return IntStream.range(0, mesh.triangleCount())
                .filter(mesh.region(region))
                .mapToDouble(t -> Mesh.of(mesh.topology.xy, Arrays.copyOfRange(mesh.topology.corners, 3 * t, 3 * t + 3))
                        .area())
                .sum();
    }

    @Test
    void aTriangleListedForTwoGroupsIsInBothAfterRefiningAndWriting() throws IOException {
        Mesh listed = Samples.read(Samples.GMSH2.replace("$Elements\n5\n", "$Elements\n6\n15 2 2 8 1 2 5 1\n"));
        for (Mesh mesh : List.of(listed, Samples.rewritten(listed.refine(1), 1))) {
            assertThat(mesh.regionNames()).containsExactly("8", "plate");
            assertThat(area(mesh, "8")).isCloseTo(0.25, within(1e-15));
            assertThat(area(mesh, "plate")).isCloseTo(1, within(1e-15));
        }
    }

    @Test
    void aNamedEdgeInsideHasTwoSidesAndCannotBePeriodic() {
        Mesh mesh = Samples.read(Samples.GMSH2.replace("$Elements\n5\n", "$Elements\n6\n2 1 2 6 1 5 1\n"));
        assertThat(mesh.boundaries()).containsEntry("6", 1);
        assertThat(mesh.refine(1).sides("6")).hasSize(4);
        assertThatThrownBy(() -> mesh.withPeriodic("left side", "6"))
                .hasMessageContaining("of '6' is inside the domain");
    }

    @Test
    void aLineThatIsNoEdgeDrawsAWarning() {
        Mesh mesh = Samples.read(Samples.GMSH2.replace("$Elements\n5\n", "$Elements\n6\n2 1 2 6 1 1 3\n"));
        assertThat(mesh.warnings()).singleElement().asString().contains("number 2", "edges of no triangle");
    }

    @Test
    void aCutBetweenPartitionsIsNoBoundary() {
        String partitioned = Samples.GMSH4.replace("$Nodes\n", """
                $PartitionedEntities
                2
                0
                0 1 0 0
                2 2 1 2 1 2 0 0 0 1 1 0 1 9 0
                $EndPartitionedEntities
                $Nodes
                """);
        assertThat(Samples.read(partitioned).boundaries()).containsOnlyKeys("left side");
    }

    /** The unit square as two triangles in format 4.1, with two translations. */
    private static byte[] binaryTorus(ByteOrder order) {
        ByteBuffer out = ByteBuffer.allocate(2000).order(order);
        out.put(Samples.bytes("$MeshFormat\n4.1 1 8\n")).putInt(1).put(Samples.bytes("\n$EndMeshFormat\n$Nodes\n"));
        LongStream.of(1, 4, 1, 4).forEach(out::putLong);
        IntStream.of(2, 1, 0).forEach(out::putInt);
        LongStream.of(4, 1, 2, 3, 4).forEach(out::putLong);
        DoubleStream.of(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0).forEach(out::putDouble);
        out.put(Samples.bytes("\n$EndNodes\n$Elements\n"));
        LongStream.of(1, 2, 1, 2).forEach(out::putLong);
        IntStream.of(2, 1, 2).forEach(out::putInt);
        LongStream.of(2, 1, 1, 2, 3, 2, 1, 3, 4).forEach(out::putLong);
        out.put(Samples.bytes("\n$EndElements\n$Periodic\n")).putLong(2);
        IntStream.of(1, 2, 4).forEach(out::putInt);
        out.putLong(16);
        DoubleStream.of(1, 0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1).forEach(out::putDouble);
        out.putLong(0);
        IntStream.of(1, 3, 1).forEach(out::putInt);
        LongStream.of(0, 2, 4, 1, 3, 2).forEach(out::putLong);
        out.put(Samples.bytes("\n$EndPeriodic\n"));
        return Arrays.copyOf(out.array(), out.position());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBinaryFileDeclaresItsMotions(boolean bigEndian) {
        Mesh torus = Samples.read(binaryTorus(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN))
                .withBoundary("near", (x, y) -> x * y == 0)
                .withBoundary("far", (x, y) -> x * y > 0)
                .withPeriodic("near", "far");
        assertThat(torus.distinctVertexCount()).isOne();
    }

    @Test
    void aDamagedLinkIsRefusedWithItsLine() {
        assertThatThrownBy(() -> Samples.read(Samples.GMSH2 + "$Periodic\n1\n1 2 4\nAffine 1 0 0\n$EndPeriodic\n"))
                .hasMessageContainingAll(":29:", "an entry of a matrix");
    }
}
