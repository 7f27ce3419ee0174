package org.obstaclefem.validation;

import java.util.EnumSet;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.obstaclefem.core.Alpha;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Kernel;
import org.obstaclefem.core.KernelMethod;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.MultiplierSpace;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.StabilizedKernel;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.mesh.Mesh;

/** Methods with one fault each, and the check that is meant to find it. */
enum Spoilt {
    SIGN_IN_A("consistency"),
    SIGN_IN_B("consistency in contact"),
    SIGN_IN_C("sign"),
    PARAMETER_WITH_A_UNIT("invariance"),
    DOUBLED_VALUES("values"),
    SHIFTED_VALUES("values"),
    VALUES_IN_SINGLE_PRECISION("gradient"),
    THOUSANDFOLD_FORCE("balance of forces"),
    FORCE_A_TENTH_SHORT("balance of forces"),
    CHECKERED_FORCE("multiplier"),
    FORCE_OFF_THE_OBSTACLE("complementarity"),
    STRAIGHT_SIDES("curved mesh"),
    LOAD_WITHOUT_HISTORY("time"),
    NO_REACTION("reaction"),
    NO_FLOW("flow"),
    NO_REGIONS("regional data");

    private static final Method LINEAR =
            new KernelMethod(Element.lagrange(1), MultiplierSpace.bernstein(0), new StabilizedKernel(Alpha.auto()));

    final String check;

    Spoilt(String check) {
        this.check = check;
    }

    Method method() {
        return switch (this) {
            case SIGN_IN_A -> quadratic(new Faulty('a'));
            case SIGN_IN_B -> quadratic(new Faulty('b'));
            case SIGN_IN_C -> quadratic(new Faulty('c'));
            case PARAMETER_WITH_A_UNIT -> quadratic(new Faulty('s'));
            case DOUBLED_VALUES -> withValues((cell, q, u) -> 2 * u);
            case SHIFTED_VALUES -> withValues((cell, q, u) -> u + 1e-3);
            case VALUES_IN_SINGLE_PRECISION -> withValues((cell, q, u) -> (float) u);
            case THOUSANDFOLD_FORCE -> withForce((cell, q, lambda) -> 1000 * lambda);
            case FORCE_A_TENTH_SHORT -> withForce((cell, q, lambda) -> 0.9 * lambda);
            case CHECKERED_FORCE -> withForce((cell, q, lambda) -> Math.sin(1e4 * cell.x(q)) > 0.9 ? 7 * lambda : 0);
            case FORCE_OFF_THE_OBSTACLE -> withForce((cell, q, lambda) -> lambda + 1e-3);
            case STRAIGHT_SIDES -> new Altered(quadratic(new Faulty(' ')), Set.of(), Spoilt::straight, (p, s) -> s);
            case LOAD_WITHOUT_HISTORY -> rereading(Term.TIME, (p, copy) -> copy.reaction((x, y) -> 30));
            case NO_REACTION -> rereading(Term.REACTION, (p, copy) -> copy);
            case NO_FLOW -> rereading(Term.FLOW, (p, copy) -> copy);
            case NO_REGIONS -> rereading(Term.REGIONAL_DATA, (p, copy) -> copy);
        };
    }

    private static Method quadratic(Kernel kernel) {
        return new KernelMethod(Element.lagrange(2), MultiplierSpace.bernstein(0), kernel);
    }

    /** The load, the lower obstacle and the exact values on the boundary, and nothing else of a problem. */
    private static Problem.Builder plainPart(Problem problem) {
        Problem.Builder copy = Problem.builder().load(problem.load());
        problem.lower().ifPresent(copy::lower);
        problem.exact().ifPresent(u -> copy.exact(u).boundary(BoundaryCondition.value(u)));
        return copy;
    }

    private static Problem straight(Problem problem) {
        boolean zeroOnCircle =
                problem.exact().filter(u -> u.at(1, 0) == 0 && u.at(0, 1) == 0).isPresent();
        return zeroOnCircle
                ? plainPart(problem)
                        .boundary(BoundaryCondition.value((x, y) -> 0))
                        .curved(false)
                        .build()
                : problem;
    }

    /** Claims a term, but reads a problem that has it as if it were plain. */
    private static Method rereading(Term term, BiFunction<Problem, Problem.Builder, Problem.Builder> more) {
        Set<Term> claimed = EnumSet.of(term, Term.REACTION);
        return new Altered(
                LINEAR,
                claimed,
                p -> p.terms().contains(term) ? more.apply(p, plainPart(p)).build() : p,
                (p, s) -> withFields(p, s, s.displacement(), s.multiplier()));
    }

    private static Method withValues(Change change) {
        return new Altered(
                LINEAR,
                Set.of(),
                p -> p,
                (p, s) -> withFields(p, s, new Changed(s.displacement(), change), s.multiplier()));
    }

    private static Method withForce(Change change) {
        return new Altered(LINEAR, Set.of(), p -> p, (p, s) -> s.withMultiplier(new Changed(s.multiplier(), change)));
    }

    private static Solution withFields(Problem problem, Solution s, Field u, Field lambda) {
        return new Solution(problem, s.mesh(), s.geometryOrder(), s.rule(), u, lambda, s.effort());
    }

    private interface Change {
        double of(Cell cell, int q, double value);
    }

    /** A field with other values and the same gradient. */
    private record Changed(Field base, Change change) implements Field {
        @Override
        public int degree() {
            return base.degree();
        }

        @Override
        public Sampler on(Cell cell) {
            Sampler sampler = base.on(cell);
            return q -> {
                Shape at = sampler.at(q);
                return new Shape().set(change.of(cell, q, at.value()), at.dx(), at.dy(), at.operator());
            };
        }
    }

    private record Altered(
            Method base, Set<Term> terms, UnaryOperator<Problem> before, BiFunction<Problem, Solution, Solution> after)
            implements Method {
        @Override
        public Solution solve(Problem problem, Mesh mesh, SolveOptions options) {
            return after.apply(problem, base.solve(before.apply(problem), mesh, options.withoutStart()));
        }

        @Override
        public int degree() {
            return base.degree();
        }

        @Override
        public OptionalDouble complementarityDefect(Solution solution) {
            return base.complementarityDefect(solution);
        }
    }

    /** The stabilized kernel with the sign of one term turned. */
    private record Faulty(char block) implements Kernel {
        private double s(Point p, char where) {
            return where == block ? -p.s() : p.s();
        }

        @Override
        public double s(Triangle t) {
            return block == 's' ? 1e-3 * t.h() : Alpha.auto().s(t);
        }

        @Override
        public double a(Point p, Shape u, Shape v) {
            return p.coefficient() * u.dot(v) - s(p, 'a') * u.operator() * v.operator();
        }

        @Override
        public double b(Point p, double xi, Shape v) {
            return xi * (v.value() + s(p, 'b') * v.operator());
        }

        @Override
        public double c(Point p, double xi, double eta) {
            return s(p, 'c') * xi * eta;
        }

        @Override
        public double f(Point p, Shape v) {
            return p.load() * (v.value() + s(p, 'f') * v.operator());
        }

        @Override
        public double g(Point p, double obstacle, double xi) {
            return (obstacle - s(p, 'g') * p.load()) * xi;
        }
    }
}
