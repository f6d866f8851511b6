package org.sjmf.linalg.dense;

import org.sjmf.linalg.kernel.Vectorization;

/**
 * The inner loops of the dense algebra.
 *
 * <p>A <em>panel</em> is {@link #WIDTH} rows of a matrix, stored column after column, so that a product of two reads
 * both in order.
 */
public interface FloatKernels {
    int WIDTH = 32;

    /** The fastest kernels that this Java runtime allows. */
    FloatKernels BEST = Vectorization.enabled() ? new VectorFloatKernels() : new PlainFloatKernels();

    /** Sets c[cFrom + r * stride + s] to row r of panel a times row s of panel b, over {@code depth} columns. */
    void multiply(float[] a, int aFrom, float[] b, int bFrom, int depth, float[] c, int cFrom, int stride);

    /**
     * Adds x . y, spread over the {@link #WIDTH} sums. The caller totals them, because the Vector API's own reduction
     * changes its order, and so its bits, once it is compiled.
     */
    void addProducts(float[] x, int xFrom, float[] y, int yFrom, int length, float[] sums);

    /** y += factor * x. */
    void addScaled(float factor, float[] x, int xFrom, float[] y, int yFrom, int length);
}
