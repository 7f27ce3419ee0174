package org.obstaclefem.adaptivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.notice.Notice;
import org.obstaclefem.mesh.Mesh;

class EstimateTest {
    private static final Estimate PLAIN = new Estimate(new double[] {9, 16}, Map.of("jump", 5.0));

    @Test
    void theErrorInTimeEntersTheTotalButNoIndicator() {
        Notice doubt = Notice.of(Notice.Kind.BOUND_NOT_GUARANTEED, "doubt");
        Estimate estimate = PLAIN.withNotice(doubt).withEnergyBounds(-1, 2).withTimeError(12);
        assertThat(estimate.total()).isEqualTo(13);
        assertThat(estimate.spaceTotal()).isEqualTo(5);
        assertThat(estimate.indicator(1)).isEqualTo(4);
        assertThat(estimate.parts()).containsExactly(Map.entry("jump", 5.0), Map.entry("time", 12.0));
        assertThat(estimate.notices()).containsExactly(doubt);
        assertThat(estimate.energyBounds()).contains(new Estimate.EnergyBounds(-1, 2));
        assertThat(estimate.requireFor(Mesh.rectangle(0, 0, 1, 1, 1, 1))).isSameAs(estimate);
    }

    @Test
    void aMalformedOneIsRefusedWithItsFault() {
        Map<String, Runnable> faults = Map.of(
                "-1 on triangle 1", () -> new Estimate(new double[] {4, -1}, Map.of()),
                "is NaN", () -> new Estimate(new double[] {Double.NaN}, Map.of()),
                "named 'total'", () -> new Estimate(new double[] {1}, Map.of("total", 0.1)),
                "Infinity for its part 'jump'", () -> new Estimate(new double[] {1}, Map.of("jump", 1 / 0.0)),
                "between 2 and 1", () -> PLAIN.withEnergyBounds(2, 1),
                "its part 'time'", () -> PLAIN.withTimeError(-1),
                "2 indicators for 8 triangles", () -> PLAIN.requireFor(Mesh.rectangle(0, 0, 1, 1, 2, 2)));
        faults.forEach((words, fault) -> assertThatThrownBy(fault::run)
                .isInstanceOf(SolveException.class)
                .hasMessageContaining(words));
    }
}
