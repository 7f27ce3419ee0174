package org.obstaclefem.validation.internal.errors;

import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Partial;
import org.obstaclefem.core.data.Term;

/** The exact solution's gradient and its force λ = m ∂u/∂t + L u − f, at the points of a cell. For one thread. */
public final class ExactFields {
    private final Cell cell;
    private final ScalarFunction exact;
    private final Partial dx, dy, dxx, dyy;
    private final @Nullable Partial dxy;
    private final ScalarFunction rate;
    private final Shape u = new Shape();
    private double width;

    /** In a time step, the solution's own cell would hold the discrete time derivative, so this has another. */
    public ExactFields(Solution solution, Cell own) {
        Problem problem = solution.problem();
        exact = of(problem);
        cell = problem.time().isEmpty()
                ? own
                : new Cell(stationary(problem), solution.mesh(), solution.geometryOrder(), own.rule());
        dx = Partial.first(exact, ScalarFunction.Axis.X);
        dy = Partial.first(exact, ScalarFunction.Axis.Y);
        dxx = Partial.second(exact, ScalarFunction.Axis.X);
        dyy = Partial.second(exact, ScalarFunction.Axis.Y);
        dxy = problem.terms().contains(Term.TENSOR) ? Partial.mixed(exact) : null;
        rate = problem.time().isEmpty()
                ? ScalarFunction.constant(0)
                : rate(of(problem.whole()), problem.time().getAsDouble());
    }

    private static Problem stationary(Problem step) {
        Problem frozen = step.whole().atTime(step.time().orElseThrow());
        return step.linearization().map(frozen::linearized).orElse(frozen);
    }

    static ScalarFunction of(Problem problem) {
        return problem.exact()
                .orElseThrow(() -> new InputException("the true error needs an exact solution: give u under [exact]"));
    }

    /** A one-sided difference, since the solution may end at t. */
    private static ScalarFunction rate(ScalarFunction u, double t) {
        double step = 1e-5 * t;
        ScalarFunction now = u.atTime(t), before = u.atTime(t - step), earlier = u.atTime(t - 2 * step);
        return (x, y) -> (3 * now.at(x, y) - 4 * before.at(x, y) + earlier.at(x, y)) / (2 * step);
    }

    public void moveTo(int triangle) {
        if (cell.triangle() != triangle) {
            cell.moveTo(triangle);
        }
        width = cell.width();
    }

    /** Valid until the next call. */
    public Shape u(int q) {
        double x = cell.x(q);
        double y = cell.y(q);
        double ux = dx.at(x, y, width);
        double uy = dy.at(x, y, width);
        return u.set(exact.at(x, y), ux, uy, 0);
    }

    /** From what {@link #u} gave for this point. */
    public double lambda(int q, Shape at) {
        double x = cell.x(q), y = cell.y(q);
        return cell.force(
                        q,
                        at.value(),
                        at.dx(),
                        at.dy(),
                        dxx.at(x, y, width),
                        dxy == null ? 0 : dxy.at(x, y, width),
                        dyy.at(x, y, width))
                + (rate.isConstant() ? 0 : cell.value(cell.medium().capacity(), q) * cell.value(rate, q));
    }
}
