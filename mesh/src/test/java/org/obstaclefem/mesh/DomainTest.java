package org.obstaclefem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.obstaclefem.InputException;
import org.obstaclefem.mesh.internal.topology.Measures;

class DomainTest {
    private static final Curve DISK = new Curve.Circle(0, 0, 2);

    @ParameterizedTest
    @CsvSource({"1, 0", "1e-6, 0", "1e6, 0", "1, 1e5"})
    void theMeshHasTheRequestedSizeAtAnyScale(double unit, double shift) {
        Mesh mesh = new Domain(
                        new Curve.Circle(shift, 0, 2 * unit),
                        List.of(),
                        List.of(new Curve.Circle(shift, 0, 0.8 * unit)))
                .mesh(0.1 * unit);
        assertThat(mesh.h()).isBetween(0.1 * unit, 0.145 * unit);
        assertThat((double) mesh.triangleCount())
                .isCloseTo(4 * Math.PI / (Math.sqrt(3) / 4 * 0.01), withinPercentage(8));
        assertThat(mesh.minAngle()).isGreaterThanOrEqualTo(25);
        assertThat(IntStream.range(0, mesh.triangleCount())
                                .filter(mesh.region("interface1"))
                                .count()
                        / (double) mesh.triangleCount())
                .isCloseTo(0.16, within(0.015));
    }

    @Property(tries = 250, seed = "5")
    void starShapedPolygonsGetGoodAnglesUnlessTheyHaveASharperCorner(@ForAll long seed) {
        Random random = new Random(seed);
        int corners = 4 + random.nextInt(14);
        double[] xy = new double[2 * corners];
        double area = 0;
        double sharpest = 180;
        for (int i = 0; i < corners; i++) {
            double angle = 2 * Math.PI * (i + 0.8 * random.nextDouble()) / corners;
            double radius = 0.3 + random.nextDouble();
            xy[2 * i] = radius * Math.cos(angle);
            xy[2 * i + 1] = radius * Math.sin(angle);
        }
        for (int i = 0; i < corners; i++) {
            area += Measures.cross(xy, 0, i, (i + 1) % corners) / 2;
            boolean convex = Measures.cross(xy, i, (i + 1) % corners, (i + corners - 1) % corners) > 0;
            sharpest = convex
                    ? Math.min(sharpest, Measures.angle(xy, i, (i + 1) % corners, (i + corners - 1) % corners))
                    : sharpest;
        }
        Domain domain = new Domain(new Curve.Polygon(xy), List.of(), List.of());
        double size = 0.08 + random.nextDouble();
        Mesh mesh = domain.mesh(size);
        assertThat(mesh.area()).isCloseTo(area, within(1e-12));
        assertThat(mesh.minAngle()).isGreaterThanOrEqualTo(sharpest >= 25 ? 25 : sharpest / 2);
        assertThat(mesh.h()).isLessThanOrEqualTo(1.45 * size);
        assertThat(domain.mesh(size).topology.xy).isEqualTo(mesh.topology.xy);
    }

    @Test
    void smallHolesAndNarrowGapsAreGraded() {
        Mesh mesh = new Domain(
                        DISK,
                        List.of(
                                new Curve.Circle(0, 0, 1e-4),
                                new Curve.Circle(0.3, 1.37, 0.597),
                                new Curve.Polygon(1.2, 0, 1.5, 0, 1.5, 0.02)),
                        List.of())
                .mesh(0.55);
        assertThat(mesh.minAngle()).isGreaterThanOrEqualTo(25);
        assertThat(mesh.boundaries()).containsOnlyKeys("outline", "hole1", "hole2", "hole3");
        assertThat(mesh.triangleCount()).isLessThan(3000);
    }

    @Test
    void badCurvesAreRefusedWithThePlace() {
        assertRefused(
                new Curve.Polygon(0, 0, 1, 1, 1, 0, 0, 1),
                List.of(),
                "outline crosses or touches itself at (0.5, 0.5)");
        assertRefused(new Curve.Polygon(0, 0, 1, 0, 2, 0), List.of(), "outline crosses or touches itself");
        assertRefused(DISK, List.of(new Curve.Circle(5, 0, 1)), "hole1, through (6, 0), lies outside the outline");
        assertRefused(DISK, List.of(new Curve.Circle(1, 0, 1)), "outline crosses or touches hole1 at (2, 0)");
        assertRefused(DISK, List.of(new Curve.Polygon(0, 0, 3, 0, 0, 1)), "crosses or touches");
        assertRefused(
                DISK,
                List.of(new Curve.Circle(0, 0, 1), new Curve.Circle(0, 0, 0.5)),
                "hole2, through (0.5, 0), lies inside hole1");
        assertThatThrownBy(() -> new Domain(DISK, List.of(), List.of()).mesh(1e-7))
                .hasMessageContaining("would need about");
    }

    private static void assertRefused(Curve outline, List<Curve> holes, String message) {
        assertThatThrownBy(() -> new Domain(outline, holes, List.of()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
