package org.obstaclefem.mesh.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.obstaclefem.mesh.Curve;
import org.obstaclefem.mesh.Domain;
import org.obstaclefem.mesh.Mesh;

class BoxTreeTest {
    private static final Mesh ELLIPSE = new Domain(Curve.ellipse(0, 0, 2, 1), List.of(), List.of()).mesh(0.15);

    private static boolean hasPointIn(int triangle, double left, double bottom, double size) {
        double[] p = new double[2];
        return IntStream.range(0, 24).anyMatch(i -> {
            ELLIPSE.pointOnSide(3 * triangle + i / 8, i % 8 / 8.0, p);
            return p[0] >= left && p[0] <= left + size && p[1] >= bottom && p[1] <= bottom + size;
        });
    }

    @Test
    void aSearchMissesNoTriangleAndVisitsFew() {
        BoxTree tree = new BoxTree(ELLIPSE);
        Random random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            double left = 4 * random.nextDouble() - 2;
            double bottom = 2 * random.nextDouble() - 1;
            double size = 0.2 * random.nextDouble();
            List<Integer> visited = new ArrayList<>();

            tree.forEachNear(left, bottom, left + size, bottom + size, visited::add);

            assertThat(visited).isSorted().hasSizeLessThan(ELLIPSE.triangleCount() / 8);
            assertThat(IntStream.range(0, ELLIPSE.triangleCount()).filter(t -> hasPointIn(t, left, bottom, size)))
                    .allMatch(visited::contains);
        }
    }
}
