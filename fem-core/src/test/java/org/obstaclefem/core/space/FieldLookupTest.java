package org.obstaclefem.core.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Shape;
import org.obstaclefem.internal.runs.Examples;

class FieldLookupTest {
    @Test
    void aPolynomialIsFoundWithItsGradientAnywhereInTheMeshAndNowhereFarOutside() {
        Field u = Examples.interpolant(Examples.UNEVEN, 3, Examples::quadratic);
        FieldLookup lookup =
                new FieldLookup(Examples.solution(Problem.builder().build(), Examples.UNEVEN, u, Field.zero()), u);
        Random random = new Random(2);
        for (int trial = 0; trial < 100; trial++) {
            double x = random.nextDouble(), y = random.nextDouble();
            Shape found = lookup.at(x, y).orElseThrow();
            assertThat(new double[] {found.value(), found.dx(), found.dy()})
                    .containsExactly(Arrays.copyOf(Examples.jet(x, y), 3), within(1e-12));
        }
        assertThat(lookup.in(lookup.triangle(), 2, 3).value()).isCloseTo(Examples.quadratic(2, 3), within(1e-9));
        assertThat(lookup.at(3, 3)).isEmpty();
    }
}
