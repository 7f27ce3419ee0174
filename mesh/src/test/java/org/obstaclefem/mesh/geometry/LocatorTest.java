package org.obstaclefem.mesh.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obstaclefem.mesh.Curve;
import org.obstaclefem.mesh.Domain;
import org.obstaclefem.mesh.Mesh;

class LocatorTest {
    private static final Mesh RING =
            new Domain(new Curve.Circle(0, 0, 1), List.of(new Curve.Circle(0, 0, 0.3)), List.of()).mesh(0.3);

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void theImageOfAReferencePointIsFoundThere(int order) {
        Locator locator = new Locator(RING, order);
        TriangleMap map = new TriangleMap(RING, order);
        Random random = new Random(order);
        double[] found = new double[2];
        for (int triangle = 0; triangle < RING.triangleCount(); triangle++) {
            double s = random.nextDouble();
            double t = (1 - s) * random.nextDouble();
            map.moveTo(triangle);
            map.evaluate(s, t);
            assertThat(locator.find(map.x(), map.y(), found)).isEqualTo(triangle);
            assertThat(found).containsExactly(new double[] {s, t}, within(1e-9));
        }
    }

    @Test
    void aPointOfTheTrueCurveIsInsideAndOneBeyondItIsNot() {
        Locator locator = new Locator(RING, 1);
        double[] found = new double[2];
        for (double angle = 0; angle < 6; angle += 0.37) {
            assertThat(locator.locate(Math.cos(angle), Math.sin(angle), found)).isNotNegative();
            assertThat(locator.locate(1.05 * Math.cos(angle), 1.05 * Math.sin(angle), found))
                    .isNegative();
        }
        assertThatThrownBy(() -> locator.find(0, 0.1, found)).hasMessage("the point (0, 0.1) is outside the mesh");
    }
}
