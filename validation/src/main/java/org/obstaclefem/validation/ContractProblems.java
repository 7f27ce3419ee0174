package org.obstaclefem.validation;

import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.problems.Formula;
import org.obstaclefem.support.DoubleList;
import org.obstaclefem.support.IntList;

/** The problems of the contract, all on one irregular mesh of the unit square. */
final class ContractProblems {
    private static final int CELLS = 4;

    private ContractProblems() {}

    static Mesh mesh() {
        return Frame.PLAIN.mesh();
    }

    /** In contact the obstacle is the solution and λ = 1; otherwise it is out of reach. */
    static Problem polynomial(int k, boolean inContact) {
        String a = "(0.3 + 0.7*x - 0.4*y)";
        String b = "(0.2 - 0.3*x + 0.9*y)";
        String laplacian =
                k == 1 ? "0" : k * (k - 1) + " * (0.65*" + a + "^" + (k - 2) + " + 0.9*" + b + "^" + (k - 2) + ")";
        String u = a + "^" + k + " + " + b + "^" + k;
        return problem(u, "-" + laplacian + (inContact ? " - 1" : ""), inContact ? u : "-10");
    }

    /** The same polynomial under one more term. The boundary "right" is x = 1. */
    static Problem wider(int k, Term term, boolean inContact) {
        ScalarFunction u = polynomial(k, false).exact().orElseThrow();
        BiFunction<ScalarFunction, ScalarFunction.Axis, ScalarFunction> by =
                (f, axis) -> f.derivative(axis).orElseThrow();
        ScalarFunction ux = by.apply(u, ScalarFunction.Axis.X), uy = by.apply(u, ScalarFunction.Axis.Y);
        ScalarFunction uxx = by.apply(ux, ScalarFunction.Axis.X),
                uxy = by.apply(ux, ScalarFunction.Axis.Y),
                uyy = by.apply(uy, ScalarFunction.Axis.Y);
        double skew = term == Term.TENSOR ? 0.5 : 0;
        double speed = term == Term.ADVECTION ? 3 : 0;
        double reaction = term == Term.REACTION ? 5 : 0;
        Problem.Builder builder = Problem.builder()
                .exact(u)
                .boundary(BoundaryCondition.value(u))
                .lower(inContact && term != Term.BOUNDARY_OBSTACLE ? u : ScalarFunction.constant(-10))
                .load((x, y) -> -(1 + skew) * uxx.at(x, y)
                        - 2 * skew * uxy.at(x, y)
                        - uyy.at(x, y)
                        + speed * (ux.at(x, y) - uy.at(x, y))
                        + reaction * u.at(x, y)
                        - (inContact && term != Term.BOUNDARY_OBSTACLE ? 1 : 0));
        return (switch (term) {
                    case TENSOR ->
                        builder.coefficient(
                                ScalarFunction.constant(1 + skew),
                                ScalarFunction.constant(skew),
                                ScalarFunction.constant(skew),
                                ScalarFunction.constant(1));
                    case ADVECTION -> builder.velocity(ScalarFunction.constant(speed), ScalarFunction.constant(-speed));
                    case REACTION -> builder.reaction(ScalarFunction.constant(reaction));
                    case ROBIN ->
                        builder.boundary(
                                "right",
                                BoundaryCondition.flux((x, y) -> ux.at(x, y) + 2 * u.at(x, y))
                                        .withTransfer(ScalarFunction.constant(2)));
                    default ->
                        builder.boundary(
                                "right",
                                BoundaryCondition.flux((x, y) -> ux.at(x, y) - (inContact ? 1 : 0))
                                        .withLower(inContact ? u : ScalarFunction.constant(-10)));
                })
                .build();
    }

    static Problem smooth() {
        return problem("sin(2*x + 0.3) * cos(3*y)", "13 * sin(2*x + 0.3) * cos(3*y)", "-10");
    }

    /** Contact on the quarter disk r ≤ 0.7, where λ = 3.92 (1.49 − r²). */
    static Problem contact() {
        return problem("max(r^2 - 0.49, 0)^2", "if(r <= 0.7, -3.92 * (1.49 - r^2), 3.92 - 16*r^2)", "0");
    }

    private static Problem problem(String u, String load, String lower) {
        Formula exact = Formula.parse(u);
        return Problem.builder()
                .load(Formula.parse(load))
                .lower(Formula.parse(lower))
                .boundary(BoundaryCondition.value(exact))
                .exact(exact)
                .build();
    }

    /** The same problem in other coordinates and units. A negative height turns it upside down. */
    record Frame(double length, double shift, boolean mirrored, double height, double stiffness) {
        static final Frame PLAIN = new Frame(1, 0, false, 1, 1);
        static final List<Frame> OTHERS = List.of(
                new Frame(1, 100, true, 1, 1),
                new Frame(1e-6, 0, false, 1, 1),
                new Frame(1e6, 0, true, -1, 1),
                new Frame(1, 0, false, 1e9, 1),
                new Frame(1, 0, false, 1, 1e9));

        /** Mirroring swaps x and y, which flips every triangle and gives the mesh another numbering. */
        Mesh mesh() {
            Random random = new Random(7);
            DoubleList xy = new DoubleList();
            IntList corners = new IntList();
            for (int j = 0; j <= CELLS; j++) {
                for (int i = 0; i <= CELLS; i++) {
                    double x = (i + (i % CELLS == 0 ? 0 : 0.3 * (random.nextDouble() - 0.5))) / CELLS;
                    double y = (j + (j % CELLS == 0 ? 0 : 0.3 * (random.nextDouble() - 0.5))) / CELLS;
                    xy.add(shift + length * (mirrored ? y : x));
                    xy.add(shift + length * (mirrored ? x : y));
                    int v = j * (CELLS + 1) + i;
                    int up = v + CELLS + 1;
                    if (i < CELLS && j < CELLS) {
                        (random.nextBoolean()
                                        ? IntStream.of(v, v + 1, up + 1, v, up + 1, up)
                                        : IntStream.of(v, v + 1, up, v + 1, up + 1, up))
                                .forEach(corners::add);
                    }
                }
            }
            return Mesh.of(xy.toArray(), corners.toArray());
        }

        Problem bump() {
            ScalarFunction obstacle =
                    framed(height, (x, y) -> 0.2 - 2 * (x - 0.45) * (x - 0.45) - 1.5 * (y - 0.55) * (y - 0.55));
            Problem.Builder builder = Problem.builder()
                    .coefficient(ScalarFunction.constant(stiffness))
                    .load(framed(height * stiffness / (length * length), (x, y) -> x - 2))
                    .boundary(BoundaryCondition.value(framed(height, (x, y) -> 0.05 * x)));
            return (height > 0 ? builder.lower(obstacle) : builder.upper(obstacle)).build();
        }

        private ScalarFunction framed(double factor, ScalarFunction plain) {
            return (x, y) ->
                    factor * plain.at(((mirrored ? y : x) - shift) / length, ((mirrored ? x : y) - shift) / length);
        }

        Solution.Integrals undo(Solution.Integrals framed) {
            double area = length * length;
            return new Solution.Integrals(
                    framed.integralU() / (height * area),
                    framed.energy() / (stiffness * height * height),
                    framed.contactForce() / (stiffness * height),
                    framed.contactArea() / area);
        }
    }
}
