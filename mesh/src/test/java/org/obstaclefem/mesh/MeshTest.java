package org.obstaclefem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MeshTest {
    @Test
    void theNumberingDoesNotDependOnTheOrderOrOrientationOfTheInput() {
        Mesh mesh = new Domain(new Curve.Polygon(0, 0, 3, 0, 2, 2), List.of(), List.of()).mesh(0.1);
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, mesh.triangleCount()).boxed().toList());
        Collections.shuffle(order, new Random(1));
        int[] corners = order.stream()
                .flatMapToInt(t -> IntStream.of(mesh.vertex(t, 1), mesh.vertex(t, 0), mesh.vertex(t, 2)))
                .toArray();

        Mesh shuffled = Mesh.of(mesh.topology.xy, corners);

        assertThat(shuffled.topology.corners).isEqualTo(mesh.topology.corners);
        assertThat(shuffled.topology.xy).isEqualTo(mesh.topology.xy);
    }

    @Test
    void aRunOfTrianglesIsACompactPatch() {
        Mesh mesh = Mesh.rectangle(0, 0, 64, 64, 64, 64);
        assertThat(mesh.bounds()).containsExactly(0, 0, 64, 64);
        for (int from = 0; from < mesh.triangleCount(); from += 2048) {
            double[] box = mesh.bounds(from, from + 2048);
            assertThat(box[2] - box[0] + box[3] - box[1]).isEqualTo(64);
        }
    }

    @Test
    void whatIsNoMeshIsRefused() {
        Mesh square = Mesh.rectangle(0, 0, 1, 1, 1, 1);
        assertThatThrownBy(() -> Mesh.rectangle(1, 0, 0, 1, 2, 2))
                .hasMessageContaining("lower left to its upper right");
        assertThatThrownBy(() -> Mesh.rectangle(0, 0, 1, 1, 0, 2)).hasMessageContaining("one cell or more");
        assertThatThrownBy(() -> Mesh.grid(new double[] {0, 1}, new double[] {1, 1}))
                .hasMessageContaining("ascending");
        assertThatThrownBy(() -> Mesh.of(new double[3], new int[3])).hasMessageContaining("two coordinates");
        assertThatThrownBy(() -> square.refine(-1)).hasMessageContaining("0 or more");
        assertThatThrownBy(() -> square.bisect(BitSet.valueOf(new long[] {4}))).hasMessageContaining("only 2");
    }
}
