package org.obstaclefem.report.internal;

import java.util.function.ToDoubleFunction;
import org.obstaclefem.validation.internal.Run;
import org.obstaclefem.validation.internal.StepResult;

/** What a study follows from mesh to mesh. */
public enum Measure {
    H1("H1 error", "‖∇(u − u_{h})‖", step -> step.errorOf("h1")),
    L2("L2 error", "‖u − u_{h}‖", step -> step.errorOf("l2")),
    MULTIPLIER("lambda error", "‖λ − λ_{h}‖_{−1,h}", step -> step.errorOf("multiplier")),
    ESTIMATE("estimate", "error estimate", step -> step.estimateOf("total"));

    final String heading;
    final String symbol;

    @SuppressWarnings("ImmutableEnumChecker") // the lambdas hold no state
    private final ToDoubleFunction<StepResult> value;

    Measure(String heading, String symbol, ToDoubleFunction<StepResult> value) {
        this.heading = heading;
        this.symbol = symbol;
        this.value = value;
    }

    public double of(StepResult step) {
        return value.applyAsDouble(step);
    }

    boolean isIn(Run run) {
        return run.steps().stream().anyMatch(step -> !Double.isNaN(of(step)));
    }
}
