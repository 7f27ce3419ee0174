package org.obstaclefem.validation.internal.errors;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Partial;
import org.obstaclefem.internal.algebra.dense.Rows;
import org.obstaclefem.internal.runs.TriangleRun;

/** The exact solution, its gradient and its force λ = m ∂u/∂t + L u − f, at the points of a run. For one thread. */
final class ExactRows {
    /** The places of u, its gradient and λ among the rows of a point. */
    static final int VALUE = 0, DX = 1, DY = 2, FORCE = 6;

    /** Of the time: the step of the difference that stands for ∂u/∂t. */
    private static final double MOMENT = 1e-5;

    /** The rows of u, of its derivatives by x, y, xx, xy and yy, and of λ: for one point, or with the cell for each. */
    private final double[][][] jets;

    private final TriangleRun run;
    private final ScalarFunction exact, rate;
    private final List<Partial> partials;
    private final double[] load;

    /** The rows of a step's equation hold a discrete time derivative or a tangent, so the force then takes this cell. */
    private final @Nullable Cell stated;

    ExactRows(Solution solution, TriangleRun run) {
        this.run = run;
        Problem problem = solution.problem();
        exact = of(problem);
        partials = List.of(
                Partial.first(exact, ScalarFunction.Axis.X),
                Partial.first(exact, ScalarFunction.Axis.Y),
                Partial.second(exact, ScalarFunction.Axis.X),
                Partial.mixed(exact),
                Partial.second(exact, ScalarFunction.Axis.Y));
        load = run.newRow();
        stated = problem.isBoundToMesh()
                ? new Cell(stationary(problem), solution.mesh(), solution.geometryOrder(), run.rule())
                : null;
        jets = new double[stated == null ? 1 : run.points()][][];
        Arrays.setAll(jets, q -> run.newRows(FORCE + 1));
        rate = problem.time().isEmpty()
                ? ScalarFunction.constant(0)
                : rate(of(problem.whole()), problem.time().getAsDouble());
    }

    static ScalarFunction of(Problem problem) {
        return problem.exact()
                .orElseThrow(() -> new InputException("the true error needs an exact solution: give u under [exact]"));
    }

    private static Problem stationary(Problem step) {
        if (step.time().isEmpty()) {
            return step;
        }
        Problem frozen = step.whole().atTime(step.time().getAsDouble());
        return step.linearization().map(frozen::linearized).orElse(frozen);
    }

    /** A one-sided difference, since the solution may end at t. */
    private static ScalarFunction rate(ScalarFunction u, double t) {
        double step = MOMENT * t;
        ScalarFunction now = u.atTime(t), before = u.atTime(t - step), earlier = u.atTime(t - 2 * step);
        return (x, y) -> (3 * now.at(x, y) - 4 * before.at(x, y) + earlier.at(x, y)) / (2 * step);
    }

    /** Calls the body with the rows of each point of the current run in turn. */
    void forEachPoint(ObjIntConsumer<double[][]> body) {
        // Without an obstacle the force is 0, and not the rounding of L u − f.
        boolean free = run.medium().lower().isEmpty() && run.medium().upper().isEmpty();
        if (stated != null) {
            evaluateByCell(stated, free);
        }
        for (int q = 0; q < run.points(); q++) {
            double[][] jet = stated == null ? evaluate(q, free) : jets[q];
            if (free) {
                Arrays.fill(jet[FORCE], 0);
            }
            body.accept(jet, q);
        }
    }

    private double[][] evaluate(int q, boolean free) {
        double[][] jet = jets[0];
        differentiate(run.x()[q], run.y()[q], jet);
        if (!free) {
            run.equation().strong(q, jet, jet[FORCE]);
            run.equation().strongLoad(q, load);
            Rows.subtract(jet[FORCE], jet[FORCE], load, run.size());
        }
        return jet;
    }

    private void evaluateByCell(Cell cell, boolean free) {
        for (int q = 0; q < jets.length; q++) {
            differentiate(run.x()[q], run.y()[q], jets[q]);
        }
        for (int i = 0; !free && i < run.size(); i++) {
            balance(cell, i);
        }
    }

    private void differentiate(double[] x, double[] y, double[][] jet) {
        boolean known = exact.jets(x, y, jet, run.size());
        for (int i = 0; i < run.size(); i++) {
            if (!known || !Double.isFinite(jet[0][i] + jet[1][i] + jet[2][i] + jet[3][i] + jet[4][i] + jet[5][i])) {
                differentiate(x[i], y[i], jet, i);
            }
        }
    }

    private void differentiate(double x, double y, double[][] jet, int i) {
        jet[0][i] = exact.at(x, y);
        double width = run.width(i);
        for (int k = 0; k < partials.size(); k++) {
            jet[k + 1][i] = partials.get(k).at(x, y, width);
        }
    }

    private void balance(Cell cell, int i) {
        cell.moveTo(run.triangle(i));
        for (int q = 0; q < jets.length; q++) {
            double[][] jet = jets[q];
            jet[FORCE][i] = cell.force(q, jet[0][i], jet[1][i], jet[2][i], jet[3][i], jet[4][i], jet[5][i])
                    + cell.value(cell.medium().capacity(), q) * cell.value(rate, q);
        }
    }
}
