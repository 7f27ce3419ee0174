package org.obstaclefem.adaptivity.internal.equilibration;

import java.util.Arrays;
import java.util.stream.Stream;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.element.Basis;
import org.obstaclefem.mesh.geometry.TriangleMap;
import org.obstaclefem.support.Messages;
import org.obstaclefem.support.SmallLu;

/**
 * One triangle's part in the patch problems of its corners a: the field nearest to ψ_a κ∇(u_h + w) with the divergence
 * ∇ψ_a·κ∇(u_h + w) − ψ_a · source. The divergence fixes all but the fluxes through the sides and the stream function,
 * whose interior coefficients are eliminated. For one thread.
 */
final class TriangleFlux {
    /** The fluxes through the sides, then the stream function's coefficients on them. */
    final int outer;

    private final Ingredients in;
    private final double[] correction;
    private final Points points;
    private final Cell cell;
    private final Field.Sampler u;
    private final TriangleMap map;
    private final FluxBasis plain, fine;
    private final Basis linear = Basis.of(Element.lagrange(1));
    private final int free, inner;

    /** The Gram matrix of the free fields in the norm of κ⁻¹, by rows; and for each corner the right side and the moments. */
    private final double[][] gram, right, moments;

    private final double[] factor, hatTable;
    private final Shape hat = new Shape(), total = new Shape();

    TriangleFlux(Ingredients in, double[] correction) {
        this.in = in;
        this.correction = correction;
        int k = in.rules().degree();
        points = new Points(in);
        cell = in.solution()
                .cell(
                        k <= 5 && in.solution().problem().hasPiecewiseConstantCoefficient()
                                ? Quadrature.ofDegree(2 * k + 2)
                                : in.rules().plain());
        u = in.solution().displacement().on(cell);
        map = new TriangleMap(in.mesh(), in.solution().geometryOrder());
        plain = FluxBasis.of(k, cell.rule());
        fine = FluxBasis.of(k, in.rules().fine());
        outer = 3 + 3 * (k + 1);
        free = 3 + plain.streams();
        inner = free - outer;
        gram = new double[free][free];
        right = new double[3][free];
        moments = new double[3][plain.moments()];
        factor = new double[inner * inner];
        hatTable = linear.table(cell.rule());
    }

    /** The doubles that {@link #condense} writes. */
    int stride() {
        return outer * (outer + 1) / 2 + 3 * outer + 3;
    }

    Points points() {
        return points;
    }

    /** Writes the lower triangle of the condensed Gram matrix, each corner's right side, and its total outflow. */
    void condense(int t, double[] out, int offset) {
        integrate(t, false);
        int at = offset;
        double[] through = new double[inner];
        for (int i = 0; i < outer; i++) {
            System.arraycopy(gram[i], outer, through, 0, inner);
            SmallLu.solve(factor, inner, through, 0);
            for (int j = 0; j <= i; j++) {
                out[at++] = gram[i][j] - SmallLu.dot(gram[j], outer, through, 0, inner);
            }
            for (int a = 0; a < 3; a++) {
                out[offset + outer * (outer + 1) / 2 + a * outer + i] =
                        right[a][i] - SmallLu.dot(right[a], outer, through, 0, inner);
            }
        }
        for (int a = 0; a < 3; a++) {
            out[offset + stride() - 3 + a] = Arrays.stream(moments[a]).sum();
        }
    }

    /**
     * Completes the coefficients of the whole flux from those on the sides. The moments of its divergence go to the second
     * array. Returns the cell of {@link #points}, which then hold v too.
     */
    Cell complete(int t, double[] coefficients, double[] divergence) {
        Cell own = integrate(t, true);
        for (int i = outer; i < free; i++) {
            coefficients[i] = right[0][i] + right[1][i] + right[2][i] - SmallLu.dot(gram[i], 0, coefficients, 0, outer);
        }
        SmallLu.solve(factor, inner, coefficients, outer);
        Arrays.setAll(divergence, m -> moments[0][m] + moments[1][m] + moments[2][m]);
        double mean = Arrays.stream(divergence).sum() / divergence.length;
        double outflow = (coefficients[0] + coefficients[1] + coefficients[2]) / divergence.length;
        for (int m = 0; m < divergence.length; m++) {
            if (m < divergence.length - 1) {
                coefficients[free + m] = divergence[m] - mean;
            }
            divergence[m] += outflow - mean;
        }
        return own;
    }

    FluxBasis basis(Cell on) {
        return on.rule().equals(in.rules().fine())
                ? fine
                : FluxBasis.of(in.rules().degree(), on.rule());
    }

    private Cell integrate(int t, boolean withV) {
        Cell own = points.moveTo(t, withV);
        addMoments(own);
        cell.moveTo(t);
        map.moveTo(t);
        Stream.of(gram, right).flatMap(Arrays::stream).forEach(row -> Arrays.fill(row, 0));
        double[][] bubbles = new double[3][];
        Arrays.setAll(bubbles, a -> {
            double mean = Arrays.stream(moments[a]).sum() / plain.moments();
            return Arrays.stream(moments[a], 0, plain.moments() - 1)
                    .map(moment -> moment - mean)
                    .toArray();
        });
        for (int q = 0; q < cell.size(); q++) {
            addPoint(q, bubbles);
        }
        for (int i = 0; i < free; i++) {
            for (int j = 0; j < i; j++) {
                gram[j][i] = gram[i][j];
            }
        }
        for (int i = 0; i < inner; i++) {
            System.arraycopy(gram[outer + i], outer, factor, i * inner, inner);
        }
        if (!SmallLu.factor(factor, inner)) {
            throw new SolveException("the triangle at " + Messages.point(cell.x(0), cell.y(0))
                    + " is too thin for the estimator 'guaranteed'");
        }
        return own;
    }

    /** The gradient of u_h + w, with the corners' hat functions from their table. */
    private Shape corrected(Cell at, int q, double[] hats, Shape own) {
        double dx = own.dx(), dy = own.dy();
        double first = correction[in.mesh().vertex(at.triangle(), 0)];
        for (int a = 1; a < 3; a++) {
            at.map(q, hats, Basis.JET * (3 * q + a), hat);
            double w = correction[in.mesh().vertex(at.triangle(), a)] - first;
            dx += w * hat.dx();
            dy += w * hat.dy();
        }
        return total.set(0, dx, dy, 0);
    }

    private void addMoments(Cell own) {
        double[] hats = linear.table(own.rule());
        double[] tests = basis(own).bernstein();
        Arrays.stream(moments).forEach(row -> Arrays.fill(row, 0));
        int count = plain.moments();
        for (int q = 0; q < own.size(); q++) {
            Shape gradient = corrected(own, q, hats, points.u[q]);
            for (int a = 0; a < 3; a++) {
                own.map(q, hats, Basis.JET * (3 * q + a), hat);
                double value = own.weight(q) * (own.diffusion(q, gradient, hat) - hat.value() * points.source[q]);
                for (int m = 0; m < count; m++) {
                    moments[a][m] += value * tests[Basis.JET * (q * count + m)];
                }
            }
        }
    }

    /** Under Piola's map, the norm has the weight Jᵀκ⁻¹J / det J, and a field meets κ∇U as it meets the reference gradient. */
    private void addPoint(int q, double[][] bubbles) {
        map.evaluate(cell.rule().s(q), cell.rule().t(q));
        double w = cell.rule().weight(q) / 2;
        double xx = cell.coefficient(q, 0, 0), xy = cell.coefficient(q, 0, 1), yy = cell.coefficient(q, 1, 1);
        double scale = w / (map.determinant() * (xx * yy - xy * xy));
        double ss = scale * (yy * map.xs() * map.xs() - 2 * xy * map.xs() * map.ys() + xx * map.ys() * map.ys());
        double st = scale
                * (yy * map.xs() * map.xt()
                        - xy * (map.xs() * map.yt() + map.xt() * map.ys())
                        + xx * map.ys() * map.yt());
        double tt = scale * (yy * map.xt() * map.xt() - 2 * xy * map.xt() * map.yt() + xx * map.yt() * map.yt());
        double[] s = plain.s()[q], t = plain.t()[q];
        for (int i = 0; i < free; i++) {
            double first = ss * s[i] + st * t[i], second = st * s[i] + tt * t[i];
            double[] row = gram[i];
            for (int j = 0; j <= i; j++) {
                row[j] += first * s[j] + second * t[j];
            }
        }
        Shape gradient = corrected(cell, q, hatTable, u.at(q));
        double alongS = w * (gradient.dx() * map.xs() + gradient.dy() * map.ys()),
                alongT = w * (gradient.dx() * map.xt() + gradient.dy() * map.yt());
        for (int a = 0; a < 3; a++) {
            double bs = SmallLu.dot(s, free, bubbles[a], 0, bubbles[a].length),
                    bt = SmallLu.dot(t, free, bubbles[a], 0, bubbles[a].length);
            double psi = Rules.hat(cell.rule(), q, a);
            double first = psi * alongS - ss * bs - st * bt, second = psi * alongT - st * bs - tt * bt;
            for (int i = 0; i < free; i++) {
                right[a][i] += first * s[i] + second * t[i];
            }
        }
    }
}
