package org.sjmf.linalg.dense;

/** The kernels in plain Java. */
final class PlainFloatKernels implements FloatKernels {
    @Override
    public void multiply(float[] a, int aFrom, float[] b, int bFrom, int depth, float[] c, int cFrom, int stride) {
        for (int r = 0; r < WIDTH; r += 2) {
            for (int s = 0; s < WIDTH; s += 4) {
                tile(a, aFrom + r, b, bFrom + s, depth, c, cFrom + r * stride + s, stride);
            }
        }
    }

    /** Two rows by four, which stay in registers. */
    private static void tile(float[] a, int aFrom, float[] b, int bFrom, int depth, float[] c, int at, int stride) {
        float c00 = 0;
        float c01 = 0;
        float c02 = 0;
        float c03 = 0;
        float c10 = 0;
        float c11 = 0;
        float c12 = 0;
        float c13 = 0;
        for (int k = 0; k < depth * WIDTH; k += WIDTH) {
            float a0 = a[aFrom + k];
            float a1 = a[aFrom + k + 1];
            c00 += a0 * b[bFrom + k];
            c10 += a1 * b[bFrom + k];
            c01 += a0 * b[bFrom + k + 1];
            c11 += a1 * b[bFrom + k + 1];
            c02 += a0 * b[bFrom + k + 2];
            c12 += a1 * b[bFrom + k + 2];
            c03 += a0 * b[bFrom + k + 3];
            c13 += a1 * b[bFrom + k + 3];
        }
        c[at] = c00;
        c[at + 1] = c01;
        c[at + 2] = c02;
        c[at + 3] = c03;
        c[at + stride] = c10;
        c[at + stride + 1] = c11;
        c[at + stride + 2] = c12;
        c[at + stride + 3] = c13;
    }

    @Override
    public void addProducts(float[] x, int xFrom, float[] y, int yFrom, int length, float[] sums) {
        float sum = 0;
        for (int k = 0; k < length; k++) {
            sum += x[xFrom + k] * y[yFrom + k];
        }
        sums[0] += sum;
    }

    @Override
    public void addScaled(float factor, float[] x, int xFrom, float[] y, int yFrom, int length) {
        for (int k = 0; k < length; k++) {
            y[yFrom + k] += factor * x[xFrom + k];
        }
    }
}
