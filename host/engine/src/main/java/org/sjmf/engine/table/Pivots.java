package org.sjmf.engine.table;

import static org.sjmf.linalg.kernel.Kernels.LANES;

import org.sjmf.linalg.kernel.Kernels;

/**
 * Exchange pivots on a rectangular table. For the block B at the chosen rows and columns, the rest becomes its Schur
 * complement, the rows are multiplied by B^-1, the columns by -B^-1, and B is replaced by its inverse.
 */
final class Pivots {
    private final int rows;
    private final double[] left;
    private final double[] factors = new double[4];
    private final ComplexTable one;
    private final ComplexTable two;

    Pivots(int rows, int mostColumns) {
        this.rows = rows;
        left = new double[4 * rows];
        one = new ComplexTable(1, mostColumns);
        two = new ComplexTable(2, mostColumns);
    }

    void pivot(ComplexTable table, int e, int h) {
        double[] data = table.data;
        double norm = 1 / table.normSquared(e, h);
        double x = table.re(e, h) * norm;
        double y = -table.im(e, h) * norm;
        gather(table, h, 0, 2);
        factors[0] = x;
        factors[1] = y;
        factors[2] = 0;
        factors[3] = 0;
        combine(table, e, e, one, 0);
        // With the extra 1 here and in the pivot's own row, one update writes the new row and column too.
        one.set(0, h, 1 + x, y);
        left[2 * e] -= 1;
        table.turnSweep();
        for (int k = 0; k < table.panels; k++) {
            int c = table.sweptColumn(k);
            Kernels.BEST.subtractRank1(data, table.at(0, c), rows, left, one.data, one.at(0, c));
        }
        table.set(e, h, x, y);
    }

    /** Pivots on rows e, f and columns h, g at once; the block's determinant is given. */
    void pivot(ComplexTable table, int e, int h, int f, int g, double detRe, double detIm) {
        double[] data = table.data;
        double norm = 1 / (detRe * detRe + detIm * detIm);
        double x = detRe * norm;
        double y = -detIm * norm;
        gather(table, h, 0, 4);
        gather(table, g, 2, 4);
        combineRows(table, e, f, g, 0, x, y);
        combineRows(table, f, e, h, 1, x, y);
        // The inverse of B, from its adjugate.
        setProduct(0, h, 1, table.re(f, g), table.im(f, g), x, y);
        setProduct(0, g, 0, table.re(e, g), table.im(e, g), -x, -y);
        setProduct(1, h, 0, table.re(f, h), table.im(f, h), -x, -y);
        setProduct(1, g, 1, table.re(e, h), table.im(e, h), x, y);
        left[4 * e] -= 1;
        left[4 * f + 2] -= 1;
        table.turnSweep();
        for (int k = 0; k < table.panels; k++) {
            int c = table.sweptColumn(k);
            Kernels.BEST.subtractRank2(data, table.at(0, c), rows, left, two.data, two.at(0, c));
        }
        table.set(e, h, two.re(0, h) - 1, two.im(0, h));
        table.set(e, g, two.re(0, g), two.im(0, g));
        table.set(f, h, two.re(1, h), two.im(1, h));
        table.set(f, g, two.re(1, g) - 1, two.im(1, g));
    }

    /** Row {@code into} of the right-hand factor: (T[f,g] T[e,:] - T[e,g] T[f,:]) (x + iy). */
    private void combineRows(ComplexTable table, int e, int f, int g, int into, double x, double y) {
        factors[0] = table.re(f, g) * x - table.im(f, g) * y;
        factors[1] = table.re(f, g) * y + table.im(f, g) * x;
        factors[2] = table.im(e, g) * y - table.re(e, g) * x;
        factors[3] = -table.re(e, g) * y - table.im(e, g) * x;
        combine(table, e, f, two, into);
    }

    private void combine(ComplexTable table, int e, int f, ComplexTable to, int row) {
        Kernels.BEST.combine(
                factors,
                table.data,
                table.at(e, 0),
                table.at(f, 0),
                table.panelSize,
                table.panels,
                to.data,
                to.at(row, 0),
                to.panelSize);
    }

    private void setProduct(int row, int column, int plus, double re, double im, double x, double y) {
        two.set(row, column, plus + re * x - im * y, re * y + im * x);
    }

    private void gather(ComplexTable table, int column, int offset, int step) {
        double[] data = table.data;
        int at = table.at(0, column);
        for (int k = 0; k < rows; k++) {
            left[offset + step * k] = data[at + 2 * LANES * k];
            left[offset + step * k + 1] = data[at + 2 * LANES * k + LANES];
        }
    }
}
