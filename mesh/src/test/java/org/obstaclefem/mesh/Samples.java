package org.obstaclefem.mesh;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.obstaclefem.mesh.geometry.TriangleMap;

/** Small mesh files of the tests' own, all of one square cut into four triangles. */
final class Samples {
    static final String GMSH2 = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $PhysicalNames
            2
            1 7 "left side"
            2 9 "plate"
            $EndPhysicalNames
            $Nodes
            5
            1 0 0 0
            2 1 0 0
            3 1 1 0
            4 0 1 0
            5 0.4 0.5 0
            $EndNodes
            $Elements
            5
            1 1 2 7 1 4 1
            11 2 2 9 1 1 2 5
            12 2 2 9 1 2 3 5
            13 2 2 9 1 3 4 5
            14 2 2 9 1 4 1 5
            $EndElements
            """;

    /** With sparse tags, parametric coordinates, an unused node, and an entity in no group. */
    static final String GMSH4 = """
            $MeshFormat
            4.1 0 8
            $EndMeshFormat
            $PhysicalNames
            1
            1 7 "left side"
            $EndPhysicalNames
            $Entities
            0 2 1 0
            1 0 0 0 0 1 0 1 7 0
            2 0 0 0 1 0 0 0 0
            1 0 0 0 1 1 0 0 0
            $EndEntities
            $Nodes
            2 6 3 9000000000
            1 1 1 2
            70
            3
            0 0 2 0.0
            0 1 2 1.0
            2 1 1 4
            9000000000
            8
            55
            56
            1 0 2 1 0
            1 1 2 1 1
            0.4 0.5 2 0.4 0.5
            7 7 7 7 7
            $EndNodes
            $Elements
            3 6 1 6
            1 1 1 1
            1 70 3
            1 2 1 1
            2 70 9000000000
            2 1 2 4
            3 70 9000000000 55
            4 55 8 9000000000
            5 8 3 55
            6 70 3 55
            $EndElements
            """;

    private static final String VERTICES = "0 0 1\n1 0 1\n1 1 1\n0 1 1\n0.4 0.5 0\n";
    private static final String TRIANGLES = "1 2 5 0\n2 3 5 0\n3 4 5 0\n4 1 5 0\n";
    static final String FREEFEM = "5 4 1\n" + VERTICES + TRIANGLES + "4 1 7\n";
    static final String MEDIT = "MeshVersionFormatted 2\n# a comment\nDimension\n2\nVertices\n5\n" + VERTICES
            + "Corners\n1\n1\nEdges\n1\n4 1 7\nTriangles\n4\n" + TRIANGLES + "End\n";

    private Samples() {}

    static byte[] binaryGmsh2(ByteOrder order) {
        ByteBuffer out = ByteBuffer.allocate(1000).order(order);
        out.put(bytes("$MeshFormat\n2.2 1 8\n")).putInt(1).put(bytes("\n$EndMeshFormat\n$Nodes\n5\n"));
        double[] xy = {0, 0, 1, 0, 1, 1, 0, 1, 0.4, 0.5};
        for (int v = 0; v < 5; v++) {
            out.putInt(v + 1).putDouble(xy[2 * v]).putDouble(xy[2 * v + 1]).putDouble(0);
        }
        out.put(bytes("\n$EndNodes\n$Elements\n5\n"));
        IntStream.of(1, 1, 1, 1, 7, 4, 1, 2, 4, 0, 2, 1, 2, 5, 3, 2, 3, 5, 4, 3, 4, 5, 5, 4, 1, 5)
                .forEach(out::putInt);
        out.put(bytes("\n$EndElements\n"));
        return Arrays.copyOf(out.array(), out.position());
    }

    static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    static Mesh read(String content) {
        return read(bytes(content));
    }

    static Mesh read(byte[] content) {
        try {
            Path file = Files.write(Files.createTempFile("sample", ".msh"), content);
            try {
                return MeshFiles.read(file);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Mesh rewritten(Mesh mesh, int order) throws IOException {
        StringWriter text = new StringWriter();
        MeshFiles.writeGmsh(mesh, order, text);
        return read(text.toString());
    }

    /** The area under the maps of this order, by a collapsed Gauss rule. */
    static double curvedArea(Mesh mesh, int order) {
        TriangleMap map = new TriangleMap(mesh, order);
        double[] nodes = {0.2386191860831969, 0.6612093864662645, 0.932469514203152};
        double[] weights = {0.467913934572691, 0.3607615730481386, 0.1713244923791704};
        double[] gauss = IntStream.range(0, 6)
                .mapToDouble(i -> (1 + (i < 3 ? 1 : -1) * nodes[i % 3]) / 2)
                .toArray();
        double area = 0;
        for (int t = 0; t < mesh.triangleCount(); t++) {
            map.moveTo(t);
            for (int i = 0; i < 36; i++) {
                map.evaluate(gauss[i % 6] * (1 - gauss[i / 6]), gauss[i / 6]);
                area += map.determinant() * (1 - gauss[i / 6]) * weights[i % 3] * weights[i / 6 % 3] / 4;
            }
        }
        return area;
    }
}
