package org.obstaclefem.adaptivity.internal.residual;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.obstaclefem.adaptivity.Estimate;
import org.obstaclefem.adaptivity.Estimator;
import org.obstaclefem.adaptivity.internal.hidden.Feature;
import org.obstaclefem.adaptivity.internal.hidden.HiddenFeatures;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.support.Parallel;

/**
 * The estimator of Gustafsson, Stenberg and Videman, for the whole equation. A triangle's squared indicator is the sum of
 *
 * <pre>
 *   residual²        = min(h²/κ, 1/c) ‖L u_h − λ_h − f‖²      jump², nonconformity² = see EdgeResiduals
 *   penetration²     = κ ‖(g − u_h)₊‖² in H¹                  complementarity²      = ∫ (u_h − g)₊ λ_h</pre>
 *
 * <p>mirrored for an upper obstacle, and of unresolved²: by how much a feature of the data that the method has missed
 * exceeds all that. The oscillation h/√κ ‖f − Πf‖ is reported but not added.
 */
public final class ResidualEstimator implements Estimator {
    private enum Part {
        RESIDUAL,
        JUMP,
        PENETRATION,
        COMPLEMENTARITY,
        OSCILLATION,
        UNRESOLVED,
        NONCONFORMITY
    }

    @Override
    public Set<Term> terms() {
        return Term.through(Term.NONLINEAR_COEFFICIENT);
    }

    @Override
    public Estimate estimate(Solution solution) {
        EdgeResiduals edges = new EdgeResiduals(solution);
        Map<Integer, BoundaryCondition> conditions = solution.problem().terms().contains(Term.BOUNDARY_OBSTACLE)
                ? solution.problem().conditions(solution.mesh())
                : Map.of();
        double[] squares = new double[solution.mesh().triangleCount()];
        double[] missed = new double[squares.length];
        double[] sums = Parallel.sums(squares.length, Patches.SIZE, Part.values().length, (from, to, sum) -> {
            Worker worker = new Worker(solution, edges, conditions, sum);
            for (int t = from; t < to; t++) {
                squares[t] = worker.integrate(t);
                missed[t] = worker.contact.missed;
            }
        });
        for (Feature feature : HiddenFeatures.of(solution, t -> squares[t] / edges.coefficient(t))) {
            missed[feature.triangle()] = Math.max(missed[feature.triangle()], feature.energy());
        }
        for (int t = 0; t < squares.length; t++) {
            add(sums, Part.UNRESOLVED, Math.max(0, missed[t] - squares[t]));
            squares[t] = Math.max(squares[t], missed[t]);
        }
        Map<String, Double> parts = new LinkedHashMap<>();
        for (int i = 0; i < sums.length - (solution.displacement().isContinuous() ? 1 : 0); i++) {
            parts.put(Part.values()[i].name().toLowerCase(Locale.ROOT), Math.sqrt(sums[i]));
        }
        return new Estimate(squares, parts);
    }

    @SuppressWarnings("EnumOrdinal") // The sums are in the order of the parts.
    private static double add(double[] sums, Part part, double square) {
        sums[part.ordinal()] += square;
        return square;
    }

    private static final class Worker {
        final ContactTerms contact;
        private final EdgeResiduals edges;
        private final Map<Integer, BoundaryCondition> conditions;
        private final double[] sums;
        private final Cell cell;
        private final Field.Sampler displacement, multiplier;
        private final Projection projection;
        private final boolean constantLoad;
        private final double[] loads, lambda;
        private final Shape[] u;

        Worker(Solution solution, EdgeResiduals edges, Map<Integer, BoundaryCondition> conditions, double[] sums) {
            this.edges = edges;
            this.conditions = conditions;
            this.sums = sums;
            int degree = Math.max(
                    2,
                    Math.max(
                            solution.displacement().degree(),
                            solution.multiplier().degree()));
            cell = solution.cell(Quadrature.ofDegree(2 * degree + 2));
            contact = new ContactTerms(solution, cell);
            displacement = solution.displacement().on(cell);
            multiplier = solution.multiplier().on(cell);
            projection = new Projection(cell, solution.multiplier().degree());
            constantLoad = solution.problem().hasPiecewiseConstantLoad()
                    && !solution.problem().terms().contains(Term.FLOW);
            loads = new double[cell.size()];
            lambda = new double[cell.size()];
            u = Stream.generate(Shape::new).limit(cell.size()).toArray(Shape[]::new);
        }

        double integrate(int t) {
            cell.moveTo(t);
            double residual = 0;
            double reaction = Double.POSITIVE_INFINITY;
            for (int q = 0; q < cell.size(); q++) {
                lambda[q] = multiplier.value(q);
                loads[q] = cell.strongLoad(q);
                Shape at = displacement.at(q);
                u[q].set(at.value(), at.dx(), at.dy(), at.operator());
                double imbalance = lambda[q] + loads[q] - cell.strong(q, at);
                residual += cell.weight(q) * imbalance * imbalance;
                reaction = Math.min(reaction, cell.reaction(q) > 0 ? cell.reaction(q) : 0);
            }
            contact.integrate(u, lambda);
            for (int side = 3 * t; !conditions.isEmpty() && side < 3 * t + 3; side++) {
                BoundaryCondition condition = conditions.get(side);
                if (condition != null && condition.hasObstacle()) {
                    contact.addSide(side, condition);
                }
            }
            double scale = Math.min(cell.h() * cell.h() / cell.meanCoefficient(), 1 / reaction);
            add(sums, Part.OSCILLATION, constantLoad ? 0 : scale * projection.squaredRemainder(loads));
            return add(sums, Part.RESIDUAL, scale * residual)
                    + add(sums, Part.JUMP, edges.fluxJumps(t, reaction))
                    + add(sums, Part.PENETRATION, contact.penetration)
                    + add(sums, Part.COMPLEMENTARITY, contact.complementarity)
                    + add(sums, Part.NONCONFORMITY, edges.nonconformity(t));
        }
    }
}
