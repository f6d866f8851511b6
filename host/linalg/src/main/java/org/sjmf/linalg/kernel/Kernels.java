package org.sjmf.linalg.kernel;

/**
 * The loops in which sampling spends its time.
 *
 * <p>A <em>cell</em> is {@link #LANES} complex numbers: the real parts, then the imaginary parts.
 */
public interface Kernels {
    int LANES = Vectorization.enabled() ? VectorKernels.lanes() : 4;

    Kernels BEST = Vectorization.enabled() ? new VectorKernels() : new PlainKernels();

    /** Sets one cell to re + i im times another. */
    void multiply(double re, double im, double[] from, int fromAt, double[] to, int toAt);

    /** Sets a row of cells to the sum of two rows of the table, each times its complex factor. The steps lead from cell to cell. */
    void combine(
            double[] factors,
            double[] table,
            int first,
            int second,
            int step,
            int cells,
            double[] to,
            int toAt,
            int toStep);

    /** Adds re + i im times one run of cells, of so many values, to another. */
    void multiplyAdd(double re, double im, double[] from, int fromAt, double[] to, int toAt, int length);

    /**
     * From the k-th of {@code rows} consecutive cells of the table, subtracts the complex number at {@code left[2 k]}
     * times the cell at {@code right[rightAt]}.
     */
    void subtractRank1(double[] table, int at, int rows, double[] left, double[] right, int rightAt);

    /** As {@link #subtractRank1} for the sum of two products, with four numbers a row in left and two cells in right. */
    void subtractRank2(double[] table, int at, int rows, double[] left, double[] right, int rightAt);

    /**
     * Multiplies {@code cells} cells, {@code step} apart, by re + i im and by real factors, and writes the real parts from
     * {@code to[0]} on and the imaginary parts from the middle of {@code to} on.
     */
    void unpack(double re, double im, double[] table, int at, int step, int cells, double[] factors, double[] to);

    /**
     * For each k, sets the k-th run of {@code length} values of {@code to}, a whole number of cells, to the {@code rows[k]}-th
     * run of base, plus that of the first two arrays, less that of the last two.
     */
    void gatherRows(
            int[] rows,
            int length,
            double[] base,
            double[] plus1,
            double[] plus2,
            double[] minus1,
            double[] minus2,
            double[] to);

    /**
     * A step of Gaussian elimination on a matrix of rows of cells, {@code length} values apart: from each row before the
     * k-th, subtracts the multiple of that row which clears its k-th column. Columns from k on are left void.
     *
     * @param re with im, minus the inverse of the pivot
     */
    void eliminate(double[] matrix, int length, int k, double re, double im);

    /** Sets a cell to the sum over a run of cells of (base + plus - minus) times right, lane by lane. */
    void dotCells(
            double[] base,
            double[] plus,
            double[] minus,
            int at,
            double[] right,
            int rightAt,
            int length,
            double[] cell);

    /** Writes each x times y times z. */
    void multiplyBy(double[] x, double[] y, double[] z, double[] to);

    /** Adds {@code factor} times all of x to y, from {@code at} on. */
    void addScaled(double factor, double[] x, double[] y, int at);
}
