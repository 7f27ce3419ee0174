package org.obstaclefem.core.internal.contact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.obstaclefem.core.Alpha;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.MultiplierSpace;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.StabilizedKernel;
import org.obstaclefem.core.internal.assembly.Equations;
import org.obstaclefem.core.internal.assembly.Formulation;
import org.obstaclefem.core.internal.assembly.Layout;
import org.obstaclefem.core.internal.assembly.Setting;
import org.obstaclefem.core.reuse.Workspace;
import org.obstaclefem.core.space.Space;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.SmallLu;

class LocalContactTest {
    private static ContactBlocks blocks(int degree, Problem problem) {
        Mesh mesh = Mesh.of(new double[] {0, 0, 1, 0, 0, 1}, new int[] {0, 1, 2});
        Formulation form = new Formulation(
                Element.lagrange(1),
                Optional.of(MultiplierSpace.bernstein(degree)),
                new StabilizedKernel(Alpha.of(0.5)),
                false);
        List<ContactBlocks> built = new ArrayList<>();
        Equations.assemble(
                form,
                Setting.of(problem, new Layout(new Space(mesh, form.element()))),
                new Workspace(),
                from -> (t, local) -> {
                    ContactBlocks.Builder builder = new ContactBlocks.Builder(t, 1, local.matrices());
                    builder.add(local);
                    built.add(builder.build());
                });
        return built.get(0);
    }

    @Property(tries = 300, seed = "6")
    void pivotingSolvesTheProblemWithTwoObstaclesFromAnyStates(@ForAll long seed) {
        Random random = new Random(seed);
        ContactBlocks blocks = blocks(
                1 + random.nextInt(4),
                Problem.builder().lower((x, y) -> -1).upper((x, y) -> 1).build());
        LocalContact local = new LocalContact(blocks, t -> 1);
        for (int k = 0; k < blocks.m; k++) {
            blocks.lower[k] = random.nextGaussian();
            blocks.upper[k] = blocks.lower[k] + random.nextInt(3) * random.nextDouble();
            local.state[k] = (byte) (random.nextInt(3) - 1);
        }
        local.solve(0);
        for (int k = 0; k < blocks.m; k++) {
            double height = 0;
            for (int l = 0; l < blocks.m; l++) {
                height += blocks.c(0, k, l) * local.lambda[l];
            }
            assertThat(height).isBetween(blocks.lower[k] - 1e-11, blocks.upper[k] + 1e-11);
            assertThat(height)
                    .isCloseTo(
                            local.lambda[k] > 0 ? blocks.lower[k] : local.lambda[k] < 0 ? blocks.upper[k] : height,
                            within(1e-11));
        }
    }

    /** For g = (1, −1, −1) the paper's max(0, C⁻¹g) keeps 30 of C⁻¹g = (30, −18, −18); the solution has 12. */
    @Test
    void clippingTheUnconstrainedMultiplierIsNotTheSolution() {
        ContactBlocks blocks = blocks(1, Problem.builder().lower((x, y) -> -1).build());
        System.arraycopy(new double[] {1, -1, -1}, 0, blocks.lower, 0, 3);
        LocalContact local = new LocalContact(blocks, t -> 1);
        local.solve(0);
        assertThat(local.lambda).containsExactly(new double[] {12, 0, 0}, within(1e-12));
        double[] c = IntStream.range(0, 9)
                .mapToDouble(i -> blocks.c(0, i / 3, i % 3))
                .toArray();
        double[] unconstrained = blocks.lower.clone();
        SmallLu.factor(c, 3);
        SmallLu.solve(c, 3, unconstrained, 0);
        assertThat(unconstrained).containsExactly(new double[] {30, -18, -18}, within(1e-12));
    }
}
