package org.obstaclefem.nonlinear;

import java.util.function.Consumer;
import org.obstaclefem.InputException;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.notice.Notice;

/** The damped Newton iteration on one mesh. */
final class Iteration {
    private static final int MOST_STEPS = 100;

    /** An iterate that has grown by this factor is running away. */
    private static final double RUNAWAY = 1e12;

    private final Problem problem;
    private final LinearSteps linear;
    private final Progress progress;
    private final Relaxation relaxation = new Relaxation();
    private Iterate iterate;
    private Sizes sizes;
    private TangentStiffness stiffness;

    /** The head start is the slope of a correction that the first iterate already holds, as that of {@link Prolongation}. */
    Iteration(Problem problem, Iterate first, Progress.Start start, double headStart, LinearSteps linear) {
        this.problem = problem;
        this.linear = linear;
        iterate = first;
        sizes = Sizes.of(problem, first);
        progress = new Progress(start, headStart / sizes.slope());
        stiffness = TangentStiffness.first(first.mesh.triangleCount(), start == Progress.Start.GUESS);
    }

    /** Returns the solution, and sends any doubts about it to the listener. */
    Solution run(Consumer<Notice> listener) {
        Step last;
        try {
            last = converge();
        } catch (SolveException e) {
            new Validity(problem, iterate, sizes).explainFailure();
            throw progress.steps() == 0 ? e : failure(e);
        }
        new Validity(problem, last.target, sizes).ofSolution().ifPresent(listener);
        if (!progress.hasConverged()) {
            listener.accept(Notice.of(
                    Notice.Kind.ROUNDING,
                    "Newton's method has met the equation, but u is not settled to better than its steps: "
                            + progress.summary()));
        }
        linear.notices().forEach(listener);
        return last.linear;
    }

    private Step converge() {
        double firstHeight = sizes.height();
        while (progress.steps() < MOST_STEPS) {
            Step step = step();
            progress.add(step.size(), step.residual());
            if (progress.hasConverged() || progress.hasStalled()) {
                return step;
            }
            iterate = relaxation.advance(iterate, step.target, step.share());
            sizes = Sizes.of(problem, iterate);
            stiffness = stiffness.after(step);
            if (!(sizes.height() < RUNAWAY * firstHeight)) {
                throw new SolveException("u grows without bound");
            }
        }
        throw new SolveException("that is the limit");
    }

    /** Newton's step or, if its linear problem cannot be solved, a cautious one. */
    private Step step() {
        try {
            return step(false);
        } catch (InputException | SolveException e) {
            stiffness = stiffness.cautious();
            return step(true);
        }
    }

    private Step step(boolean cautious) {
        stiffness = stiffness.scaledTo(problem, iterate, sizes);
        LinearizedLaws laws = new LinearizedLaws(problem, iterate, sizes, stiffness, cautious);
        return new Step(laws, linear.solve(laws));
    }

    private SolveException failure(SolveException cause) {
        String message = "Newton's method did not converge in " + progress.steps() + " steps (" + cause.getMessage()
                + "), so the problem may have no solution; |u| is largest near " + iterate.peak() + "; "
                + progress.summary();
        return Double.isFinite(progress.lastResidual())
                ? new SolveException(message, progress.lastResidual())
                : new SolveException(message, cause);
    }
}
