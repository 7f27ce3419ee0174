package org.obstaclefem.core.internal.time;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.notice.Notice;
import org.obstaclefem.internal.gate.Gate;
import org.obstaclefem.mesh.Mesh;

/** Takes single steps with a method, and estimates the error of each. It remembers nothing. */
record Stepper(Method method, Problem problem, Mesh mesh, SolveOptions options) {
    /** Of u: a solver's own error is far smaller, so a change of this size can be measured by solving twice. */
    private static final double MEASURABLE = 1e-4;

    /** Of u: an error below this is rounding, and is carried on without a solve. */
    private static final double ROUNDING = 1e-14;

    /**
     * A step that may yet be rejected, and so has not reported its notices.
     *
     * @param past the past that it has used
     * @param local its local error
     * @param order the order of the scheme whose local error that is
     */
    record Trial(
            Segment segment,
            Past past,
            Past.Formula formula,
            Solution solution,
            Nodal values,
            Nodal local,
            int order,
            List<Notice> notices) {
        double time() {
            return solution.problem().time().orElseThrow();
        }
    }

    /** Solves one step, from the last solution if there is one. */
    Trial attempt(Segment segment, Past past, double time, Optional<Solution> last) {
        Past.Formula formula = past.formula(time);
        List<Notice> notices = new ArrayList<>();
        Problem step = problem.timeStep(time, segment.dataTime(time), formula.shift(), past.history(formula));
        SolveOptions own =
                last.map(options::startingFrom).orElse(options.withoutStart()).withNotices(notices::add);
        Gate.admit(method, step, mesh);
        Solution solution = method.solve(step, mesh, Gate.passed(own));
        Nodal values = Nodal.of(solution);
        if (formula.isEuler()) {
            return halved(new Trial(segment, past, formula, solution, values, Nodal.ZERO, 1, notices));
        }
        // The second step has too short a past for its own local error, and is judged by backward Euler's.
        int order = past.levels().size() - 1;
        double factor = order == 2 ? past.spread(time) / formula.shift() : Math.pow(time - past.time(), 2);
        Nodal local = past.dividedDifference(time, values).times(factor);
        return new Trial(segment, past, formula, solution, values, local, order, notices);
    }

    /** Backward Euler's error is twice its difference from two half steps. These also tell the values at its start. */
    private Trial halved(Trial whole) {
        Past.Level start = whole.past.last();
        double shift = 2 * whole.formula.shift();
        Optional<Solution> first = again(whole, (start.time() + whole.time()) / 2, shift, scaled(shift, start.u()));
        Optional<Nodal> second = first.flatMap(
                        half -> again(whole, whole.time(), shift, scaled(shift, half.displacement())))
                .map(Nodal::of);
        // Without the halves, the step's whole change has to count as its error.
        Nodal middle = first.map(Nodal::of).orElseGet(() -> Nodal.of(start.u(), whole.solution));
        Nodal last = second.orElse(middle);
        Nodal atStart = whole.values.plus(2, middle).plus(-2, last);
        return new Trial(
                whole.segment,
                new Past(List.of(new Past.Level(start.time(), start.u(), atStart, start.error()))),
                whole.formula,
                whole.solution,
                whole.values,
                Nodal.sum(2, whole.values, -2, last),
                1,
                whole.notices);
    }

    private static Field scaled(double factor, Field u) {
        return new Combination(factor, u, 0, Field.zero());
    }

    /** The past after a step that was accepted, with the error carried through it. */
    Past accept(Trial trial) {
        double shift = trial.formula.shift();
        Nodal load = trial.past.errorHistory(trial.formula).plus(trial.order == 2 ? shift : 0, trial.local);
        // The half steps have damped backward Euler's local error already.
        Nodal error = response(trial, load).plus(trial.formula.isEuler() ? 1 : 0, trial.local);
        return trial.past.then(new Past.Level(trial.time(), trial.solution.displacement(), trial.values, error));
    }

    /** How far the step's solution moves under the further load m · load. */
    private Nodal response(Trial trial, Nodal load) {
        Nodal undamped = load.times(1 / trial.formula.shift());
        double size = undamped.norm(mesh), sizeOfU = trial.values.norm(mesh);
        if (size <= ROUNDING * sizeOfU) {
            return undamped;
        }
        // With a gain of 1 the second solve gives the corrected solution, with its own contact set.
        double gain = Math.max(1, MEASURABLE * sizeOfU / size);
        Field history = new Combination(1, trial.past.history(trial.formula), -gain, load);
        return again(trial, trial.time(), trial.formula.shift(), history)
                .map(corrected -> Nodal.sum(1 / gain, trial.values, -1 / gain, Nodal.of(corrected)))
                .orElse(undamped);
    }

    /** A solve that serves the estimate alone. If it fails, the estimate becomes cruder, but the run goes on. */
    private Optional<Solution> again(Trial trial, double time, double shift, Field history) {
        try {
            return Optional.of(method.solve(
                    problem.timeStep(time, trial.segment.dataTime(time), shift, history),
                    mesh,
                    Gate.passed(options.startingFrom(trial.solution).withNotices(notice -> {}))));
        } catch (SolveException e) {
            return Optional.empty();
        }
    }
}
