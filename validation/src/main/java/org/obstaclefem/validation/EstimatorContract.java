package org.obstaclefem.validation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.obstaclefem.adaptivity.Estimate;
import org.obstaclefem.adaptivity.Estimator;
import org.obstaclefem.core.Alpha;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.KernelMethod;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.MultiplierSpace;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.StabilizedKernel;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.internal.contract.Case;
import org.obstaclefem.internal.contract.Cases;
import org.obstaclefem.internal.contract.Patch;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Messages;

/** What every error estimator must satisfy, checked on solutions with linear elements whose errors are known. */
public final class EstimatorContract {
    private static final Method LINEAR =
            new KernelMethod(Element.lagrange(1), MultiplierSpace.bernstein(0), new StabilizedKernel(Alpha.auto()));
    /** An estimate may hold the root of a product that is rounding, in quantities of size 1. */
    private static final double ROOT_OF_ROUNDING = 1e-4;
    /** An estimate must be within this factor of the error. Residual estimators are about 5 times the error. */
    private static final double EFFECTIVITY = 30;
    /** The factor by which the effectivity may change from one mesh to the next but one. */
    private static final double DRIFT = 1.5;

    private final Estimator estimator;

    private EstimatorContract(Estimator estimator) {
        this.estimator = estimator;
    }

    /** Runs every check. */
    public static List<MethodContract.Finding> check(Estimator estimator) {
        return new EstimatorContract(estimator).findings();
    }

    /** Throws an AssertionError that lists the failed checks, if there are any. */
    public static void verify(Estimator estimator) {
        Checklist.verify("the estimator", check(estimator));
    }

    private List<MethodContract.Finding> findings() {
        Checklist list = new Checklist();
        list.add(
                "consistency",
                "a residual or a jump has a term with the wrong sign",
                () -> vanishes(new Patch(1, false).plain()));
        list.add("consistency in contact", "the residual lacks λ_h", () -> vanishes(new Patch(1, true).plain()));
        list.add("effectivity", "the indicators are not squared, or are scaled", () -> effectivity(Cases.smooth()));
        list.add("effectivity in contact", "the contact terms are scaled", () -> effectivity(Cases.contact()));
        list.add("rate", "a term has the wrong power of h", () -> followsTheError(Cases.smooth()));
        list.add("locality", "the indicators are not in the order of the triangles", this::locality);
        list.add("bound", "the flux is not in balance, or a constant is too small", this::bound);
        list.addTerms(
                estimator.terms(),
                term -> "the equation is spelled out, not taken from the Cell",
                term -> term == Term.PERIODIC
                        ? followsTheError(Cases.periodic())
                        : vanishes(new Patch(1, true).with(term)));
        return list.findings();
    }

    private Estimate estimate(Solution solution) {
        return estimator.estimate(solution).requireFor(solution.mesh());
    }

    private static Solution solve(Case problem) {
        return problem.solve(LINEAR, Checklist.QUIET);
    }

    private Outcome vanishes(Case problem) {
        return Outcome.atMost(
                "an exact solution has the estimate", estimate(solve(problem)).total(), ROOT_OF_ROUNDING);
    }

    private double ratio(Case problem) {
        Solution solution = solve(problem);
        return estimate(solution).total() / Errors.of(solution).h1();
    }

    private Outcome effectivity(Case problem) {
        double ratio = ratio(problem.refined(1));
        return Outcome.of(
                ratio >= 1 / Math.sqrt(EFFECTIVITY) && ratio <= EFFECTIVITY,
                "the estimate is " + Messages.number(ratio, 3) + " times the H1 error (expected "
                        + Messages.number(1 / Math.sqrt(EFFECTIVITY), 2) + " to " + Messages.number(EFFECTIVITY) + ")");
    }

    private Outcome followsTheError(Case problem) {
        double change = ratio(problem.refined(3)) / ratio(problem.refined(1));
        return Outcome.atMost(
                "over two refinements, the estimate's ratio to the error changes by a factor of",
                Math.max(change, 1 / change),
                DRIFT);
    }

    /** An exact solution with one wrong vertex must have its largest indicator on a triangle of that vertex. */
    private Outcome locality() {
        Solution exact = solve(new Patch(1, false).plain().refined(1));
        Mesh mesh = exact.mesh();
        int spoilt = IntStream.range(0, mesh.vertexCount())
                .boxed()
                .min(Comparator.comparingDouble(v -> Math.hypot(mesh.x(v) - 0.3, mesh.y(v) - 0.7)))
                .orElseThrow();
        double[] values = new double[mesh.vertexCount()];
        Arrays.setAll(values, v -> exact.at(mesh.x(v), mesh.y(v)).u() + (v == spoilt ? 0.1 : 0));
        Estimate estimate = estimate(new Solution(
                exact.problem(),
                mesh,
                1,
                exact.rule(),
                Field.ofVertexValues(mesh, values),
                Field.zero(),
                exact.effort()));
        int largest = IntStream.range(0, estimate.size())
                .boxed()
                .max(Comparator.comparingDouble(estimate::indicator))
                .orElseThrow();
        boolean near = IntStream.range(0, 3).anyMatch(corner -> mesh.vertex(largest, corner) == spoilt);
        return Outcome.of(
                near,
                "with one wrong vertex, the largest indicator is " + (near ? "beside it" : "elsewhere")
                        + " (expected beside it)");
    }

    /** The strip's energy is that of u = 2 (x − 0.45)² over a length of 0.55: ∫ 8 s² + 8 s². */
    private Outcome bound() {
        Solution solution = solve(Cases.strip().refined(1));
        Estimate estimate = estimate(solution);
        double energy = 16 * Math.pow(0.55, 3) / 3;
        return estimate.energyBounds()
                .map(bounds -> Outcome.atMost(
                                "the H1 error is", Errors.of(solution).h1(), estimate.total())
                        .and(Outcome.of(
                                bounds.lower() <= energy && energy <= bounds.upper(),
                                "the energy is said to lie in [" + Messages.number(bounds.lower(), 5) + ", "
                                        + Messages.number(bounds.upper(), 5) + "] (expected to hold "
                                        + Messages.number(energy, 5) + ")")))
                .orElseGet(() -> Outcome.skipped("the estimate does not claim to be a bound"));
    }
}
