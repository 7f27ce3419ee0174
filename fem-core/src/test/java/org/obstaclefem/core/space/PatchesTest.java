package org.obstaclefem.core.space;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.obstaclefem.mesh.Mesh;

class PatchesTest {
    @Test
    void plainAdditionsAtVerticesCountSixTrianglesEverywhereOnATorus() {
        Mesh torus = Mesh.rectangle(0, 0, 1, 1, 5, 5)
                .withPeriodic("left", "right")
                .withPeriodic("top", "bottom")
                .refine(4);
        int[] triangles = new int[torus.distinctVertexCount()];

        new Patches(torus).forEach((from, to) -> {
            for (int side = 3 * from; side < 3 * to; side++) {
                triangles[torus.distinctVertex(torus.start(side))]++;
            }
        });

        assertThat(torus.triangleCount()).isGreaterThan(4 * Patches.SIZE);
        assertThat(triangles).containsOnly(6);
    }
}
