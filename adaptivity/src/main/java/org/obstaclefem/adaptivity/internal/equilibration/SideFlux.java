package org.obstaclefem.adaptivity.internal.equilibration;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Shape;

/**
 * The flux t − ρ (v + shift) that a boundary side asks for, at Gauss points on each of its equal stretches, one more
 * than the degree.
 *
 * @param along each point's fraction of the way
 * @param weights with the length of the tangent
 * @param speeds that length
 * @param transfer ∫ρ
 * @param energy ∫(ρ v/2 − t) v
 */
record SideFlux(double[] along, double[] weights, double[] speeds, double[] values, double transfer, double energy) {
    private static final Map<Integer, Quadrature> RULES = new ConcurrentHashMap<>();

    static Optional<SideFlux> of(Ingredients in, int side) {
        if (!in.mesh().isBoundary(side)) {
            return Optional.empty();
        }
        return Optional.ofNullable(in.conditions().get(side))
                .filter(BoundaryCondition::isFlux)
                .map(condition -> of(in, side, condition));
    }

    static Quadrature rule(int degree, int corner) {
        int stretches = degree + 1;
        return RULES.computeIfAbsent(
                3 * stretches + corner,
                key -> Quadrature.onSide(corner, 2 * stretches + 7)
                        .onPieces(IntStream.range(0, 2 * stretches)
                                .mapToDouble(end -> Math.floorDiv(end + 1, 2) / (double) stretches)
                                .flatMap(w -> corner == 0
                                        ? DoubleStream.of(w, 0)
                                        : corner == 1 ? DoubleStream.of(1 - w, w) : DoubleStream.of(0, 1 - w))
                                .toArray()));
    }

    private static SideFlux of(Ingredients in, int side, BoundaryCondition condition) {
        Cell cell = in.solution().cell(rule(in.rules().degree(), side % 3));
        cell.moveTo(side / 3);
        Admissible.On v = in.admissible().new On(cell, true);
        double[] along = new double[cell.size()],
                weights = new double[along.length],
                speeds = new double[along.length],
                values = new double[along.length];
        double transfer = 0, energy = 0;
        for (int q = 0; q < along.length; q++) {
            along[q] = cell.rule().along(q);
            weights[q] = cell.weight(q);
            speeds[q] = weights[q] / cell.rule().weight(q);
            double rho = condition.transferAt(cell.x(q), cell.y(q));
            double given = cell.value(condition.data(), q);
            double height = v.at(q, new Shape()).value();
            values[q] = given + in.defects().onSide(side) - rho * (height + in.shifts()[in.part(side / 3)]);
            transfer += weights[q] * rho;
            energy += weights[q] * (rho * height / 2 - given) * height;
        }
        return new SideFlux(along, weights, speeds, values, transfer, energy);
    }

    /** Its integral against the hat function of the start (0) or the end (1), up to a fraction where a stretch ends. */
    double through(int end, double upTo) {
        double sum = 0;
        for (int q = 0; q < along.length && along[q] < upTo; q++) {
            sum += weights[q] * values[q] * (end == 0 ? 1 - along[q] : along[q]);
        }
        return sum;
    }
}
