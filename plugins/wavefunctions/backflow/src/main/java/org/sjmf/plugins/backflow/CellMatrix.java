package org.sjmf.plugins.backflow;

import static org.sjmf.linalg.kernel.Kernels.LANES;

import org.sjmf.linalg.kernel.Kernels;

/** A complex matrix whose rows are runs of the kernels' cells, padded with zeros. Its entries are of order one. */
final class CellMatrix {
    /** A pivot with a smaller square is worth a search for the largest, which would cost too much every time. */
    private static final double SMALL = 1e-7;

    /** A pivot with a smaller square is rounding error on zero. */
    private static final double ZERO = 1e-28;

    final double[] data;

    /** The values in a row. */
    final int length;

    private final int rows;

    CellMatrix(int rows, int columns) {
        this.rows = rows;
        length = 2 * LANES * ((columns + LANES - 1) / LANES);
        data = new double[rows * length];
    }

    /** Where in a row a column's real part is; its imaginary part is {@code LANES} further on. */
    static int place(int column) {
        return 2 * column - (column & (LANES - 1));
    }

    double re(int row, int column) {
        return data[row * length + place(column)];
    }

    double im(int row, int column) {
        return data[row * length + place(column) + LANES];
    }

    void set(int row, int column, double re, double im) {
        data[row * length + place(column)] = re;
        data[row * length + place(column) + LANES] = im;
    }

    /** Writes the two parts of the determinant, and leaves the matrix void. */
    void determinant(double[] into) {
        double re = 1;
        double im = 0;
        for (int k = rows - 1; k >= 0; k--) {
            if (square(k, k) < SMALL && bringLargest(k, 0, k)) {
                re = -re;
                im = -im;
            }
            double x = re(k, k);
            double y = im(k, k);
            double square = x * x + y * y;
            if (square < ZERO) {
                re = 0;
                im = 0;
                break;
            }
            Kernels.BEST.eliminate(data, length, k, -x / square, y / square);
            double real = re * x - im * y;
            im = re * y + im * x;
            re = real;
        }
        into[0] = re;
        into[1] = im;
    }

    /**
     * Gauss-Jordan elimination with partial pivoting on the first columns, as many as there are rows. The columns
     * past them are thereby multiplied by the inverse of those. False if there is none.
     */
    boolean solve() {
        return solve(new LogNumber());
    }

    /** The same, and multiplies a number by the determinant of those first columns. */
    boolean solve(LogNumber product) {
        for (int k = 0; k < rows; k++) {
            int sign = bringLargest(k, k, rows - 1) ? -1 : 1;
            double square = square(k, k);
            if (square < ZERO) {
                return false;
            }
            product.multiply(sign * re(k, k), sign * im(k, k));
            double x = re(k, k) / square;
            double y = -im(k, k) / square;
            int first = k / LANES * 2 * LANES;
            for (int at = k * length + first; at < (k + 1) * length; at += 2 * LANES) {
                Kernels.BEST.multiply(x, y, data, at, data, at);
            }
            for (int row = 0; row < rows; row++) {
                if (row != k) {
                    addRow(-re(row, k), -im(row, k), k, row, first);
                }
            }
        }
        return true;
    }

    /** Adds re + i im times one row to another, from a cell's place on. */
    private void addRow(double re, double im, int from, int to, int first) {
        Kernels.BEST.multiplyAdd(re, im, data, from * length + first, data, to * length + first, length - first);
    }

    private double square(int row, int column) {
        return re(row, column) * re(row, column) + im(row, column) * im(row, column);
    }

    /** Swaps row k with that of a range which has the largest entry in column k. Returns whether that is another. */
    private boolean bringLargest(int k, int first, int last) {
        int best = k;
        for (int row = first; row <= last; row++) {
            best = square(row, k) > square(best, k) ? row : best;
        }
        for (int at = 0; at < length && best != k; at++) {
            double kept = data[k * length + at];
            data[k * length + at] = data[best * length + at];
            data[best * length + at] = kept;
        }
        return best != k;
    }
}
