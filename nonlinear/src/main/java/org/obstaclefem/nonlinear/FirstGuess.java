package org.obstaclefem.nonlinear;

import java.util.Map;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.nonlinear.LinearizedLaws.Stiffness;

/**
 * A start for a mesh that has no coarser solution: the solution with a constant κ. The constant is sought such that the
 * law gives about the same at that solution's slope, so that the start has the right size in any units.
 */
final class FirstGuess {
    private static final int MOST_SOLVES = 6;

    /** The constant will do once its logarithm is this close to the law's. */
    private static final double CLOSE = 0.7;

    /** The first correction of the logarithm is divided by this, which does not overshoot up to p = 4. */
    private static final double FIRST_RATE = 3;

    /** The misfit must fall at least this fast with the logarithm. It does not where the flux has a limit. */
    private static final double LEAST_RATE = 0.1;

    /** The first constant is κ at a slope whose flux carries this share of the load. */
    private static final double CARRIED = 0.03;

    private FirstGuess() {}

    static Iterate of(Problem problem, Mesh mesh, LinearSteps steps) {
        Iterate level = Iterate.level(meanBoundaryValue(problem, mesh), problem, mesh);
        Sizes sizes = Sizes.of(problem, level, CARRIED);
        double kappa = sizes.coefficient();
        double rate = FIRST_RATE;
        double lastMisfit = 0;
        for (int solves = 1; ; solves++) {
            Stiffness constant = new Stiffness.Constant(kappa);
            Iterate guess = Iterate.of(steps.solve(new LinearizedLaws(problem, level, sizes, constant, true)));
            if (!problem.terms().contains(Term.NONLINEAR_COEFFICIENT)) {
                return guess;
            }
            double misfit = Math.log(Sizes.of(problem, guess).coefficient() / kappa);
            rate = solves == 1 ? rate : rate * (lastMisfit - misfit) / lastMisfit;
            if (!(Math.abs(misfit) > CLOSE) || solves == MOST_SOLVES || rate < LEAST_RATE) {
                return guess;
            }
            kappa *= Math.exp(misfit / rate);
            lastMisfit = misfit;
        }
    }

    /** 0 if no boundary has a value. */
    private static double meanBoundaryValue(Problem problem, Mesh mesh) {
        Map<Integer, BoundaryCondition> conditions = problem.conditions(mesh);
        return conditions.entrySet().stream()
                .filter(side -> !side.getValue().isFlux())
                .mapToDouble(side -> {
                    int vertex = mesh.start(side.getKey());
                    return side.getValue().data().at(mesh.x(vertex), mesh.y(vertex));
                })
                .average()
                .orElse(0);
    }
}
