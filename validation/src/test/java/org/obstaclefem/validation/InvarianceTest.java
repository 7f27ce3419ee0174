package org.obstaclefem.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.ContactSolver;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.mesh.Mesh;

/** Random problems, posed in ways that must not change their solution. The property invariance.cases sets how many. */
class InvarianceTest {
    private static final List<String> METHODS = List.of(
            "primal-p1",
            "mixed-p1",
            "mixed-p2",
            "mixed-p4",
            "stabilized-p1-p0",
            "stabilized-p2-p0",
            "stabilized-p3-p1",
            "stabilized-p4-p2",
            "stabilized-p6-p4",
            "stabilized-p2-p1:theta=0",
            "nitsche-p1",
            "nitsche-p2",
            "nitsche-p2:data=interpolated",
            "nitsche-p2:theta=-1",
            "nitsche-p3",
            "nitsche-p4",
            "nitsche-p5",
            "penalty-p2",
            "crouzeix-raviart",
            "proximal-p2");

    /** A membrane with a stiff strip under a wavy load, over a bump that ends at a mesh line, and perhaps under a lid. */
    private record Case(long seed, double offset, double scale, double far, int sign) {
        Solution solve(Method method, String solver) {
            Random random = new Random(seed);
            int cells = 2 + random.nextInt(method.degree() > 3 ? 3 : 8);
            Mesh mesh = Mesh.rectangle(0, 0, 1, random.nextInt(4) == 0 ? 0.05 : 1, 2 * cells, cells)
                    .refine(random.nextInt(2));
            double depth = mesh.bounds()[3];
            double stiff = Math.pow(10, 3 * random.nextInt(3));
            double load = 12 * random.nextDouble() / (depth * depth),
                    wave = 6 * random.nextDouble(),
                    peak = 0.3 * random.nextDouble(),
                    centre = 0.3 + 0.4 * random.nextDouble();
            boolean ends = random.nextBoolean(), lid = random.nextBoolean();
            int boundary = random.nextInt(4);
            ScalarFunction bump = (x, y) -> framed(
                    ends && x > 1 - 0.5 / cells
                            ? -far
                            : peak - 4 * Math.pow(x - centre, 2) - 2 * Math.pow(y / depth - 0.5, 2));
            ScalarFunction roof = (x, y) -> framed(lid ? 0.31 + 0.1 * x : far);
            Problem.Builder problem = Problem.builder()
                    .coefficient((x, y) -> x > 0.5 && x < 0.5 + 0.5 / cells ? stiff : 1)
                    .load((x, y) -> sign * scale * load * (Math.sin(wave * x + 1) - 1.1 * (boundary == 0 ? 1 : 0.5)));
            problem.lower(sign > 0 ? bump : roof).upper(sign > 0 ? roof : bump);
            problem.boundary(
                    boundary <= 1
                            ? BoundaryCondition.flux((x, y) -> 0)
                            : BoundaryCondition.value((x, y) -> framed(0.05 * x)));
            if (boundary == 1) {
                problem.boundary("left", BoundaryCondition.value((x, y) -> framed(0)));
            }
            return method.solve(
                    problem.build(),
                    mesh,
                    SolveOptions.defaults()
                            .withSolver(Runs.CATALOG.get(ContactSolver.class, solver))
                            .withWarnings(warning -> {}));
        }

        private double framed(double value) {
            return offset + sign * scale * value;
        }

        double[] values(Method method, String solver) {
            Solution solution = solve(method, solver);
            double depth = solution.mesh().bounds()[3];
            return DoubleStream.concat(
                            DoubleStream.of(0.21, 0.47, 0.83)
                                    .map(x -> (solution.at(x, 0.43 * depth).u() - offset) / (sign * scale)),
                            DoubleStream.of(solution.integrals().contactForce() * depth / (sign * scale) / 10))
                    .toArray();
        }
    }

    static IntStream seeds() {
        return IntStream.range(
                Integer.getInteger("invariance.first", 0), Integer.getInteger("invariance.cases", 3 * METHODS.size()));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void offsetScaleDistanceMirrorAndSolverChangeNothing(int seed) {
        String name = METHODS.get(seed % METHODS.size());
        Method method = Runs.CATALOG.method(name);
        long mixed = new SplittableRandom(seed).nextLong();
        double[] plain = new Case(mixed, 0, 1, 1000, 1).values(method, "newton");
        Map<String, double[]> others = Map.of(
                "offset",
                new Case(mixed, 1e6, 1, 1000, 1).values(method, "newton"),
                "scale",
                new Case(mixed, 0, 1e-7, 1000, 1).values(method, "newton"),
                "far",
                new Case(mixed, 0, 1, seed % 3 == 0 ? 1e12 : Double.POSITIVE_INFINITY, 1).values(method, "newton"),
                "mirror",
                new Case(mixed, 0, 1, 1000, -1).values(method, "newton"),
                "solver",
                new Case(mixed, 0, 1, 1000, 1).values(method, "active-set"));
        double size = Arrays.stream(plain).map(Math::abs).reduce(1, Math::max);
        // At 1e6 the data themselves are rounded to 1e-10, and the stiff strip magnifies that in the force.
        others.forEach((change, values) -> assertThat(values)
                .as(name + ", " + change)
                .containsExactly(plain, within(size * (change.equals("offset") ? 1e-5 : 1e-6))));
    }
}
