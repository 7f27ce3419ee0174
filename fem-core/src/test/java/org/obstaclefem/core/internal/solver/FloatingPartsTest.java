package org.obstaclefem.core.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.obstaclefem.core.ScalarFunction.constant;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.obstaclefem.core.Alpha;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.KernelMethod;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.MultiplierSpace;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.StabilizedKernel;
import org.obstaclefem.mesh.Mesh;

/** Membranes without boundary values, whose balance only the assembled equations can tell. */
class FloatingPartsTest {
    private static final Method METHOD =
            new KernelMethod(Element.lagrange(2), MultiplierSpace.bernstein(0), new StabilizedKernel(Alpha.auto()));
    private static final BoundaryCondition FREE = BoundaryCondition.flux(constant(0));
    private static final Mesh MESH = Mesh.rectangle(0, 0, 1, 1, 4, 4).refine(3);

    /** The whole load of 1 must leave through the patch, which lies between the coarse mesh's midpoints. */
    @Test
    void aSmallPatchOfTransferOrReactionHoldsTheMembrane() {
        ScalarFunction strip = (x, y) -> Math.abs(x - 0.5) < 1.0 / 32 ? 10 : 0;
        ScalarFunction patch = (x, y) -> 100 * strip.at(x, y) * strip.at(y, x) / 10;
        Supplier<Problem.Builder> loaded =
                () -> Problem.builder().boundary(FREE).load(constant(1)).upper(constant(10));
        Solution reacting = METHOD.solve(loaded.get().reaction(patch).build(), MESH);
        Solution leaking = METHOD.solve(
                loaded.get().boundary("bottom", FREE.withTransfer(strip)).build(), MESH);
        assertThat(reacting.integrals().contactForce()).isZero();
        assertThat(leaking.integrals().contactForce()).isZero();
        double[] points =
                IntStream.range(0, 32).mapToDouble(i -> 0.5 + (i - 15.5) / 512).toArray();
        assertThat(Arrays.stream(points)
                                .flatMap(x -> Arrays.stream(points)
                                        .map(y -> reacting.at(x, y).u()))
                                .sum()
                        * 1e3
                        / 512
                        / 512)
                .isCloseTo(1, within(1e-3));
        assertThat(Arrays.stream(points).map(x -> leaking.at(x, 0).u()).sum() * 10 / 512)
                .isCloseTo(1, within(1e-3));
        assertThatThrownBy(() -> METHOD.solve(
                        Problem.builder()
                                .boundary(FREE)
                                .load(constant(1))
                                .reaction((x, y) -> x == 0 ? 1 : 0)
                                .build(),
                        MESH))
                .hasMessageContainingAll("add up to 1,", "zero at every point that this mesh samples");
    }

    /**
     * The total load is −1/2, but the flow weighs it by exp(−10 x). Contact ends at the a for which the weighted load
     * beyond it vanishes, and λ = −1 up to there.
     */
    @Test
    void underAFlowTheLoadUpstreamDecidesWhichObstacleCarriesTheMembrane() {
        Problem.Builder problem = Problem.builder()
                .boundary(FREE)
                .velocity(constant(10), constant(0))
                .load((x, y) -> x < 0.25 ? 1 : -1)
                .lower(constant(0));
        Mesh strip = Mesh.rectangle(0, 0, 1, 1.0 / 64, 128, 2);
        assertThatThrownBy(() -> METHOD.solve(problem.build(), strip))
                .hasMessageContainingAll("weighted by the flow", "no upper obstacle");
        double a = -Math.log(2 * Math.exp(-2.5) - Math.exp(-10)) / 10;
        assertThat(64
                        * METHOD.solve(problem.upper(constant(1)).build(), strip)
                                .integrals()
                                .contactForce())
                .isCloseTo(-a, within(1e-3));
    }
}
