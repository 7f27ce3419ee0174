package org.obstaclefem.adaptivity.internal.equilibration;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.obstaclefem.adaptivity.Estimate;
import org.obstaclefem.adaptivity.Estimator;
import org.obstaclefem.adaptivity.internal.hidden.Feature;
import org.obstaclefem.adaptivity.internal.hidden.HiddenFeatures;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.support.Parallel;

/**
 * An upper bound on ‖κ^½∇(u − u_h)‖ without unknown constants, from a contact force μ, a flux σ that balances f + μ,
 * and an admissible v. With d = ½ ‖σ − κ∇v‖, c = (μ, v − g) and the oscillation osc of what σ leaves unbalanced,
 *
 * <pre>
 *   error ≤ ‖½ (σ + κ∇v) − κ∇u_h‖ + osc/2 + √((d + osc/2)² + c),     E(v) − ½ (2d + osc)² − c ≤ E(u) ≤ E(v).</pre>
 */
public final class GuaranteedEstimator implements Estimator {
    private static final List<String> PARTS = List.of("midpoint", "flux", "complementarity", "oscillation");

    /** Of the solution's norm, for the rounding in all of this. */
    private static final double ROUNDING = 1e-12;

    /** A force at a point has the energy F² ln(h/width) / 2πκ; this covers every width that a double can hold. */
    private static final double NARROWNESS = 9;

    @Override
    public Set<Term> terms() {
        return Set.of(Term.TENSOR, Term.REACTION, Term.ROBIN, Term.REGIONAL_DATA);
    }

    @Override
    public Estimate estimate(Solution solution) {
        Term.require("the estimator 'guaranteed'", terms(), solution.problem().terms());
        Ingredients in = Ingredients.of(solution);
        double[] correction = Correction.of(in);
        double[] corners = Fans.solve(in, correction);
        double[] squares = new double[solution.mesh().triangleCount()];
        double[] sums = Parallel.sums(squares.length, Fans.PIECE, LocalParts.COUNT, (from, to, sum) -> {
            LocalParts local = new LocalParts(in, correction, corners);
            double[] parts = new double[LocalParts.COUNT];
            for (int t = from; t < to; t++) {
                local.integrate(t, parts);
                Arrays.setAll(sum, k -> sum[k] + parts[k]);
                // Counting the complementarity twice gives smaller errors for the same unknowns.
                squares[t] = Arrays.stream(parts, 0, PARTS.size()).sum() + parts[LocalParts.COMPLEMENTARITY];
            }
        });
        sums[LocalParts.ENERGY] += in.defects().energy();
        Map<String, Double> parts = new LinkedHashMap<>();
        IntStream.range(0, PARTS.size()).forEach(k -> parts.put(PARTS.get(k), Math.sqrt(sums[k])));
        double oscillation = Math.sqrt(sums[LocalParts.OSCILLATION]) + ROUNDING * Math.sqrt(sums[LocalParts.NORM]);
        double radius = Math.sqrt(sums[LocalParts.FLUX]) + oscillation / 2;
        double bound = Math.sqrt(sums[LocalParts.MIDPOINT])
                + oscillation / 2
                + Math.sqrt(radius * radius + sums[LocalParts.COMPLEMENTARITY]);
        scale(squares, bound);
        double unresolved = addUnresolved(solution, in.rules(), squares, bound);
        parts.put("unresolved", unresolved);
        scale(squares, bound + unresolved);
        double margin = ROUNDING * (Math.abs(sums[LocalParts.ENERGY]) + sums[LocalParts.NORM])
                + in.defects().doubt();
        Estimate estimate = new Estimate(squares, parts);
        // The energy of v is not known either, while the quadrature misses part of the data.
        return unresolved > 0
                ? estimate
                : estimate.withEnergyBounds(
                        sums[LocalParts.ENERGY] - 2 * radius * radius - sums[LocalParts.COMPLEMENTARITY] - margin,
                        sums[LocalParts.ENERGY] + margin);
    }

    /** Makes the indicators add up to the total. */
    private static void scale(double[] squares, double total) {
        double sum = Arrays.stream(squares).sum();
        Arrays.setAll(squares, t -> total * total * (sum == 0 ? 1.0 / squares.length : squares[t] / sum));
    }

    /** Features that even the subdivided rule misses are added with a generous estimate of their effect. */
    private static double addUnresolved(Solution solution, Rules rules, double[] squares, double bound) {
        Cell cell = solution.cell(Quadrature.ofDegree(2));
        double[] noticeable = new double[squares.length];
        double[] known = new double[squares.length];
        for (int t = 0; t < squares.length; t++) {
            cell.moveTo(t);
            noticeable[t] = 4 * squares[t] + 1e-4 * bound * bound;
            known[t] = noticeable[t] / cell.meanCoefficient();
        }
        double sum = 0;
        for (Feature feature : HiddenFeatures.of(solution, rules.fine(), t -> known[t], t -> true)) {
            // An obstacle without width does not change the solution.
            if (feature.kind() != Feature.Kind.LINE && feature.mostEnergy() > noticeable[feature.triangle()]) {
                squares[feature.triangle()] += NARROWNESS * feature.mostEnergy();
                sum += NARROWNESS * feature.mostEnergy();
            }
        }
        return Math.sqrt(sum);
    }
}
