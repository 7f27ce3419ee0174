package org.obstaclefem.core.internal.sparse;

/** Collects one sparse row at a time; entries for the same column add up. It has no branch to mispredict. */
public final class RowSum {
    private final double[] sums;
    private final byte[] present;
    private final int[] columns;
    private int size;

    RowSum(int width) {
        sums = new double[width];
        present = new byte[width];
        columns = new int[width + 1];
    }

    public void add(int column, double value) {
        sums[column] += value;
        columns[size] = column;
        size += 1 - present[column];
        present[column] = 1;
    }

    /** Adds a multiple of one row of the product a b. */
    public void addProduct(double factor, SparseMatrix a, int row, SparseMatrix b) {
        int count = size;
        int[] start = b.start;
        int[] targets = b.columns;
        double[] weights = b.values;
        for (int k = a.start[row], last = a.start[row + 1]; k < last; k++) {
            double value = factor * a.values[k];
            for (int l = start[a.columns[k]], end = start[a.columns[k] + 1]; l != end; l++) {
                int column = targets[l];
                sums[column] += value * weights[l];
                columns[count] = column;
                count += 1 - present[column];
                present[column] = 1;
            }
        }
        size = count;
    }

    /** Adds a multiple of each entry in a row of a to both columns of the pair that its own column stands for. */
    public void addToPairs(double factor, SparseMatrix a, int row, int[] pairs) {
        int count = size;
        for (int k = a.start[row], last = a.start[row + 1]; k != last; k++) {
            double value = factor * a.values[k];
            int first = pairs[2 * a.columns[k]];
            int second = pairs[2 * a.columns[k] + 1];
            sums[first] += value;
            sums[second] += value;
            if (present[first] == 0) {
                present[first] = 1;
                columns[count++] = first;
            }
            if (present[second] == 0) {
                present[second] = 1;
                columns[count++] = second;
            }
        }
        size = count;
    }

    int size() {
        return size;
    }

    /** Moves the row out, with its columns in the order in which they first came, and begins the next. */
    void drain(int[] rowColumns, double[] rowValues, int offset) {
        for (int i = 0; i < size; i++) {
            rowColumns[offset + i] = columns[i];
            rowValues[offset + i] = sums[columns[i]];
            sums[columns[i]] = 0;
            present[columns[i]] = 0;
        }
        size = 0;
    }
}
