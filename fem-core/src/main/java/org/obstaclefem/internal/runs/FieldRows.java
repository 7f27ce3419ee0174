package org.obstaclefem.internal.runs;

import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.element.Basis;
import org.obstaclefem.internal.algebra.dense.Rows;

/**
 * A field at the points of a run, evaluated when first asked for. A {@link PolynomialField} is combined row by row. Any
 * other, and the derivatives on curved triangles, are sampled through the run's cell.
 */
public final class FieldRows {
    /** How much of the field is known on the current run. */
    private enum Known {
        NOTHING,
        VALUES,
        GRADIENT,
        STRONG
    }

    private final TriangleRun run;
    private final Field field;
    private final @Nullable PolynomialField polynomial;
    private final double[] table;
    private final double[][] coefficients, values;
    private double[][] dx = {}, dy = {}, strong = {};

    /** The inverse Jacobian by sx, sy, tx, ty, and one point's derivatives by s and t and by x and y. */
    private double[][] inverse = {}, reference = {}, jet = {};

    private Field.@Nullable Sampler sampler;
    private Known known = Known.NOTHING;
    private int number;

    public FieldRows(TriangleRun run, Field field) {
        this.run = run;
        this.field = field;
        polynomial = field instanceof PolynomialField combination ? combination : null;
        table = polynomial == null ? new double[0] : polynomial.basis().table(run.rule());
        coefficients = run.newRows(polynomial == null ? 0 : polynomial.basis().size());
        values = run.newRows();
    }

    /** Ask for the highest derivatives first: a field that must be sampled then takes one pass. */
    public double[][] values() {
        require(Known.VALUES);
        return values;
    }

    public double[][] dx() {
        require(Known.GRADIENT);
        return dx;
    }

    public double[][] dy() {
        require(Known.GRADIENT);
        return dy;
    }

    /** L u, as {@link Cell#strong} gives it. */
    public double[][] strong() {
        require(Known.STRONG);
        return strong;
    }

    private void require(Known wanted) {
        if (number != run.number) {
            number = run.number;
            known = Known.NOTHING;
        }
        if (known.compareTo(wanted) < 0) {
            allocate(wanted);
            if (polynomial == null || (run.isCurved() && wanted != Known.VALUES)) {
                sample(wanted);
            } else {
                combine(polynomial, wanted);
            }
            known = wanted;
        }
    }

    private void allocate(Known wanted) {
        if (wanted != Known.VALUES && dx.length == 0) {
            dx = run.newRows();
            dy = run.newRows();
            inverse = run.newRows(4);
            reference = run.newRows(3);
        }
        if (wanted == Known.STRONG && strong.length == 0) {
            strong = run.newRows();
            jet = run.newRows(Basis.JET);
        }
    }

    private void sample(Known wanted) {
        if (sampler == null) {
            sampler = field.on(run.cell());
        }
        for (int i = 0; i < run.size(); i++) {
            Cell cell = run.cell(i);
            for (int q = 0; q < values.length; q++) {
                if (wanted == Known.VALUES) {
                    values[q][i] = sampler.value(q);
                    continue;
                }
                Shape at = wanted == Known.STRONG ? sampler.at(q) : sampler.firstOrder(q);
                values[q][i] = at.value();
                dx[q][i] = at.dx();
                dy[q][i] = at.dy();
                if (wanted == Known.STRONG) {
                    strong[q][i] = cell.strong(q, at);
                }
            }
        }
    }

    private void combine(PolynomialField combination, Known wanted) {
        if (known == Known.NOTHING) {
            combination.fetch(run.triangles, run.size(), coefficients);
            for (int q = 0; q < values.length; q++) {
                derivative(q, 0, values[q]);
                Rows.raise(values[q], combination.offset(), combination.offset() == 0 ? 0 : run.size());
            }
        }
        boolean linear = combination.basis().degree() <= 1;
        if (known != Known.GRADIENT && wanted != Known.VALUES) {
            invertJacobians();
            for (int q = 0; q < values.length; q++) {
                if (q == 0 || !linear) {
                    derivative(q, 1, reference[0]);
                    derivative(q, 2, reference[1]);
                }
                Rows.mix(dx[q], inverse[0], reference[0], inverse[2], reference[1], run.size());
                Rows.mix(dy[q], inverse[1], reference[0], inverse[3], reference[1], run.size());
            }
        }
        for (int q = 0; wanted == Known.STRONG && q < values.length; q++) {
            if (!linear) {
                hessian(q);
            }
            jet[0] = values[q];
            jet[1] = dx[q];
            jet[2] = dy[q];
            run.equation().strong(q, jet, strong[q]);
        }
    }

    /** One entry of the basis's jets, combined. */
    private void derivative(int q, int entry, double[] out) {
        Rows.combine(out, table, Basis.JET * q * coefficients.length + entry, Basis.JET, coefficients, run.size());
    }

    private void invertJacobians() {
        run.measureStraight();
        for (int i = 0; i < run.size(); i++) {
            double reciprocal = 1 / run.determinant(i);
            inverse[0][i] = run.yt[i] * reciprocal;
            inverse[1][i] = -run.xt[i] * reciprocal;
            inverse[2][i] = -run.ys[i] * reciprocal;
            inverse[3][i] = run.xs[i] * reciprocal;
        }
    }

    private void hessian(int q) {
        for (int k = 0; k < 3; k++) {
            derivative(q, 3 + k, reference[k]);
        }
        secondDerivative(inverse[0], inverse[2], inverse[0], inverse[2], jet[3]);
        secondDerivative(inverse[0], inverse[2], inverse[1], inverse[3], jet[4]);
        secondDerivative(inverse[1], inverse[3], inverse[1], inverse[3], jet[5]);
    }

    /** By two coordinates a and b, from the derivatives of s and t by each. */
    private void secondDerivative(double[] sa, double[] ta, double[] sb, double[] tb, double[] out) {
        double[] ss = reference[0], st = reference[1], tt = reference[2];
        for (int i = 0, n = run.size(); i < n; i++) {
            out[i] = sa[i] * (sb[i] * ss[i] + tb[i] * st[i]) + ta[i] * (sb[i] * st[i] + tb[i] * tt[i]);
        }
    }
}
