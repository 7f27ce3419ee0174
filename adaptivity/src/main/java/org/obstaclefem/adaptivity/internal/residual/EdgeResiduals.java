package org.obstaclefem.adaptivity.internal.residual;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.stream.IntStream;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Parallel;

/**
 * The edge terms of the residual estimator. With the weight w = h/κ, or 1/√(κc) if that is less, they are ½ w ‖[κ∇u_h·n]‖²
 * on interior edges, for the larger κ of the two sides, and w ‖t + λ_h − κ∇u_h·n − ρ u_h‖² on flux boundaries. If u_h is
 * not continuous, its jumps and its distance from boundary values add κ/h ‖[u_h]‖².
 */
final class EdgeResiduals {
    private final Solution solution;
    private final Mesh mesh;
    private final Map<Integer, BoundaryCondition> conditions;
    private final BitSet conditioned = new BitSet();
    private final int degree;
    private final boolean continuous;

    /** For each side the squared norms of the jumps of the flux and of u_h. */
    private final double[] fluxes, values;

    /** For each triangle. */
    private final double[] coefficients, diameters;

    EdgeResiduals(Solution solution) {
        this.solution = solution;
        mesh = solution.mesh();
        conditions = solution.problem().conditions(mesh);
        conditions.keySet().forEach(conditioned::set);
        continuous = solution.displacement().isContinuous();
        degree = 2 * solution.displacement().degree() + (solution.problem().hasPiecewiseConstantCoefficient() ? 0 : 2);
        fluxes = new double[3 * mesh.triangleCount()];
        values = new double[continuous ? 0 : fluxes.length];
        coefficients = new double[mesh.triangleCount()];
        diameters = new double[mesh.triangleCount()];
        Parallel.ranges(mesh.triangleCount(), Patches.SIZE, this::integrate);
    }

    double coefficient(int triangle) {
        return coefficients[triangle];
    }

    double fluxJumps(int triangle, double reaction) {
        double sum = 0;
        for (int side = 3 * triangle; side < 3 * triangle + 3; side++) {
            int twin = mesh.twin(side);
            double kappa = twin < 0 ? coefficients[triangle] : Math.max(coefficients[triangle], coefficients[twin / 3]);
            sum += Math.min(diameters[triangle] / kappa, 1 / Math.sqrt(kappa * reaction))
                    * (twin < 0 ? fluxes[side] : fluxes[Math.min(side, twin)] / 2);
        }
        return sum;
    }

    double nonconformity(int triangle) {
        double sum = 0;
        for (int side = 3 * triangle; !continuous && side < 3 * triangle + 3; side++) {
            int twin = mesh.twin(side);
            sum += twin < 0 || conditioned.get(side)
                    ? coefficients[triangle] * values[side]
                    : Math.min(coefficients[triangle], coefficients[twin / 3]) * values[Math.min(side, twin)] / 2;
        }
        return sum;
    }

    private void integrate(int from, int to) {
        Cell interior = solution.cell(Quadrature.ofDegree(2));
        Cell[] cells = IntStream.range(0, 6)
                .mapToObj(i -> solution.cell(Quadrature.onSide(i % 3, degree)))
                .toArray(Cell[]::new);
        Field.Sampler[] samplers =
                Arrays.stream(cells).map(solution.displacement()::on).toArray(Field.Sampler[]::new);
        for (int t = from; t < to; t++) {
            interior.moveTo(t);
            coefficients[t] = interior.meanCoefficient();
            diameters[t] = interior.h();
            for (int side = 3 * t; side < 3 * t + 3; side++) {
                int twin = mesh.twin(side);
                BoundaryCondition condition = conditioned.get(side) ? conditions.get(side) : null;
                if (condition != null) {
                    addBoundary(side, condition, cells[side % 3], samplers[side % 3]);
                } else if (twin > side) {
                    cells[side % 3].moveTo(t);
                    cells[3 + twin % 3].moveTo(twin / 3);
                    addInterior(side, cells[side % 3], samplers[side % 3], cells[3 + twin % 3], samplers[3 + twin % 3]);
                }
            }
        }
    }

    private void addInterior(int side, Cell near, Field.Sampler inner, Cell far, Field.Sampler outer) {
        for (int q = 0, back = near.size() - 1; back >= 0; q++, back--) {
            Shape there = outer.firstOrder(back);
            double flux = far.flux(back, there) - far.normalFlow(back);
            double value = there.value();
            Shape here = inner.firstOrder(q);
            flux += near.flux(q, here) - near.normalFlow(q);
            fluxes[side] += near.weight(q) * flux * flux;
            if (!continuous) {
                values[side] += near.weight(q) * (here.value() - value) * (here.value() - value) / near.measure();
            }
        }
    }

    private void addBoundary(int side, BoundaryCondition condition, Cell cell, Field.Sampler sampler) {
        if (!condition.isFlux() && continuous) {
            return;
        }
        cell.moveTo(side / 3);
        Field.Sampler force = (condition.hasObstacle() ? solution.boundaryMultiplier() : Field.zero()).on(cell);
        for (int q = 0; q < cell.size(); q++) {
            double given = cell.value(condition.data(), q) + force.value(q);
            Shape u = sampler.at(q);
            double defect = condition.isFlux()
                    ? cell.flux(q, u)
                            - cell.normalFlow(q)
                            + condition.transferAt(cell.x(q), cell.y(q)) * u.value()
                            - given
                    : u.value() - given;
            (condition.isFlux() ? fluxes : values)[side] +=
                    cell.weight(q) * defect * defect / (condition.isFlux() ? 1 : cell.measure());
        }
    }
}
