package org.obstaclefem.core.space;

import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.element.Basis;

/** Samples a combination of basis functions, whose coefficients are fetched once for each triangle. */
public final class PolynomialSampler implements Field.Sampler {
    /** Writes a triangle's coefficients. */
    @FunctionalInterface
    public interface Coefficients {
        void fetch(int triangle, double[] out);
    }

    private final Cell cell;
    private final Coefficients source;
    private final double[] table;
    private final double[] coefficients;
    private final double[] jet = new double[Basis.JET];
    private final Shape shape = new Shape();
    private int fetched = -1;

    public PolynomialSampler(Cell cell, Basis basis, Coefficients source) {
        this.cell = cell;
        this.source = source;
        table = basis.table(cell.rule());
        coefficients = new double[basis.size()];
    }

    @Override
    public double value(int q) {
        int at = start(q);
        double value = 0;
        for (int i = 0; i < coefficients.length; i++) {
            value += coefficients[i] * table[at + Basis.JET * i];
        }
        return value;
    }

    @Override
    public Shape firstOrder(int q) {
        double v = 0, s = 0, t = 0;
        for (int i = 0, at = start(q); i < coefficients.length; i++, at += Basis.JET) {
            double c = coefficients[i];
            v += c * table[at];
            s += c * table[at + 1];
            t += c * table[at + 2];
        }
        jet[0] = v;
        jet[1] = s;
        jet[2] = t;
        return cell.map(q, jet, 0, shape);
    }

    @Override
    public Shape at(int q) {
        double v = 0, s = 0, t = 0, ss = 0, st = 0, tt = 0;
        for (int i = 0, at = start(q); i < coefficients.length; i++, at += Basis.JET) {
            double c = coefficients[i];
            v += c * table[at];
            s += c * table[at + 1];
            t += c * table[at + 2];
            ss += c * table[at + 3];
            st += c * table[at + 4];
            tt += c * table[at + 5];
        }
        jet[0] = v;
        jet[1] = s;
        jet[2] = t;
        jet[3] = ss;
        jet[4] = st;
        jet[5] = tt;
        return cell.map(q, jet, 0, shape);
    }

    private int start(int q) {
        if (fetched != cell.triangle()) {
            fetched = cell.triangle();
            source.fetch(fetched, coefficients);
        }
        return Basis.JET * q * coefficients.length;
    }
}
