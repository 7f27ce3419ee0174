package org.obstaclefem.adaptivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Timeline;
import org.obstaclefem.mesh.Ancestry;
import org.obstaclefem.mesh.Curve;
import org.obstaclefem.mesh.Domain;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.stabilized.Stabilized;

class RedGreenTest {
    private static final Refiner RED_GREEN = Refiner.redGreen();
    private static final Mesh DISK = new Domain(new Curve.Circle(0, 0, 1), List.of(), List.of()).mesh(0.5);

    private static double length(Mesh mesh, int side) {
        return Math.hypot(
                mesh.x(mesh.end(side)) - mesh.x(mesh.start(side)), mesh.y(mesh.end(side)) - mesh.y(mesh.start(side)));
    }

    /** The ratios of a triangle's sides, rounded. */
    private static List<Long> shape(Mesh mesh, int t) {
        double[] sides = IntStream.range(3 * t, 3 * t + 3)
                .mapToDouble(side -> length(mesh, side))
                .sorted()
                .toArray();
        return List.of(Math.round(1e4 * sides[0] / sides[2]), Math.round(1e4 * sides[1] / sides[2]));
    }

    private static BitSet someTriangles(Mesh mesh, Random random) {
        BitSet marked = new BitSet();
        random.ints(4, 0, mesh.triangleCount()).forEach(marked::set);
        return marked;
    }

    @Test
    void aMarkedTriangleBecomesFourOfItsShape() {
        Mesh mesh = new Domain(new Curve.Polygon(0, 0, 3, 0, 1, 2), List.of(), List.of()).mesh(0.4);
        BitSet marked = someTriangles(mesh, new Random(1));

        Mesh finer = RED_GREEN.refine(mesh, marked);

        Ancestry ancestry = finer.ancestry().orElseThrow();
        assertThat(IntStream.range(0, finer.triangleCount()).filter(t -> marked.get(ancestry.triangle(t))))
                .hasSize(4 * marked.cardinality())
                .allSatisfy(t -> assertThat(shape(finer, t)).isEqualTo(shape(mesh, ancestry.triangle(t))));
        assertThat(finer.triangleCount()).isLessThan(mesh.triangleCount() + 15 * marked.cardinality());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theDescendantsOfATriangleHaveAtMostFourShapes(int seed) {
        Random random = new Random(seed);
        Mesh mesh = Mesh.of(new double[] {0, 0, 1, 0, 0.3 * random.nextDouble(), 0.7}, new int[] {0, 1, 2});
        double angle = mesh.minAngle();
        Set<List<Long>> shapes = new HashSet<>();
        for (int round = 0; round < 25; round++) {
            mesh = RED_GREEN.refine(mesh, someTriangles(mesh, random));
            for (int t = 0; t < mesh.triangleCount(); t++) {
                shapes.add(shape(mesh, t));
            }
        }
        assertThat(shapes).hasSize(4);
        assertThat(mesh.minAngle()).isGreaterThanOrEqualTo(angle / 2);
    }

    @Test
    void bothSidesOfASeamAreCut() {
        Mesh mesh = Mesh.rectangle(0, 0, 1, 1, 2, 1).withPeriodic("left", "right");
        for (int round = 0; round < 6; round++) {
            BitSet marked = new BitSet();
            marked.set(mesh.sides("left")[0] / 3);
            mesh = RED_GREEN.refine(mesh, marked);
        }
        assertThat(mesh.sides("left")).hasSizeGreaterThan(6).hasSameSizeAs(mesh.sides("right"));
    }

    /** On the unit disk, u = (r² − 1/4)² for r > 1/2 rests on the obstacle 0 inside. */
    private static Problem.Builder cup() {
        return Problem.builder()
                .load((x, y) -> Math.min(2 - 16 * (x * x + y * y), -2))
                .lower(ScalarFunction.constant(0))
                .boundary(BoundaryCondition.value(ScalarFunction.constant(0.5625)));
    }

    @Test
    void theGuaranteedBoundFallsAtTheOptimalRateOnACurvedMeshWithFewIterations() {
        List<AdaptiveLoop.Step> steps = new ArrayList<>();
        Solution last = new AdaptiveLoop(Stabilized.of(2, 0))
                .refiner(RED_GREEN)
                .estimator(Estimator.guaranteed())
                .maxDofs(5000)
                .onStep(steps::add)
                .solve(cup().build(), DISK);

        AdaptiveLoop.Step early = steps.get(1);
        double bound = steps.get(steps.size() - 1).estimate().total();
        double growth =
                last.effort().dofs() / (double) early.solution().effort().dofs();
        assertThat(Math.log(early.estimate().total() / bound) / Math.log(growth))
                .isBetween(0.85, 1.2);
        assertThat(bound).isLessThan(0.005);
        assertThat(last.integrals().contactForce()).isCloseTo(Math.PI / 2, within(0.01));
        assertThat(last.effort().iterations()).isLessThan(10);
    }

    @Test
    void aProblemWithTimeSettlesOnTheStationarySolution() {
        Problem problem = cup().time(new Timeline(4, 16, 1, ScalarFunction.constant(0.5625)))
                .build();
        Solution last = new AdaptiveLoop(Stabilized.of(2, 0))
                .refiner(RED_GREEN)
                .maxDofs(400)
                .solve(problem, DISK);
        assertThat(last.at(0.8, 0).u()).isCloseTo(0.39 * 0.39, within(2e-3));
    }
}
