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
import org.obstaclefem.core.reuse.Workspace;
import org.obstaclefem.internal.gate.Gate;
import org.obstaclefem.mesh.Mesh;

/** Takes single steps with a method, and estimates the error of each. */
final class Stepper {
    /** Of u: a solver's own error is far smaller, so a change of this size can be measured by solving twice. */
    private static final double MEASURABLE = 1e-4;

    /** Of u: an error below this is rounding, and is carried on without a solve. */
    private static final double ROUNDING = 1e-14;

    /** A step that has been solved, with the past that it has used. It has not yet reported its notices. */
    record Step(
            Segment segment, Past past, Past.Formula formula, Solution solution, Nodal values, List<Notice> notices) {
        double time() {
            return solution.problem().time().orElseThrow();
        }
    }

    /**
     * A step with its errors, which may yet be rejected.
     *
     * @param local the local error by which it is judged
     * @param order the order of the scheme whose local error that is
     * @param defect the load, over m, that causes its error
     * @param measured the part of its error that is known as such, and so is not in the defect
     */
    record Trial(Step step, Nodal local, int order, Nodal defect, Nodal measured) {}

    private final Method method;
    private final Problem problem;
    private final Mesh mesh;
    private final SolveOptions options;
    private final LoadDefect loadDefect;

    Stepper(Method method, Problem problem, Mesh mesh, SolveOptions options) {
        this.method = method;
        this.problem = problem;
        this.mesh = mesh;
        this.options = options.withWorkspace(options.workspace().orElseGet(Workspace::new));
        loadDefect = new LoadDefect(problem, mesh);
    }

    /** Solves one step, from the last solution if there is one. */
    Trial attempt(Segment segment, Past past, double time, Optional<Solution> last) {
        Past.Formula formula = past.formula(time);
        List<Notice> notices = new ArrayList<>();
        Problem stationary = problem.timeStep(time, segment.dataTime(time), formula.shift(), past.history(formula));
        SolveOptions own = last.map(options::startingFrom).orElse(options.withoutStart());
        Gate.admit(method, stationary, mesh);
        Solution solution = method.solve(stationary, mesh, Gate.passed(own.withNotices(notices::add)));
        Step step = new Step(segment, past, formula, solution, Nodal.of(solution), notices);
        return formula.isEuler() ? halved(step) : differenced(step);
    }

    private Trial differenced(Step step) {
        double time = step.time(),
                last = step.past.time(),
                beforeLast = step.past.beforeLast().time();
        Nodal difference = step.past.dividedDifference(time, step.values);
        // No step takes the data of a start, where they may be singular.
        double earliest = beforeLast == step.segment.from().time() ? (beforeLast + last) / 2 : beforeLast;
        Nodal ofLoad = loadDefect.of(step.solution, last, step.segment.dataTime(time), last, earliest);
        if (step.past.levels().size() == 2) {
            // The second step has too short a past for its own local error, and is judged by backward Euler's.
            Nodal local = Nodal.sum((time - last) * (time - last), difference, 1 / step.formula.shift(), ofLoad);
            return new Trial(step, local, 1, ofLoad, Nodal.ZERO);
        }
        Nodal defect = ofLoad.plus((time - last) * (time - beforeLast), difference);
        return new Trial(step, defect.times(1 / step.formula.shift()), 2, defect, Nodal.ZERO);
    }

    /** Backward Euler's error is twice its difference from two half steps. These also tell the values at its start. */
    private Trial halved(Step whole) {
        Past.Level start = whole.past.last();
        double shift = 2 * whole.formula.shift(), halfway = (start.time() + whole.time()) / 2;
        Optional<Solution> first = again(whole, halfway, shift, scaled(shift, start.u()));
        // Without the halves, the step's whole change has to count as its error.
        Nodal middle = first.map(Nodal::of).orElseGet(() -> Nodal.of(start.u(), whole.solution));
        Nodal last = first.flatMap(half -> again(whole, whole.time(), shift, scaled(shift, half.displacement())))
                .map(Nodal::of)
                .orElse(middle);
        Nodal atStart = whole.values.plus(2, middle).plus(-2, last);
        Past past = new Past(List.of(new Past.Level(start.time(), start.u(), atStart, start.error())));
        Nodal measured = Nodal.sum(2, whole.values, -2, last),
                ofLoad = loadDefect.of(whole.solution, start.time(), halfway);
        return new Trial(
                new Step(whole.segment, past, whole.formula, whole.solution, whole.values, whole.notices),
                measured.plus(1 / whole.formula.shift(), ofLoad),
                1,
                ofLoad,
                measured);
    }

    private static Field scaled(double factor, Field u) {
        return new Combination(factor, u, 0, Field.zero());
    }

    /** The past after a step that was accepted, with the error carried through it. */
    Past accept(Trial trial) {
        Step step = trial.step;
        Nodal error = response(step, step.past.errorHistory(step.formula).plus(1, trial.defect))
                .plus(1, trial.measured);
        return step.past.then(new Past.Level(step.time(), step.solution.displacement(), step.values, error));
    }

    /** How far the step's solution moves under the further load m · load. */
    private Nodal response(Step step, Nodal load) {
        double shift = step.formula.shift(), size = load.norm(mesh) / shift, sizeOfU = step.values.norm(mesh);
        if (size <= ROUNDING * sizeOfU) {
            return load.times(1 / shift);
        }
        // Any method can solve again under that load. With a gain of 1 this gives the corrected solution.
        double gain = Math.max(1, MEASURABLE * sizeOfU / size);
        Field history = new Combination(1, step.past.history(step.formula), -gain, load);
        return again(step, step.time(), shift, history)
                .map(corrected -> Nodal.sum(1 / gain, step.values, -1 / gain, Nodal.of(corrected)))
                .orElseGet(() -> load.times(1 / shift));
    }

    /** A solve that serves the estimate alone. If it fails, the estimate becomes cruder, but the run goes on. */
    private Optional<Solution> again(Step step, double time, double shift, Field history) {
        try {
            return Optional.of(method.solve(
                    problem.timeStep(time, step.segment.dataTime(time), shift, history),
                    mesh,
                    Gate.passed(options.startingFrom(step.solution).withNotices(notice -> {}))));
        } catch (SolveException e) {
            return Optional.empty();
        }
    }
}
