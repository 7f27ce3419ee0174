package org.obstaclefem.core.internal.forms;

import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.element.Basis;

/** The four parts of each basis function at a cell's points, for forms that vary on the triangle. For one thread. */
public final class MappedBasis {
    private final Cell cell;
    private final double[] table, parts;
    private final int n;
    private final Shape shape = new Shape();
    private int mapped = -1;

    public MappedBasis(Cell cell, Basis basis) {
        this.cell = cell;
        table = basis.table(cell.rule());
        n = basis.size();
        parts = new double[4 * n * cell.size()];
    }

    private double[] parts() {
        if (mapped != cell.triangle()) {
            mapped = cell.triangle();
            for (int q = 0; q < cell.size(); q++) {
                map(q);
            }
        }
        return parts;
    }

    private void map(int q) {
        for (int k = q * n; k < (q + 1) * n; k++) {
            cell.map(q, table, Basis.JET * k, shape);
            parts[4 * k] = shape.value();
            parts[4 * k + 1] = shape.dx();
            parts[4 * k + 2] = shape.dy();
            parts[4 * k + 3] = shape.operator();
        }
    }

    /**
     * Adds one point's share of a bilinear form, whose entry 4a + b is the factor of the test function's part a times
     * part b. Of a symmetric one, only the lower triangle is added.
     */
    public void addMatrix(int q, double[] form, boolean symmetric, double[] out) {
        double[] p = parts();
        double w = cell.weight(q);
        for (int i = 0, first = 4 * q * n; i < n; i++) {
            int at = first + 4 * i;
            double v = w * p[at], dx = w * p[at + 1], dy = w * p[at + 2], operator = w * p[at + 3];
            addRow(
                    v * form[0] + dx * form[4] + dy * form[8] + operator * form[12],
                    v * form[1] + dx * form[5] + dy * form[9] + operator * form[13],
                    v * form[2] + dx * form[6] + dy * form[10] + operator * form[14],
                    v * form[3] + dx * form[7] + dy * form[11] + operator * form[15],
                    first,
                    symmetric ? i + 1 : n,
                    out,
                    i * n);
        }
    }

    /**
     * The same for the two symmetric forms of an inverse estimate, whose entries are mostly 0: the first has only the value
     * and the operator, and the second the value and the gradient.
     */
    void addMatrices(int q, double[] first, double[] second, double[] firstOut, double[] secondOut) {
        double[] p = parts();
        double w = cell.weight(q);
        for (int i = 0, row = 4 * q * n; i < n; i++, row += 4) {
            double v = w * p[row], dx = w * p[row + 1], dy = w * p[row + 2], operator = w * p[row + 3];
            double ofValue = v * first[0] + operator * first[12], ofOperator = v * first[3] + operator * first[15];
            double mass = v * second[0],
                    fluxX = dx * second[5] + dy * second[9],
                    fluxY = dx * second[6] + dy * second[10];
            for (int j = 0, at = 4 * q * n; j <= i; j++, at += 4) {
                firstOut[i * n + j] += ofValue * p[at] + ofOperator * p[at + 3];
                secondOut[i * n + j] += mass * p[at] + fluxX * p[at + 1] + fluxY * p[at + 2];
            }
        }
    }

    /** Adds a multiple of a linear form's values at one point to a row of the output. */
    public void addAt(int q, double factor, double[] form, double[] out, int row) {
        parts();
        addRow(factor * form[0], factor * form[1], factor * form[2], factor * form[3], 4 * q * n, n, out, row * n);
    }

    private void addRow(double v, double dx, double dy, double operator, int first, int count, double[] out, int to) {
        for (int j = 0, at = first; j < count; j++, at += 4) {
            out[to + j] += v * parts[at] + dx * parts[at + 1] + dy * parts[at + 2] + operator * parts[at + 3];
        }
    }

    /** Copies the lower triangle of an n × n matrix to the upper. */
    public static void mirror(double[] matrix, int n) {
        for (int i = 1; i < n; i++) {
            for (int j = 0; j < i; j++) {
                matrix[j * n + i] = matrix[i * n + j];
            }
        }
    }
}
