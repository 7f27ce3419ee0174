package org.obstaclefem.core.internal.assembly;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.core.element.Basis;
import org.obstaclefem.core.form.EdgeForm;
import org.obstaclefem.core.form.TwoSided;
import org.obstaclefem.core.space.Space;
import org.obstaclefem.internal.algebra.sparse.SparseMatrix;
import org.obstaclefem.internal.algebra.sparse.Triplets;

/** Integrates a form on edges, over a space that keeps all its functions. */
public final class EdgeIntegrals {
    private static final Shape ZERO = new Shape();

    private final Setting setting;
    private final Space space;
    private final EdgeForm form;
    private final int n;

    /** For sides 0 to 2 of a triangle, and then of its neighbour. */
    private final Cell[] cells;

    public EdgeIntegrals(Setting setting, EdgeForm form) {
        this.setting = setting;
        this.form = form;
        space = setting.space();
        n = space.local();
        cells = IntStream.range(0, 6)
                .mapToObj(i ->
                        setting.cell(Quadrature.onSide(i % 3, 2 * space.basis().degree() + 3)))
                .toArray(Cell[]::new);
    }

    public SparseMatrix matrix() {
        Triplets entries = new Triplets();
        for (int side = 0; side < 3 * space.mesh().triangleCount(); side++) {
            BoundaryCondition condition = setting.conditions().get(side);
            if (condition != null) {
                addBoundary(side, condition, entries);
            } else if (space.mesh().twin(side) > side) {
                addInterior(side, space.mesh().twin(side), entries);
            }
        }
        return entries.matrix(space.size(), space.size());
    }

    /** The right side for the unknown u − offset. */
    public double[] load(double offset) {
        double[] load = new double[space.size()];
        Shape level = new Shape().set(offset, 0, 0, 0);
        boolean flows = setting.problem().terms().contains(Term.FLOW);
        setting.conditions().forEach((side, condition) -> {
            Cell cell = cells[side % 3];
            cell.moveTo(side / 3);
            for (int q = 0; q < cell.size(); q++) {
                Shape[] v = shapes(cell, q);
                for (int i = 0; i < n; i++) {
                    load[space.unknown(side / 3, i)] += cell.weight(q)
                            * (form.load(cell, q, condition, v[i]) - form.boundary(cell, q, condition, level, v[i]));
                    if (flows) {
                        load[space.unknown(side / 3, i)] +=
                                cell.weight(q) * form.boundary(cell, q, condition, carrying(cell, q), v[i]);
                    }
                }
            }
        });
        for (int side = 0; flows && side < 3 * space.mesh().triangleCount(); side++) {
            if (space.mesh().twin(side) > side && !setting.conditions().containsKey(side)) {
                addInteriorFlow(side, space.mesh().twin(side), offset, load);
            }
        }
        return load;
    }

    /** The true flux is κ∇u − F, so a form's terms in the flux of u give the right side the same terms in F. */
    private void addInteriorFlow(int side, int twin, double offset, double[] load) {
        Cell near = cells[side % 3];
        Cell far = cells[3 + twin % 3];
        near.moveTo(side / 3);
        far.moveTo(twin / 3);
        int[] both = IntStream.concat(unknowns(side), unknowns(twin)).toArray();
        Shape level = new Shape().set(offset, 0, 0, 0);
        for (int q = 0, back = near.size() - 1; back >= 0; q++, back--) {
            EdgePoint point = new EdgePoint(near, q, far, back, space.mesh().isSeam(side));
            TwoSided flow = point.join(
                    carrying(near, q),
                    carrying(far, back),
                    near.normalFlow(q) - near.flux(q, level),
                    far.normalFlow(back) - far.flux(back, level));
            TwoSided[] v = twoSided(point);
            for (int i = 0; i < v.length; i++) {
                load[both[i]] += near.weight(q) * form.interior(near, q, flow, v[i]);
            }
        }
    }

    /** A function with the value 0 whose flux is F·n. */
    private static Shape carrying(Cell cell, int q) {
        Shape normal = new Shape().set(0, cell.normalX(q), cell.normalY(q), 0);
        double across = cell.flux(q, normal);
        double slope = across > 0 ? cell.normalFlow(q) / across : 0;
        return normal.set(0, slope * normal.dx(), slope * normal.dy(), 0);
    }

    /** A point of an interior edge, which is point q of the near cell and point back of the far one. */
    private record EdgePoint(Cell near, int q, Cell far, int back, boolean onSeam) {
        /** Each flux points out of its own triangle. */
        TwoSided join(Shape inner, Shape outer, double innerFlux, double outerFlux) {
            return new TwoSided(
                    inner,
                    onSeam ? turned(outer) : outer,
                    innerFlux,
                    -outerFlux,
                    far.h(),
                    far.width(),
                    far.coefficient(back));
        }

        /** Turns the gradient as far as it takes to make the two normals opposite. */
        private Shape turned(Shape outer) {
            double cos = -near.normalX(q) * far.normalX(back) - near.normalY(q) * far.normalY(back);
            double sin = near.normalX(q) * far.normalY(back) - near.normalY(q) * far.normalX(back);
            return new Shape()
                    .set(
                            outer.value(),
                            cos * outer.dx() - sin * outer.dy(),
                            sin * outer.dx() + cos * outer.dy(),
                            outer.operator());
        }
    }

    private TwoSided[] twoSided(EdgePoint point) {
        Shape[] inner = shapes(point.near, point.q);
        Shape[] outer = shapes(point.far, point.back);
        TwoSided[] v = new TwoSided[2 * n];
        for (int i = 0; i < n; i++) {
            v[i] = point.join(inner[i], ZERO, point.near.flux(point.q, inner[i]), 0);
            v[n + i] = point.join(ZERO, outer[i], 0, point.far.flux(point.back, outer[i]));
        }
        return v;
    }

    private void addBoundary(int side, BoundaryCondition condition, Triplets entries) {
        Cell cell = cells[side % 3];
        cell.moveTo(side / 3);
        double[] block = new double[n * n];
        for (int q = 0; q < cell.size(); q++) {
            Shape[] v = shapes(cell, q);
            for (int k = 0; k < block.length; k++) {
                block[k] += cell.weight(q) * form.boundary(cell, q, condition, v[k % n], v[k / n]);
            }
        }
        entries.addBlock(unknowns(side).toArray(), unknowns(side).toArray(), block);
    }

    private void addInterior(int side, int twin, Triplets entries) {
        Cell near = cells[side % 3];
        Cell far = cells[3 + twin % 3];
        near.moveTo(side / 3);
        far.moveTo(twin / 3);
        double[] block = new double[4 * n * n];
        for (int q = 0, back = near.size() - 1; back >= 0; q++, back--) {
            TwoSided[] v =
                    twoSided(new EdgePoint(near, q, far, back, space.mesh().isSeam(side)));
            for (int k = 0; k < block.length; k++) {
                block[k] += near.weight(q) * form.interior(near, q, v[k % v.length], v[k / v.length]);
            }
        }
        int[] both = IntStream.concat(unknowns(side), unknowns(twin)).toArray();
        entries.addBlock(both, both, block);
    }

    private IntStream unknowns(int side) {
        return IntStream.range(0, n).map(i -> space.unknown(side / 3, i));
    }

    private Shape[] shapes(Cell cell, int q) {
        double[] table = space.basis().table(cell.rule());
        Shape[] shapes = new Shape[n];
        Arrays.setAll(shapes, i -> cell.map(q, table, Basis.JET * (q * n + i), new Shape()));
        return shapes;
    }
}
