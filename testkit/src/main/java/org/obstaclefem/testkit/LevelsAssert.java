package org.obstaclefem.testkit;

import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.assertj.core.api.AbstractAssert;
import org.obstaclefem.core.Solution;
import org.obstaclefem.validation.Errors;

/**
 * Assertions on solutions of one problem on finer and finer meshes. A rate is the power of h with which an error falls
 * from the last mesh but one to the last, with h taken from the number of triangles.
 *
 * <pre>
 *   assertThatLevels(KnownProblem.smooth().solveLevels(method, 3)).haveH1RateBetween(1.9, 2.1).endWithH1ErrorBelow(0.01);</pre>
 */
public final class LevelsAssert extends AbstractAssert<LevelsAssert, List<Solution>> {
    private LevelsAssert(List<Solution> actual) {
        super(actual, LevelsAssert.class);
    }

    public static LevelsAssert assertThatLevels(List<Solution> actual) {
        if (actual.size() < 2) {
            throw new IllegalArgumentException("a rate needs two meshes or more; found " + actual.size());
        }
        return new LevelsAssert(actual);
    }

    public LevelsAssert haveH1RateBetween(double least, double greatest) {
        return haveRate("H1", Errors::h1, least, greatest);
    }

    public LevelsAssert haveL2RateBetween(double least, double greatest) {
        return haveRate("L2", Errors::l2, least, greatest);
    }

    /** In the discrete H⁻¹ norm. */
    public LevelsAssert haveMultiplierRateBetween(double least, double greatest) {
        return haveRate("multiplier", Errors::multiplier, least, greatest);
    }

    /** A rate alone would pass a method whose every error is a thousand times too large. */
    public LevelsAssert endWithH1ErrorBelow(double limit) {
        SolutionAssert.assertThatSolution(actual.get(actual.size() - 1)).hasH1ErrorBelow(limit);
        return this;
    }

    /** The solver's steps on each mesh but the first, which has no coarser one to start from. */
    public LevelsAssert takeAtMostSteps(int limit) {
        List<Integer> steps = actual.stream()
                .skip(1)
                .map(solution -> solution.effort().iterations())
                .toList();
        if (Collections.max(steps) > limit) {
            failWithMessage("Expected at most %s steps on each finer mesh, but they took %s", limit, steps);
        }
        return this;
    }

    private LevelsAssert haveRate(String norm, ToDoubleFunction<Errors> error, double least, double greatest) {
        Solution coarse = actual.get(actual.size() - 2);
        Solution fine = actual.get(actual.size() - 1);
        double before = error.applyAsDouble(Errors.of(coarse));
        double after = error.applyAsDouble(Errors.of(fine));
        double growth = (double) fine.mesh().triangleCount() / coarse.mesh().triangleCount();
        double rate = 2 * Math.log(before / after) / Math.log(growth);
        if (!(least <= rate && rate <= greatest)) {
            failWithMessage(
                    "Expected the %s error to fall at a rate from %s to %s, but it goes from %s to %s, at the rate %s",
                    norm, least, greatest, before, after, rate);
        }
        return this;
    }
}
