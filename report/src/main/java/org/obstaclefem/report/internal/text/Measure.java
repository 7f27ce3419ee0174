package org.obstaclefem.report.internal.text;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.obstaclefem.validation.study.Run;
import org.obstaclefem.validation.study.StepResult;

/** A number that a study follows from mesh to mesh, with its name in files, in tables and on an axis. */
public record Measure(String name, String heading, String symbol, ToDoubleFunction<StepResult> value) {
    public static final Measure H1 = error("h1", "H1 error", "‖∇(u − u_{h})‖");
    public static final Measure L2 = error("l2", "L2 error", "‖u − u_{h}‖");
    public static final Measure MULTIPLIER = error("multiplier", "lambda error", "‖λ − λ_{h}‖_{−1,h}");
    public static final Measure MULTIPLIER_L2 = error("multiplierL2", "lambda L2 error", "‖λ − λ_{h}‖");
    public static final Measure HAUSDORFF = error("hausdorff", "free boundary error", "Hausdorff distance");
    public static final Measure ESTIMATE =
            new Measure("estimate", "estimate", "error estimate", step -> step.estimateOf("total"));
    public static final Measure FORCE =
            new Measure("force", "contact force", "contact force", StepResult::contactForce);
    public static final Measure EFFECTIVITY = new Measure(
            "effectivity",
            "bound over error",
            "guaranteed bound / error",
            step -> step.energyBounds() == null
                    ? Double.NaN
                    : step.estimateOf("total")
                            / (Double.isNaN(step.errorOf("energyNorm"))
                                    ? step.errorOf("h1")
                                    : step.errorOf("energyNorm")));

    private static Measure error(String key, String heading, String symbol) {
        return new Measure(key, heading, symbol, step -> step.errorOf(key));
    }

    /** The users' own, in order. */
    public static List<Measure> quantities(List<Run> runs) {
        return runs.stream()
                .flatMap(run -> run.steps().stream())
                .flatMap(step -> Stream.ofNullable(step.quantities()))
                .flatMap(q -> q.keySet().stream())
                .distinct()
                .map(name -> new Measure("quantity-" + name, name, name, step -> step.quantityOf(name)))
                .toList();
    }

    public double of(StepResult step) {
        return value.applyAsDouble(step);
    }

    public boolean isIn(Run run) {
        return run.steps().stream().anyMatch(step -> !Double.isNaN(of(step)));
    }

    /** Marked if it is too close to a reference's own error. */
    Table.Item item(Run run, StepResult step) {
        Table.Item item = Table.Item.number("%.3e", of(step));
        return run.reference() != null && run.reference().doubts(name, of(step)) ? item.doubted() : item;
    }
}
