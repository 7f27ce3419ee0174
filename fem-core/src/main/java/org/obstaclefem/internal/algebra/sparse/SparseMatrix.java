package org.obstaclefem.internal.algebra.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import org.obstaclefem.support.Parallel;

/**
 * Compressed rows, in no order but that a system's matrix has its diagonal first. MTJ's CompRowMatrix is built from an
 * array for each row and cannot share its pattern with a second matrix, as A and Newton's matrix do.
 */
public final class SparseMatrix {

    public final int rows;
    public final int width;
    public final int[] start;
    public final int[] columns;
    public final double[] values;

    public SparseMatrix(int width, int[] start, int[] columns, double[] values) {
        this.rows = start.length - 1;
        this.width = width;
        this.start = start;
        this.columns = columns;
        this.values = values;
    }

    /** A matrix that shares this one's pattern. */
    public SparseMatrix withValues(double[] other) {
        return new SparseMatrix(width, start, columns, other);
    }

    /** Adds to an entry of the pattern. */
    public void add(int row, int column, double value) {
        int at = start[row];
        while (columns[at] != column) {
            at++;
        }
        values[at] += value;
    }

    public double diagonal(int row) {
        return values[start[row]];
    }

    /** One entry of the product with a vector. */
    public double row(int row, double[] x) {
        double sum = 0;
        for (int k = start[row], end = start[row + 1]; k < end; k++) {
            sum += values[k] * x[columns[k]];
        }
        return sum;
    }

    /** These rows, in the columns whose position among them is not −1. */
    public SparseMatrix restrictedTo(int[] chosen, int[] positions) {
        return new RowBuilder(chosen.length, (i, sum) -> {
                    for (int k = start[chosen[i]]; k < start[chosen[i] + 1]; k++) {
                        if (positions[columns[k]] >= 0) {
                            sum.add(positions[columns[k]], values[k]);
                        }
                    }
                })
                .build(chosen.length);
    }

    /** Sets a row from other values, which lack the first so many, and takes the pinned unknowns out of the system. */
    public void resetRow(int row, double[] source, int skipped, boolean[] pinned) {
        values[start[row]] = pinned[row] ? Math.abs(source[start[row] - skipped]) : source[start[row] - skipped];
        for (int k = start[row] + 1; k < start[row + 1]; k++) {
            values[k] = pinned[row] || pinned[columns[k]] ? 0 : source[k - skipped];
        }
    }

    public SparseMatrix times(SparseMatrix other) {
        return new RowBuilder(other.width, (row, sum) -> {
                    for (int k = start[row]; k < start[row + 1]; k++) {
                        sum.addRow(values[k], other, columns[k]);
                    }
                })
                .build(rows);
    }

    /** This square matrix plus a multiple of another, with the diagonal first. */
    public SparseMatrix plus(double multiple, SparseMatrix other) {
        return new RowBuilder(width, (row, sum) -> {
                    sum.add(row, 0);
                    for (int k = start[row]; k < start[row + 1]; k++) {
                        sum.add(columns[k], values[k]);
                    }
                    for (int k = other.start[row]; k < other.start[row + 1]; k++) {
                        sum.add(other.columns[k], multiple * other.values[k]);
                    }
                })
                .build(rows);
    }

    /** For each entry of a symmetric pattern, where its mirror image stands. */
    public int[] mirror() {
        int[] mirror = new int[columns.length];
        Parallel.ranges(rows, Parallel.VECTOR_PIECE, (from, to) -> {
            for (int row = from; row < to; row++) {
                for (int k = start[row]; k < start[row + 1]; k++) {
                    int at = start[columns[k]];
                    while (columns[at] != row) {
                        at++;
                    }
                    mirror[k] = at;
                }
            }
        });
        return mirror;
    }

    /** Up to rounding. */
    public boolean isSymmetric() {
        SparseMatrix skew = plus(-1, transposed());
        return IntStream.range(0, rows).allMatch(row -> skew.absoluteSum(row) <= 1e-11 * absoluteSum(row));
    }

    public double absoluteSum(int row) {
        double sum = 0;
        for (int k = start[row]; k < start[row + 1]; k++) {
            sum += Math.abs(values[k]);
        }
        return sum;
    }

    public static SparseMatrix of(CompRowMatrix matrix) {
        return new SparseMatrix(
                matrix.numColumns(), matrix.getRowPointers(), matrix.getColumnIndices(), matrix.getData());
    }

    /** A copy. No column may stand twice in a row. */
    public CompRowMatrix toMtj() {
        CompRowMatrix copy = new CompRowMatrix(
                rows,
                width,
                IntStream.range(0, rows)
                        .mapToObj(row -> Arrays.copyOfRange(columns, start[row], start[row + 1]))
                        .toArray(int[][]::new));
        for (int row = 0; row < rows; row++) {
            for (int k = start[row]; k < start[row + 1]; k++) {
                copy.set(row, columns[k], values[k]);
            }
        }
        return copy;
    }

    public SparseMatrix transposed() {
        int[] next = new int[width + 1];
        for (int column : columns) {
            next[column]++;
        }
        for (int column = 0; column < width; column++) {
            next[column + 1] += next[column];
        }
        SparseMatrix result = new SparseMatrix(rows, next, new int[columns.length], new double[columns.length]);
        for (int row = rows - 1; row >= 0; row--) {
            for (int k = start[row]; k < start[row + 1]; k++) {
                int at = --next[columns[k]];
                result.columns[at] = row;
                result.values[at] = values[k];
            }
        }
        return result;
    }
}
