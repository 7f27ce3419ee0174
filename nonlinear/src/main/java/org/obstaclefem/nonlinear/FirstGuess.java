package org.obstaclefem.nonlinear;

import org.obstaclefem.core.Problem;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.nonlinear.LinearizedLaws.Stiffness;

/**
 * A start for a mesh that has no coarser solution: the solution with a constant κ. The constant is sought such that the
 * law gives about the same at that solution's slope, so that the start has the right size in any units.
 */
final class FirstGuess {
    private static final int MOST_SOLVES = 12;

    /** The logarithm changes by at most this at a time. */
    private static final double LONGEST = 10;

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
        Iterate level = Iterate.level(Sizes.home(problem, mesh), problem, mesh);
        Sizes sizes = Sizes.of(problem, level, 0, CARRIED);
        double log = Math.log(sizes.coefficient()),
                tooSoft = Double.NEGATIVE_INFINITY,
                tooStiff = Double.POSITIVE_INFINITY;
        double rate = FIRST_RATE, lastMisfit = 0, lastLog = log;
        for (int solves = 1; ; solves++) {
            Stiffness constant = new Stiffness.Constant(Math.exp(log));
            Iterate guess = Iterate.of(steps.solve(new LinearizedLaws(problem, level, sizes, constant, true)));
            if (!problem.terms().contains(Term.NONLINEAR_COEFFICIENT)) {
                return guess;
            }
            double misfit = Math.log(Sizes.of(problem, guess, 0).coefficient()) - log;
            rate = solves == 1 ? rate : (lastMisfit - misfit) / (log - lastLog);
            if (!(Math.abs(misfit) > CLOSE) || solves == MOST_SOLVES || rate < LEAST_RATE) {
                return guess;
            }
            tooSoft = misfit > 0 ? log : tooSoft;
            tooStiff = misfit > 0 ? tooStiff : log;
            lastMisfit = misfit;
            lastLog = log;
            log += Math.max(-LONGEST, Math.min(LONGEST, misfit / rate));
            if (Double.isFinite(tooStiff - tooSoft)) {
                // The secant crawls along an exponential law, so it has to keep to the middle of what is still open.
                double quarter = (tooStiff - tooSoft) / 4;
                log = Math.max(tooSoft + quarter, Math.min(tooStiff - quarter, log));
            }
        }
    }
}
