package org.obstaclefem.validation.study;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Solution;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.geometry.TriangleMap;

/**
 * Judges from the sequence of meshes how far the last step's numbers may be from the truth. If a number's error has
 * fallen by the factor ρ since an earlier mesh, then its change since then is ρ − 1 times the error that is left. Such
 * numbers converge at least as fast as the energy norm does, so ρ is taken from the estimate.
 */
final class Uncertainties {
    /** With this factor, the error of random problems with known answers is covered in 95 cases of 100. */
    private static final double SAFETY = 1.45;

    /** A single comparison is more often small by chance, and gets this factor besides. */
    private static final double ALONE = 1.4;

    /** Two meshes can agree by chance, so all are asked that have from 1.5 to about 10 times fewer unknowns. */
    private static final double NEAREST = 1.5, FURTHEST = 10;

    /** Until its unknowns have doubled a sequence has refined few places, and gets this factor instead. */
    private static final double DOUBLED = 2, SHORT = 4;

    /** Meshes whose unknowns differ by less than this factor say nothing. */
    private static final double SHORTEST = 1.05;

    /** The powers of the growth in unknowns between which ρ is believed, where the mesh ignores the free boundary. */
    private static final double SLOWEST = 0.25, FASTEST = 0.85;

    /** The share of a number that the solver's stopping rule and rounding leave open. */
    private static final double ROUNDING = 1e-11;

    /** A value at a point may be off by this many times the root mean square of the error in time. */
    private static final double PEAK = 4;

    /** Sides of this order stand for the true curves. */
    private static final int TRUE_ORDER = 7;

    private final List<StepResult> steps;
    private final StepResult last;

    /** The root mean square of the error in time, where the sequence does not refine the time steps and so misses it. */
    private final double unseen;

    private final double area;
    private final boolean refinesTime;

    /** From the steps so far, and the area of the domain. */
    Uncertainties(List<StepResult> all, double area, boolean refinesTime) {
        List<StepResult> fitted = Rates.sinceFit(all);
        steps = spans(fitted, DOUBLED) ? fitted : all;
        last = all.get(all.size() - 1);
        this.area = area;
        this.refinesTime = refinesTime;
        unseen = refinesTime ? 0 : Objects.requireNonNullElse(last.timeError(), 0.0) / Math.sqrt(area);
    }

    private static boolean spans(List<StepResult> steps, double factor) {
        return isApart(steps.get(0), steps.get(steps.size() - 1), factor);
    }

    /** Fitted meshes gain so fast that the fall of the estimate counts for the growth in unknowns. */
    private static boolean isApart(StepResult earlier, StepResult later, double factor) {
        return later.dofs() >= factor * earlier.dofs()
                || (earlier.followsFreeBoundary() && earlier.estimateOf("total") >= factor * later.estimateOf("total"));
    }

    /**
     * What the polynomial sides of a solution add to ∫u, or take from it. A sequence does not show that while it leaves
     * those sides alone.
     */
    static double ofOutline(Solution solution) {
        Mesh mesh = solution.mesh();
        TriangleMap used = new TriangleMap(mesh, solution.geometryOrder()), truth = new TriangleMap(mesh, TRUE_ORDER);
        return Math.abs(Arrays.stream(mesh.outlineSides())
                .filter(mesh::isCurved)
                .mapToDouble(side -> {
                    Cell middle = solution.cell(Quadrature.onSide(side % 3, 1));
                    middle.moveTo(side / 3);
                    return (area(truth, side / 3) - area(used, side / 3))
                            * solution.displacement().on(middle).value(0);
                })
                .sum());
    }

    /** The map alone is enough, and spares the coefficient that a cell would evaluate at each point. */
    private static double area(TriangleMap map, int triangle) {
        Quadrature rule = Quadrature.ofDegree(2 * TRUE_ORDER);
        map.moveTo(triangle);
        double sum = 0;
        for (int q = 0; q < rule.size(); q++) {
            map.evaluate(rule.s(q), rule.t(q));
            sum += rule.weight(q) * map.determinant() / 2;
        }
        return sum;
    }

    /** Empty while the sequence is too short. The last figure is that of {@link #ofOutline}. */
    Optional<Run.Uncertainty> judge(boolean trustsFreeBoundary, double outline) {
        if (!spans(steps, SHORTEST)) {
            return Optional.empty();
        }
        double height = Objects.requireNonNullElse(last.range(), List.<Double>of()).stream()
                .mapToDouble(Math::abs)
                .max()
                .orElse(0);
        double share = unseen == 0 ? 0 : PEAK * unseen / height;
        Map<String, Double> quantities = new LinkedHashMap<>();
        for (String name : Objects.requireNonNullElse(last.quantities(), Map.<String, Double>of())
                .keySet()) {
            Optional.ofNullable(withShare(step -> step.quantityOf(name), share))
                    .ifPresent(size -> quantities.put(name, size));
        }
        List<Double> probes = IntStream.range(0, probes(last).size())
                .mapToObj(i -> Math.max(
                        inSpace(step -> probes(step).get(i).u()) + PEAK * unseen + ROUNDING * height,
                        // Where u_h has passed an obstacle, it is off by at least that.
                        -SAFETY * Objects.requireNonNullElse(probes(last).get(i).gap(), 0.0)))
                .toList();
        return Optional.of(new Run.Uncertainty(
                Optional.ofNullable(withShare(StepResult::contactForce, share))
                        .map(size -> Math.max(size, SAFETY * ofSpeed()))
                        .orElse(null),
                inSpace(StepResult::integralU) + SAFETY * outline + area * (SAFETY * unseen + ROUNDING * height),
                trustsFreeBoundary ? withShare(Uncertainties::enclosedArea, Math.sqrt(share)) : null,
                quantities.isEmpty() ? null : quantities,
                probes.isEmpty() ? null : probes));
    }

    /**
     * In contact u has no error, but the force holds m ∂u/∂t. BDF2 misses that by h (h + h′)/6 times its second
     * derivative, for the last two steps h and h′.
     */
    private double ofSpeed() {
        List<StepResult.Moment> history = Objects.requireNonNullElse(last.history(), List.of());
        if (refinesTime || history.size() < 3) {
            return 0;
        }
        StepResult.Moment a = history.get(history.size() - 3),
                b = history.get(history.size() - 2),
                c = history.get(history.size() - 1);
        double before = b.time() - a.time(), step = c.time() - b.time();
        return Math.abs(c.contactForce() - b.contactForce() - step / before * (b.contactForce() - a.contactForce()))
                / 3;
    }

    private static double enclosedArea(StepResult step) {
        return step.freeBoundary() == null ? Double.NaN : step.freeBoundary().area();
    }

    private static List<Solution.Values> probes(StepResult step) {
        return Objects.requireNonNullElse(step.probes(), List.of());
    }

    /** For a number of which the time steps leave this share open. */
    private @Nullable Double withShare(ToDoubleFunction<StepResult> value, double share) {
        double size = inSpace(value) + (share + ROUNDING) * Math.abs(value.applyAsDouble(last));
        return Double.isFinite(size) ? size : null;
    }

    private double inSpace(ToDoubleFunction<StepResult> value) {
        double largest = 0, growth = 1;
        int comparisons = 0;
        for (int i = steps.size() - 2; i >= 0 && growth < FURTHEST; i--) {
            growth = last.dofs() / (double) steps.get(i).dofs();
            if (i == 0 || isApart(steps.get(i), last, NEAREST)) {
                double change = Math.abs(value.applyAsDouble(last) - value.applyAsDouble(steps.get(i)));
                comparisons++;
                largest = Math.max(largest, change / (gain(steps.get(i), growth) - 1));
            }
        }
        if (!spans(steps, DOUBLED)) {
            return SAFETY * SHORT * largest;
        }
        return (comparisons > 1 ? SAFETY : SAFETY * ALONE) * largest;
    }

    /** The factor ρ since an earlier step. Without an estimate it is that of degree 1. */
    private double gain(StepResult earlier, double growth) {
        double estimated = earlier.estimateOf("total") / last.estimateOf("total");
        double most = earlier.followsFreeBoundary() ? Double.POSITIVE_INFINITY : Math.pow(growth, FASTEST);
        return Double.isFinite(estimated)
                ? Math.max(Math.pow(growth, SLOWEST), Math.min(most, estimated))
                : Math.sqrt(growth);
    }
}
