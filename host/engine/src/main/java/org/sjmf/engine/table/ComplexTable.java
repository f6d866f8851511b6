package org.sjmf.engine.table;

import static org.sjmf.linalg.kernel.Kernels.LANES;

import java.util.Arrays;
import org.sjmf.linalg.kernel.Kernels;

/**
 * A complex matrix stored for the rank updates: in panels of {@code LANES} columns, each a run of one cell per row, so
 * that an update streams through memory with its right-hand factor in registers.
 */
final class ComplexTable {
    /** With the array's header this fills a cache line, so cells are aligned whenever the array is. */
    private static final int ORIGIN = 6;

    final double[] data;
    final int panels;
    final int panelSize;
    private boolean backwards;

    ComplexTable(int rows, int columns) {
        panels = (columns + LANES - 1) / LANES;
        panelSize = 2 * LANES * rows;
        data = new double[ORIGIN + panels * panelSize];
    }

    /** Where an element's real part is; its imaginary part is {@code LANES} further on. */
    int at(int row, int column) {
        return ORIGIN
                + (column >>> Integer.numberOfTrailingZeros(LANES)) * panelSize
                + 2 * LANES * row
                + (column & (LANES - 1));
    }

    /** Updates sweep the panels to and fro, so that each begins with those that are still in the cache. */
    void turnSweep() {
        backwards = !backwards;
    }

    /** The first column of the k-th panel of this sweep. */
    int sweptColumn(int k) {
        return LANES * (backwards ? panels - 1 - k : k);
    }

    double re(int row, int column) {
        return data[at(row, column)];
    }

    double im(int row, int column) {
        return data[at(row, column) + LANES];
    }

    void set(int row, int column, double re, double im) {
        int at = at(row, column);
        data[at] = re;
        data[at + LANES] = im;
    }

    double normSquared(int row, int column) {
        int at = at(row, column);
        return data[at] * data[at] + data[at + LANES] * data[at + LANES];
    }

    /** The real part of the product of two elements. */
    double productRe(int row1, int column1, int row2, int column2) {
        return re(row1, column1) * re(row2, column2) - im(row1, column1) * im(row2, column2);
    }

    double productIm(int row1, int column1, int row2, int column2) {
        return re(row1, column1) * im(row2, column2) + im(row1, column1) * re(row2, column2);
    }

    /** Adds (x + iy) times the first columns of a row to complex numbers that have their two parts in turn. */
    void addRowTo(int row, int columns, double x, double y, double[] to, int toAt) {
        for (int k = 0; k < columns; k++) {
            int at = at(row, k);
            to[toAt + 2 * k] += x * data[at] - y * data[at + LANES];
            to[toAt + 2 * k + 1] += y * data[at] + x * data[at + LANES];
        }
    }

    /** Sets the cell at a row and column to that of another table's row. */
    void copyCell(int row, int column, ComplexTable from, int fromRow) {
        Kernels.BEST.multiply(1, 0, from.data, from.at(fromRow, column), data, at(row, column));
    }

    void clear() {
        Arrays.fill(data, 0);
    }

    void copyFrom(ComplexTable other) {
        System.arraycopy(other.data, 0, data, 0, data.length);
    }
}
