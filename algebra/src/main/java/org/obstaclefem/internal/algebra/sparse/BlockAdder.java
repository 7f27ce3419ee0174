package org.obstaclefem.internal.algebra.sparse;

/**
 * Adds rows of dense blocks to a matrix. Searching a row for each entry would mispredict a branch each time, so the row
 * is read once, and each column looks up its place in the block. For one thread.
 */
public final class BlockAdder {
    private static final int SLOTS = 1024;

    /** For so few unknowns, searching is quicker after all. */
    private static final int FEW = 4;

    private final CompressedRows matrix;
    private final int[] unknowns;
    private final short[] places = new short[SLOTS];

    /** One row of the block, and a zero for all other columns. */
    private final double[] padded;

    private boolean searches;

    /** For blocks on the distinct unknowns that this array will hold. */
    public BlockAdder(CompressedRows matrix, int[] unknowns) {
        this.matrix = matrix;
        this.unknowns = unknowns;
        padded = new double[unknowns.length + 1];
    }

    /** Takes note that the array holds other unknowns. */
    public void renumber() {
        searches = unknowns.length <= FEW;
        for (int j = 0; !searches && j < unknowns.length; j++) {
            places[unknowns[j] & (SLOTS - 1)] = (short) j;
        }
        for (int j = 0; !searches && j < unknowns.length; j++) {
            searches = places[unknowns[j] & (SLOTS - 1)] != j;
        }
    }

    /** Adds the entries from {@code offset} on to the row of unknown i. */
    public void addRow(int i, double[] block, int offset) {
        int n = unknowns.length;
        if (searches) {
            for (int j = 0; j < n; j++) {
                matrix.add(unknowns[i], unknowns[j], block[offset + j]);
            }
            return;
        }
        for (int j = 0; j < n; j++) {
            padded[j] = block[offset + j];
        }
        double[] values = matrix.values(unknowns[i]);
        int skipped = matrix.offset(unknowns[i]);
        for (int k = matrix.start[unknowns[i]], end = matrix.start[unknowns[i] + 1]; k != end; k++) {
            int column = matrix.columns[k];
            int j = places[column & (SLOTS - 1)];
            int foreign = -(unknowns[j] ^ column) >> 31;
            values[k - skipped] += padded[j + (foreign & (n - j))];
        }
    }
}
