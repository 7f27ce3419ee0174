package org.obstaclefem.core.internal.time;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.obstaclefem.core.Alpha;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.KernelMethod;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.MultiplierSpace;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.StabilizedKernel;
import org.obstaclefem.core.TimeStepping;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.core.data.Timeline;
import org.obstaclefem.core.notice.Notice;
import org.obstaclefem.mesh.Mesh;

/** Insulated unit plates. Under uniform data u is uniform, and solves an ordinary equation with a closed form. */
final class Plates {
    static final Method METHOD =
            new KernelMethod(Element.lagrange(2), MultiplierSpace.bernstein(0), new StabilizedKernel(Alpha.auto()));
    static final Mesh SQUARE = Mesh.rectangle(0, 0, 1, 1, 1, 1);
    static final ScalarFunction ZERO = ScalarFunction.constant(0), ONE = ScalarFunction.constant(1);

    /** The end of a run, the times of its steps, how often it was started, and what it reported. */
    record Run(Solution end, List<Double> times, int starts, List<Notice> notices) {
        double u() {
            return end.at(0.4, 0.3).u();
        }

        double estimate() {
            return end.timeError().orElseThrow().l2();
        }
    }

    private Plates() {}

    static Problem.Builder insulated(Timeline times) {
        return Problem.builder().boundary(BoundaryCondition.flux(ZERO)).time(times);
    }

    /** u′ = −rate · u. */
    static Problem.Builder decaying(double rate, Timeline times) {
        return insulated(times).reaction(ScalarFunction.constant(rate));
    }

    static Run run(Problem.Builder problem) {
        return run(METHOD, problem, SQUARE);
    }

    static Run run(Method method, Problem.Builder problem, Mesh mesh) {
        List<Double> times = new ArrayList<>();
        List<Notice> notices = new ArrayList<>();
        int[] starts = {0};
        Solution end = new TimeStepping(method, (step, solution) -> {
                    if (step == 1) {
                        starts[0]++;
                        times.clear();
                    }
                    times.add(solution.problem().time().orElseThrow());
                })
                .solve(problem.build(), mesh, SolveOptions.defaults().withNotices(notices::add));
        return new Run(end, times, starts[0], notices);
    }

    /** A plug-in's method, which shows each problem to a spy before it solves it, and shares nothing between solves. */
    static Method watched(Consumer<Problem> spy) {
        return new Method() {
            @Override
            public Solution solve(Problem problem, Mesh mesh, SolveOptions options) {
                spy.accept(problem);
                return METHOD.solve(problem, mesh);
            }

            @Override
            public int degree() {
                return 2;
            }

            @Override
            public Set<Term> terms() {
                return Term.all();
            }
        };
    }
}
