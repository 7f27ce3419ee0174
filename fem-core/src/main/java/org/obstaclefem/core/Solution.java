package org.obstaclefem.core;

import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.core.internal.Functionals;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.geometry.Locator;

/** The displacement u_h and the contact force λ_h on a mesh. It does not tell which method made it. */
public final class Solution {
    /**
     * What a solve took.
     *
     * @param dofs the dimension of the displacement space, boundary nodes and bubbles included
     * @param iterations the nonlinear steps on this mesh
     */
    public record Effort(int dofs, int multiplierDofs, int iterations, double assembleSeconds, double solveSeconds) {}

    /**
     * Numbers that sum a solution up.
     *
     * @param energy ½∫κ|∇u_h|² − ∫f u_h, less the work of the boundary flux
     * @param contactForce ∫λ_h
     * @param contactArea the area where λ_h ≠ 0
     */
    public record Integrals(double integralU, double energy, double contactForce, double contactArea) {}

    /** The two fields at a point. */
    public record Values(double x, double y, double u, double lambda) {}

    private final Problem problem;
    private final Mesh mesh;
    private final int geometryOrder;
    private final Quadrature rule;
    private final Field displacement;
    private final Field multiplier;
    private final Effort effort;
    private @Nullable Locator locator;

    /**
     * For methods to call.
     *
     * @param geometryOrder the order to which curved triangles were mapped
     * @param rule the rule with which the method integrates, so that its forces balance in {@link #integrals}
     */
    public Solution(
            Problem problem,
            Mesh mesh,
            int geometryOrder,
            Quadrature rule,
            Field displacement,
            Field multiplier,
            Effort effort) {
        this.problem = problem;
        this.mesh = mesh;
        this.geometryOrder = geometryOrder;
        this.rule = rule;
        this.displacement = displacement;
        this.multiplier = multiplier;
        this.effort = effort;
    }

    public Problem problem() {
        return problem;
    }

    public Mesh mesh() {
        return mesh;
    }

    public int geometryOrder() {
        return geometryOrder;
    }

    public Field displacement() {
        return displacement;
    }

    /** λ_h: positive on the lower obstacle, negative on the upper. */
    public Field multiplier() {
        return multiplier;
    }

    public Effort effort() {
        return effort;
    }

    /** A cell with this solution's problem and geometry, on which to sample its fields. */
    public Cell cell(Quadrature points) {
        return new Cell(problem, mesh, geometryOrder, points);
    }

    /** Integrates over the mesh, anew on each call. */
    public Integrals integrals() {
        return Functionals.of(this, rule);
    }

    /**
     * Evaluates at a point; on an edge, λ_h is that of one of its triangles.
     *
     * @throws InputException if the point is outside the mesh
     */
    public Values at(double x, double y) {
        double[] reference = new double[2];
        int triangle = locator().find(x, y, reference);
        Cell cell = cell(Quadrature.at(reference));
        cell.moveTo(triangle);
        return new Values(
                x, y, displacement.on(cell).value(0), multiplier.on(cell).value(0));
    }

    private synchronized Locator locator() {
        if (locator == null) {
            locator = new Locator(mesh, geometryOrder);
        }
        return locator;
    }
}
