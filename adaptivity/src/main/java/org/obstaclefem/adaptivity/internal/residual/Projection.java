package org.obstaclefem.adaptivity.internal.residual;

import org.obstaclefem.core.Cell;
import org.obstaclefem.core.element.Basis;
import org.obstaclefem.core.element.FiniteElement;

/** The L² projection onto polynomials on a cell, by a basis that is orthonormal in the cell's weights. */
final class Projection {
    private final Cell cell;
    private final Basis basis;
    private final double[][] orthonormal;
    private boolean fitsStraightTriangles;

    Projection(Cell cell, int degree) {
        this.cell = cell;
        basis = Basis.of(FiniteElement.discontinuous(degree));
        orthonormal = new double[basis.size()][cell.size()];
    }

    /** ‖f − Πf‖² from the values of f, which are overwritten. */
    double squaredRemainder(double[] values) {
        if (!cell.isStraight() || !fitsStraightTriangles) {
            orthonormalize();
        }
        subtract(values, orthonormal.length);
        return cell.measure() * mean(values, values);
    }

    private void orthonormalize() {
        double[] table = basis.table(cell.rule());
        for (int i = 0; i < orthonormal.length; i++) {
            double[] function = orthonormal[i];
            for (int q = 0; q < function.length; q++) {
                function[q] = table[Basis.JET * (q * orthonormal.length + i)];
            }
            subtract(function, i);
            double norm = Math.sqrt(mean(function, function));
            for (int q = 0; q < function.length; q++) {
                function[q] /= norm;
            }
        }
        fitsStraightTriangles = cell.isStraight();
    }

    private void subtract(double[] values, int functions) {
        for (int i = 0; i < functions; i++) {
            double share = mean(values, orthonormal[i]);
            for (int q = 0; q < values.length; q++) {
                values[q] -= share * orthonormal[i][q];
            }
        }
    }

    private double mean(double[] a, double[] b) {
        double sum = 0;
        for (int q = 0; q < a.length; q++) {
            sum += cell.weight(q) * a[q] * b[q];
        }
        return sum / cell.measure();
    }
}
