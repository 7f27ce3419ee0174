package org.obstaclefem.validation.study;

import java.util.Optional;
import java.util.function.Consumer;
import org.obstaclefem.adaptivity.AdaptiveLoop;
import org.obstaclefem.adaptivity.Estimator;
import org.obstaclefem.adaptivity.Marker;
import org.obstaclefem.adaptivity.Refiner;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.TimeStepping;
import org.obstaclefem.core.notice.Notice;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.nonlinear.Newton;

/** Solves on each mesh of a uniform or an adaptive sequence, with the parts of one run. */
record Refinements(
        Options plan, Method method, SolveOptions options, Estimator estimator, Marker marker, Refiner refiner) {
    /** A rehearsal has enough unknowns for multigrid, and few time steps. */
    private static final int REHEARSED_DOFS = 8000;

    private static final int REHEARSED_TIME_STEPS = 3;

    /** Hears of each mesh's solution, with its estimate unless the plan skips that. */
    @FunctionalInterface
    interface Listener {
        void onMesh(Solution solution, Optional<AdaptiveLoop.Step> estimated);
    }

    void solve(Subject subject, Consumer<Notice> notices, TimeStepping.Listener times, Listener meshes) {
        solve(
                subject.problem(),
                subject.mesh().refine(plan.refine()),
                Integer.MAX_VALUE,
                options.withNotices(notices),
                times,
                meshes);
    }

    /** The same work on small meshes, unmeasured. */
    void rehearse(Subject subject) {
        Problem problem = subject.problem().timeline().isEmpty()
                ? subject.problem()
                : subject.problem().withTimeSteps(REHEARSED_TIME_STEPS);
        solve(
                problem,
                subject.mesh(),
                REHEARSED_DOFS,
                options.withNotices(notice -> {}),
                (n, solution) -> {},
                (solution, step) -> {});
    }

    private void solve(
            Problem problem, Mesh first, int mostDofs, SolveOptions own, TimeStepping.Listener times, Listener meshes) {
        Options.Adaptive adaptive = plan.adaptive();
        if (adaptive != null) {
            new AdaptiveLoop(method)
                    .options(own)
                    .estimator(estimator)
                    .marker(marker, adaptive.theta())
                    .refiner(refiner)
                    .maxDofs(Math.min(mostDofs, adaptive.maxDofs()))
                    .tolerance(adaptive.tolerance())
                    .fit(plan.fit() != null)
                    .onTimeStep(times)
                    .onStep(step -> meshes.onMesh(step.solution(), Optional.of(step)))
                    .solve(problem, first);
            return;
        }
        Method whole = new TimeStepping(new Newton(method), times);
        int levels = plan.levels() + (mostDofs == Integer.MAX_VALUE ? 0 : plan.refine());
        Solution solution = null;
        for (int level = 0;
                level < levels && (solution == null || 2L * solution.effort().dofs() < mostDofs);
                level++) {
            Problem refined = atLevel(problem, level);
            solution = solution == null
                    ? whole.solve(refined, first, own)
                    : whole.solve(refined, solution.mesh().refine(1), own.startingFrom(solution));
            meshes.onMesh(
                    solution,
                    plan.errors() ? Optional.of(AdaptiveLoop.Step.of(solution, estimator)) : Optional.empty());
        }
    }

    /** Each uniform level halves the time steps too. */
    static Problem atLevel(Problem problem, int level) {
        return problem.timeline()
                .filter(line -> level > 0)
                .map(line -> problem.withTimeline(line.refined(1 << level)))
                .orElse(problem);
    }
}
