package org.obstaclefem.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.obstaclefem.nonlinear.Cases.equation;
import static org.obstaclefem.nonlinear.Cases.f;
import static org.obstaclefem.nonlinear.Cases.levels;
import static org.obstaclefem.nonlinear.Cases.outerSteps;
import static org.obstaclefem.nonlinear.Cases.square;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.SolveException;

/** Random p-Laplacians. The whole campaign is {@code -Dnonlinear.cases=200}. */
class SeededProblemsTest {
    private static final List<String> METHODS = List.of(
            "stabilized-p1-p0",
            "stabilized-p2-p0",
            "nitsche-p1",
            "nitsche-p2",
            "mixed-p1",
            "mixed-p2",
            "primal-p1",
            "stabilized-p3-p1");

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static Problem problem(Random random, double p) {
        String wave = "sin(%s*x + %s) * cos(%s*y + %s)"
                .formatted(
                        random.nextDouble(1, 4), random.nextDouble(6), random.nextDouble(1, 4), random.nextDouble(6));
        String load = pick(random, List.of("0", "-2", "4*" + wave + " - 1", "if(r < 0.5, 3, -1)"));
        Problem.Builder builder = equation("slope^(" + (p - 2) + ")", load)
                .lower(f(
                        pick(random, List.of("0", "0.5 - 2*r^2", "0.3*" + wave + " - 0.3*r^2", "min(0.3, 1.2 - 2*r)"))))
                .boundary(BoundaryCondition.value(f(pick(random, List.of("0", "0.2", "0.25 + 0.2*x*y")))));
        if (random.nextInt(4) == 0) {
            builder.upper(f("0.6"));
        }
        if (random.nextInt(4) == 0) {
            builder.boundary("left", BoundaryCondition.flux(f("0")));
        }
        return builder.build();
    }

    @Test
    void noneFailsAndFewStepsAreNeededAfterTheFirstMesh() {
        List<Integer> steps = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        Random random = new Random(24);
        for (int i = 0; i < Integer.getInteger("nonlinear.cases", 8); i++) {
            double p = i % 2 == 0 ? random.nextDouble(1.3, 2) : random.nextDouble(2, 6);
            String method = pick(random, METHODS);
            try {
                levels(method, problem(random, p), square(1, random.nextInt(3, 6)), 3).stream()
                        .skip(1)
                        .forEach(solution -> steps.add(outerSteps(solution)));
            } catch (SolveException e) {
                failures.add("case " + i + " with " + method + " and p = " + p + ": " + e.getMessage());
            }
        }
        Collections.sort(steps);
        assertThat(failures).isEmpty();
        assertThat(steps.get(steps.size() / 2)).isLessThanOrEqualTo(6);
    }
}
