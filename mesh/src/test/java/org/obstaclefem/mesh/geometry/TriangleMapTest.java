package org.obstaclefem.mesh.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.obstaclefem.mesh.Curve;
import org.obstaclefem.mesh.Domain;
import org.obstaclefem.mesh.Mesh;

class TriangleMapTest {
    private static final Mesh DISK = new Domain(new Curve.Circle(0, 0, 1), List.of(), List.of()).mesh(0.6);

    /** The point and the first derivatives. */
    private static double[] jet(TriangleMap map, double s, double t) {
        map.evaluate(s, t);
        return new double[] {map.x(), map.y(), map.xs(), map.ys(), map.xt(), map.yt()};
    }

    @Test
    void theDerivativesOfACurvedTriangleAreItsDifferenceQuotients() {
        TriangleMap map = new TriangleMap(DISK, 4);
        map.moveTo(DISK.boundarySides()[0] / 3);
        assertThat(map.isCurved()).isTrue();
        double step = 1e-5;
        double[] left = jet(map, 0.3 - step, 0.2);
        double[] right = jet(map, 0.3 + step, 0.2);
        double[] below = jet(map, 0.3, 0.2 - step);
        double[] above = jet(map, 0.3, 0.2 + step);
        double[] here = jet(map, 0.3, 0.2);
        double[] byS = {here[2], here[3], map.bendX(1, 0, 0), map.bendY(1, 0, 0), map.bendX(0, 1, 0), map.bendY(0, 1, 0)
        };
        double[] byT = {here[4], here[5], map.bendX(0, 1, 0), map.bendY(0, 1, 0), map.bendX(0, 0, 1), map.bendY(0, 0, 1)
        };
        for (int i = 0; i < here.length; i++) {
            assertThat(byS[i]).isCloseTo((right[i] - left[i]) / (2 * step), within(1e-8));
            assertThat(byT[i]).isCloseTo((above[i] - below[i]) / (2 * step), within(1e-8));
        }
    }

    @Test
    void theNearestPointOfAnEllipseAndItsReachAreKnown() {
        Foot foot = new Foot((s, out) -> {
            out[0] = 2 * Math.cos(s);
            out[1] = Math.sin(s);
        });
        Foot.Place place = foot.of(0, 1.25, 1).orElseThrow();
        assertThat(place.parameter()).isCloseTo(Math.PI / 2, within(1e-6));
        assertThat(place.distance()).isCloseTo(0.25, within(1e-9));
        assertThat(foot.of(9, 9, 1)).isEmpty();
        // The radius of curvature at the ends is b²/a.
        assertThat(foot.reach()).isCloseTo(0.5, within(0.01));
    }

    /** A coarse hole bends its triangles inwards, so the qualities reach from poor to perfect. */
    @Test
    void theShortCutToTheQualityAgreesWithItsSamples() {
        Mesh ring = new Domain(new Curve.Circle(0, 0, 1), List.of(new Curve.Circle(0.3, 0, 0.4)), List.of()).mesh(0.6);
        for (int order = 2; order <= 6; order++) {
            TriangleMap map = new TriangleMap(ring, order);
            for (int t = 0; t < ring.triangleCount(); t++) {
                map.moveTo(t);
                double quality = map.quality();
                assertThat(map.hasQualityAbove(quality - 1e-6)).isTrue();
                assertThat(map.hasQualityAbove(quality + 1e-6)).isFalse();
            }
        }
    }
}
