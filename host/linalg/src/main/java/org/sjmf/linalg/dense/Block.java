package org.sjmf.linalg.dense;

import static org.sjmf.linalg.dense.FloatKernels.WIDTH;

import java.util.Arrays;

/** A few columns of a matrix, without the rows that are zero in all of them, packed into panels. */
public final class Block {
    /** The most columns: two panels of this depth fit in the first-level cache. */
    public static final int MAX_DEPTH = 128;

    private final int[] rowIndex;
    private final float[] panels;
    private int rows;
    private int depth;

    Block(int size) {
        rowIndex = new int[size];
        panels = new float[panelsFor(size) * WIDTH * MAX_DEPTH];
    }

    static int panelsFor(int rows) {
        return (rows + WIDTH - 1) / WIDTH;
    }

    /** Starts a block of so many columns and no rows. */
    public void clear(int columns) {
        depth = columns;
        rows = 0;
    }

    /** Adds the matrix's row {@code index}, which must come after those added so far. */
    public void addRow(int index, float[] values, int from) {
        int at = start(rows / WIDTH) + rows % WIDTH;
        for (int k = 0; k < depth; k++) {
            panels[at + k * WIDTH] = values[from + k];
        }
        rowIndex[rows++] = index;
    }

    /** Fills a block column by column instead, with every row present. */
    public void setColumn(int column, float[] values) {
        if (rows == 0) {
            rows = rowIndex.length;
            Arrays.setAll(rowIndex, index -> index);
        }
        for (int first = 0; first < rows; first += WIDTH) {
            System.arraycopy(
                    values, first, panels, start(first / WIDTH) + column * WIDTH, Math.min(WIDTH, rows - first));
        }
    }

    /** Adds this block times its transpose to a lower triangle. The strip is work space for one panel's rows. */
    void addSquareTo(float[][] lower, float[] strip, FloatKernels kernels) {
        int stride = strip.length / WIDTH;
        for (int panel = 0; panel < panelsFor(rows); panel++) {
            for (int other = 0; other <= panel; other++) {
                kernels.multiply(panels, start(panel), panels, start(other), depth, strip, other * WIDTH, stride);
            }
            for (int r = panel * WIDTH; r < Math.min(rows, (panel + 1) * WIDTH); r++) {
                if (rowIndex[r] == r) {
                    kernels.addScaled(1, strip, r % WIDTH * stride, lower[r], 0, r + 1);
                } else {
                    scatter(strip, r % WIDTH * stride, lower[rowIndex[r]], r + 1);
                }
            }
        }
    }

    private void scatter(float[] strip, int from, float[] row, int count) {
        for (int s = 0; s < count; s++) {
            row[rowIndex[s]] += strip[from + s];
        }
    }

    private int start(int panel) {
        return panel * WIDTH * depth;
    }
}
