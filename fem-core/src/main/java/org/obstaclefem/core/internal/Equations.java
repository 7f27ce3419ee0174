package org.obstaclefem.core.internal;

import java.util.Map;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.internal.linear.SparseMatrix;
import org.obstaclefem.mesh.geometry.TriangleMap;

/** A u = f on a space, before contact: the stiffness, the load with the flux, and the boundary values. */
public final class Equations {
    public final Problem problem;
    public final Space space;
    public final Patches patches;
    public final SparseMatrix stiffness;
    public final double[] load;
    /** The unknowns with a boundary value. */
    public final boolean[] fixed;
    /** The boundary values at first, then the iterate. */
    public final double[] u;

    private final int order;
    private double leastCoefficient = Double.MAX_VALUE;
    private double greatestCoefficient;

    /** Sets the boundary conditions up; the triangles are for the caller to add. */
    public Equations(Problem problem, Space space) {
        this.problem = problem;
        this.space = space;
        order = problem.geometryOrder(space.element.degree());
        fixed = new boolean[space.size];
        u = new double[space.size];
        load = new double[space.size];
        Map<Integer, BoundaryCondition> conditions = problem.conditions(space.mesh);
        Feasibility.check(problem, space.mesh, space.element.degree(), conditions);

        conditions.forEach((side, condition) -> {
            if (condition.isFlux()) {
                addFlux(side, condition.data());
            } else {
                fix(side, condition.data());
            }
        });
        patches = new Patches(space.mesh);
        stiffness = Sparsity.of(space, patches);
    }

    public Cell cell(Quadrature rule) {
        return new Cell(problem, space.mesh, order, rule);
    }

    /** Adds the leading part of a triangle's blocks, from the lower triangle of a matrix with n columns. */
    public void add(int triangle, double[] a, int n, double[] f) {
        for (int i = 0; i < space.local; i++) {
            int row = space.unknown(triangle, i);
            load[row] += f[i];
            stiffness.values[stiffness.start[row]] += a[i * n + i];
            for (int j = 0; j < i; j++) {
                int column = space.unknown(triangle, j);
                stiffness.add(row, column, a[i * n + j]);
                stiffness.add(column, row, a[i * n + j]);
            }
        }
    }

    /** Takes note of the range of κ, for the stopping rule. */
    public synchronized void sawCoefficients(double least, double greatest) {
        leastCoefficient = Math.min(leastCoefficient, least);
        greatestCoefficient = Math.max(greatestCoefficient, greatest);
    }

    synchronized double contrast() {
        return Math.max(1, greatestCoefficient / leastCoefficient);
    }

    private void fix(int side, ScalarFunction value) {
        TriangleMap map = new TriangleMap(space.mesh, order);
        map.moveTo(side / 3);
        Quadrature nodes = PointData.nodes(space.element.degree());
        for (int i = 0; i < space.local; i++) {
            int unknown = space.unknown(side / 3, i);
            if ((space.sidesOf(i) >> side % 3 & 1) != 0 && !fixed[unknown]) {
                map.evaluate(nodes.s(i), nodes.t(i));
                int vertex = space.mesh.vertex(side / 3, i % 3);
                fixed[unknown] = true;
                u[unknown] = i < 3 ? value.at(space.mesh.x(vertex), space.mesh.y(vertex)) : value.at(map.x(), map.y());
            }
        }
    }

    /** The rule for the flux on a side. The energy takes the same one, so that it matches the equations. */
    static Quadrature fluxRule(int side, int degree) {
        return Quadrature.onSide(side % 3, degree + 4);
    }

    private void addFlux(int side, ScalarFunction flux) {
        Cell cell = cell(fluxRule(side, space.basis.degree()));
        cell.moveTo(side / 3);
        double[] table = space.basis.table(cell.rule());
        for (int q = 0; q < cell.size(); q++) {
            double force = cell.weight(q) * cell.value(flux, q);
            for (int i = 0; i < space.local; i++) {
                load[space.unknown(side / 3, i)] += force * table[Basis.JET * (q * space.basis.size() + i)];
            }
        }
    }
}
