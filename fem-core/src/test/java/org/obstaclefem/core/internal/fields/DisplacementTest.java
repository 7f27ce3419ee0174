package org.obstaclefem.core.internal.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.data.Bounds;
import org.obstaclefem.core.internal.assembly.Layout;
import org.obstaclefem.core.internal.assembly.Setting;
import org.obstaclefem.core.space.Space;
import org.obstaclefem.mesh.Mesh;

class DisplacementTest {
    private static final Mesh STRIP = Mesh.rectangle(0, 0, 6, 1, 6, 1);

    private static Displacement displacement(Mesh mesh, byte[] contact) {
        Problem high = Problem.builder()
                .boundary(BoundaryCondition.value(ScalarFunction.constant(100)))
                .build();
        Setting setting = Setting.of(high, new Layout(new Space(mesh, Element.lagrange(1))));
        double[] unknowns = new double[setting.space().size()];
        Arrays.setAll(unknowns, mesh::x);
        return Displacement.of(setting, unknowns, new double[0], contact);
    }

    @Test
    void theOffsetRaisesTheValuesAndTheRangeButNotTheGradient() {
        Displacement u = displacement(STRIP, new byte[0]);
        Cell cell = new Cell(Problem.builder().build(), STRIP, 1, Quadrature.ofDegree(2));
        cell.moveTo(4);
        Field.Sampler sampler = u.on(cell);
        assertThat(new double[] {
                    sampler.value(1),
                    sampler.at(1).value(),
                    sampler.firstOrder(1).value()
                })
                .containsOnly(new double[] {100 + cell.x(1)}, within(1e-13));
        assertThat(sampler.at(1).dx()).isCloseTo(1, within(1e-14));
        assertThat(u.range(0, STRIP.triangleCount())).contains(new Bounds(100, 106, false));
        assertThat(u.isContinuous()).isTrue();
    }

    @Test
    void deepContactLeavesOutEveryTriangleThatTouchesAnotherState() {
        byte[] contact = new byte[STRIP.triangleCount()];
        for (int t = 0; t < contact.length; t++) {
            contact[t] = (byte) (STRIP.bounds(t, t + 1)[0] < 3 ? 1 : -1);
        }
        byte[] deep = displacement(STRIP, contact).deepContact(STRIP);
        for (int t = 0; t < contact.length; t++) {
            double left = STRIP.bounds(t, t + 1)[0];
            assertThat(deep[t]).isEqualTo(left == 2 || left == 3 ? 0 : contact[t]);
        }
    }
}
