package org.obstaclefem.internal.gate;

import java.util.function.Consumer;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.notice.Notice;
import org.obstaclefem.mesh.Mesh;

/** The one way into a method. Outer loops wrap each other, and only the outermost passage is checked. */
public final class Gate {
    /** The listener of a solve that has passed. */
    private record Passed(Consumer<Notice> listener) implements Consumer<Notice> {
        @Override
        public void accept(Notice notice) {
            listener.accept(notice);
        }
    }

    private Gate() {}

    /** Whether these options come from {@link #solve}, so that a method need not call that itself. */
    public static boolean isPassed(SolveOptions options) {
        return options.notices() instanceof Passed;
    }

    /** Checks a stationary problem or a time step, solves it with the method, and checks the solution. */
    public static Solution solve(Method method, Problem problem, Mesh mesh, SolveOptions options) {
        if (isPassed(options)) {
            return method.solve(problem, mesh, options);
        }
        admit(method, problem, mesh);
        Solution solution = method.solve(problem, mesh, passed(options));
        inspect(method, solution, options);
        return solution;
    }

    /** The first half of that, for a loop that solves a problem several times. */
    public static void admit(Method method, Problem problem, Mesh mesh) {
        // A problem that is still to be stepped has no data of its own, and the method refuses it.
        if (problem.timeline().isEmpty()) {
            Feasibility.check(problem, mesh, method.degree());
            Balance.check(problem, mesh);
            Coercivity.check(problem, mesh);
        }
    }

    /** The options for the solves of a problem that was admitted. */
    public static SolveOptions passed(SolveOptions options) {
        return isPassed(options) ? options : options.withNotices(new Passed(options.notices()));
    }

    /** The second half, for the solution that such a loop keeps. */
    public static void inspect(Method method, Solution solution, SolveOptions options) {
        Symptoms.of(method, solution).forEach(options::report);
    }
}
