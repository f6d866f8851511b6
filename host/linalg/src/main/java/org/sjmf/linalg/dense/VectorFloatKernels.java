package org.sjmf.linalg.dense;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API. */
final class VectorFloatKernels implements FloatKernels {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED.length() > WIDTH / 2
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    @Override
    public void multiply(float[] a, int aFrom, float[] b, int bFrom, int depth, float[] c, int cFrom, int stride) {
        for (int s = 0; s < WIDTH; s += 2 * LANES) {
            for (int r = 0; r < WIDTH; r += 4) {
                tile(a, aFrom + r, b, bFrom + s, depth, c, cFrom + r * stride + s, stride);
            }
        }
    }

    /** Four rows by two vectors: eight sums hide the latency of an FMA, and fit the 16 registers of AVX2. */
    private static void tile(float[] a, int aFrom, float[] b, int bFrom, int depth, float[] c, int at, int stride) {
        FloatVector c00 = FloatVector.zero(SPECIES);
        FloatVector c01 = c00;
        FloatVector c10 = c00;
        FloatVector c11 = c00;
        FloatVector c20 = c00;
        FloatVector c21 = c00;
        FloatVector c30 = c00;
        FloatVector c31 = c00;
        for (int k = 0; k < depth; k++) {
            FloatVector b0 = FloatVector.fromArray(SPECIES, b, bFrom + k * WIDTH);
            FloatVector b1 = FloatVector.fromArray(SPECIES, b, bFrom + k * WIDTH + LANES);
            FloatVector a0 = FloatVector.broadcast(SPECIES, a[aFrom + k * WIDTH]);
            c00 = a0.fma(b0, c00);
            c01 = a0.fma(b1, c01);
            FloatVector a1 = FloatVector.broadcast(SPECIES, a[aFrom + k * WIDTH + 1]);
            c10 = a1.fma(b0, c10);
            c11 = a1.fma(b1, c11);
            FloatVector a2 = FloatVector.broadcast(SPECIES, a[aFrom + k * WIDTH + 2]);
            c20 = a2.fma(b0, c20);
            c21 = a2.fma(b1, c21);
            FloatVector a3 = FloatVector.broadcast(SPECIES, a[aFrom + k * WIDTH + 3]);
            c30 = a3.fma(b0, c30);
            c31 = a3.fma(b1, c31);
        }
        c00.intoArray(c, at);
        c01.intoArray(c, at + LANES);
        c10.intoArray(c, at + stride);
        c11.intoArray(c, at + stride + LANES);
        c20.intoArray(c, at + 2 * stride);
        c21.intoArray(c, at + 2 * stride + LANES);
        c30.intoArray(c, at + 3 * stride);
        c31.intoArray(c, at + 3 * stride + LANES);
    }

    @Override
    public void addProducts(float[] x, int xFrom, float[] y, int yFrom, int length, float[] sums) {
        FloatVector lanes = FloatVector.fromArray(SPECIES, sums, 0);
        int k = 0;
        for (; k < SPECIES.loopBound(length); k += LANES) {
            lanes = FloatVector.fromArray(SPECIES, x, xFrom + k)
                    .fma(FloatVector.fromArray(SPECIES, y, yFrom + k), lanes);
        }
        lanes.intoArray(sums, 0);
        float rest = 0;
        for (; k < length; k++) {
            rest += x[xFrom + k] * y[yFrom + k];
        }
        sums[WIDTH - 1] += rest;
    }

    @Override
    public void addScaled(float factor, float[] x, int xFrom, float[] y, int yFrom, int length) {
        FloatVector factors = FloatVector.broadcast(SPECIES, factor);
        int k = 0;
        for (; k < SPECIES.loopBound(length); k += LANES) {
            FloatVector.fromArray(SPECIES, x, xFrom + k)
                    .fma(factors, FloatVector.fromArray(SPECIES, y, yFrom + k))
                    .intoArray(y, yFrom + k);
        }
        for (; k < length; k++) {
            y[yFrom + k] += factor * x[xFrom + k];
        }
    }
}
