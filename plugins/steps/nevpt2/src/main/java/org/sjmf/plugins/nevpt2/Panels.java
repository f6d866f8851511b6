package org.sjmf.plugins.nevpt2;

import static org.sjmf.linalg.dense.FloatKernels.WIDTH;

import org.sjmf.linalg.dense.FloatKernels;

/** A matrix in single precision, laid out for {@link FloatKernels#multiply}. */
final class Panels {
    private final int rows;
    private final int depth;
    private final float[] values;

    Panels(int rows, int depth) {
        this.rows = rows;
        this.depth = depth;
        values = new float[padded(rows) * depth];
    }

    /** The length to which a product's rows and columns are filled up. */
    static int padded(int count) {
        return (count + WIDTH - 1) / WIDTH * WIDTH;
    }

    void set(int row, int column, double value) {
        values[start(row) + column * WIDTH] = (float) value;
    }

    void setRow(int row, double[] entries) {
        int at = start(row);
        for (int column = 0; column < depth; column++) {
            values[at + column * WIDTH] = (float) entries[column];
        }
    }

    /** Writes this matrix times the transpose of another, with padded rows and columns. */
    void timesTransposed(Panels other, float[] product) {
        int stride = padded(other.rows);
        for (int column = 0; column < other.rows; column += WIDTH) {
            for (int row = 0; row < rows; row += WIDTH) {
                FloatKernels.BEST.multiply(
                        values,
                        row * depth,
                        other.values,
                        column * depth,
                        depth,
                        product,
                        row * stride + column,
                        stride);
            }
        }
    }

    private int start(int row) {
        return (row - row % WIDTH) * depth + row % WIDTH;
    }
}
