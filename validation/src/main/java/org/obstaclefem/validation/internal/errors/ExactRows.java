package org.obstaclefem.validation.internal.errors;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Partial;
import org.obstaclefem.internal.runs.Rows;
import org.obstaclefem.internal.runs.TriangleRun;

/** The exact solution, its gradient and its force λ = m ∂u/∂t + L u − f, at the points of a run. For one thread. */
final class ExactRows {
    /** Of the time: the step of the difference that stands for ∂u/∂t. */
    private static final double MOMENT = 1e-5;

    /** For each point, the rows of u and of its derivatives by x, y, xx, xy and yy. */
    final double[][][] jets;

    final double[][] forces;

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
        jets = new double[run.points()][][];
        Arrays.setAll(jets, q -> run.newRows(1 + partials.size()));
        forces = run.newRows();
        load = run.newRow();
        stated = problem.isBoundToMesh()
                ? new Cell(stationary(problem), solution.mesh(), solution.geometryOrder(), run.rule())
                : null;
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

    /** Fills the rows for the current run. Without an obstacle the force is 0, and not the rounding of L u − f. */
    void evaluate() {
        boolean free = run.medium().lower().isEmpty() && run.medium().upper().isEmpty();
        for (int q = 0; q < jets.length; q++) {
            differentiate(run.x()[q], run.y()[q], jets[q]);
            if (free) {
                Arrays.fill(forces[q], 0);
            } else if (stated == null) {
                run.equation().strong(q, jets[q], forces[q]);
                run.equation().strongLoad(q, load);
                Rows.subtract(forces[q], forces[q], load, run.size());
            }
        }
        for (int i = 0; stated != null && !free && i < run.size(); i++) {
            balance(stated, i);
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
            forces[q][i] = cell.force(q, jet[0][i], jet[1][i], jet[2][i], jet[3][i], jet[4][i], jet[5][i])
                    + cell.value(cell.medium().capacity(), q) * cell.value(rate, q);
        }
    }
}
