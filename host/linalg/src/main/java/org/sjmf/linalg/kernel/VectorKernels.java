package org.sjmf.linalg.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API. No vector crosses a call that might not be inlined, which would box it. */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int L = SPECIES.length();

    /** A mask that changes no index into a table. It shows the compiler that a constant can be added within the address. */
    private static final int SMALL = (1 << 30) - 1;

    static int lanes() {
        return L;
    }

    @Override
    public void multiply(double re, double im, double[] from, int fromAt, double[] to, int toAt) {
        DoubleVector x = DoubleVector.fromArray(SPECIES, from, fromAt);
        DoubleVector y = DoubleVector.fromArray(SPECIES, from, fromAt + L);
        x.mul(re).sub(y.mul(im)).intoArray(to, toAt);
        x.mul(im).add(y.mul(re)).intoArray(to, toAt + L);
    }

    @Override
    public void combine(
            double[] factors,
            double[] table,
            int first,
            int second,
            int step,
            int cells,
            double[] to,
            int toAt,
            int toStep) {
        DoubleVector a = DoubleVector.broadcast(SPECIES, factors[0]);
        DoubleVector b = DoubleVector.broadcast(SPECIES, factors[1]);
        DoubleVector p = DoubleVector.broadcast(SPECIES, factors[2]);
        DoubleVector q = DoubleVector.broadcast(SPECIES, factors[3]);
        DoubleVector minusQ = q.neg();
        for (int c = 0; c < cells; c++) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, table, first + c * step);
            DoubleVector y = DoubleVector.fromArray(SPECIES, table, first + c * step + L);
            DoubleVector u = DoubleVector.fromArray(SPECIES, table, second + c * step);
            DoubleVector v = DoubleVector.fromArray(SPECIES, table, second + c * step + L);
            v.fma(minusQ, u.fma(p, x.mul(a).sub(y.mul(b)))).intoArray(to, toAt + c * toStep);
            v.fma(p, u.fma(q, x.mul(b).add(y.mul(a)))).intoArray(to, toAt + c * toStep + L);
        }
    }

    @Override
    public void multiplyAdd(double re, double im, double[] from, int fromAt, double[] to, int toAt, int length) {
        DoubleVector a = DoubleVector.broadcast(SPECIES, re);
        DoubleVector b = DoubleVector.broadcast(SPECIES, im);
        DoubleVector minusB = DoubleVector.broadcast(SPECIES, -im);
        for (int k = 0; k < length; k += 2 * L) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, from, fromAt + k);
            DoubleVector y = DoubleVector.fromArray(SPECIES, from, fromAt + k + L);
            y.fma(minusB, x.fma(a, DoubleVector.fromArray(SPECIES, to, toAt + k)))
                    .intoArray(to, toAt + k);
            y.fma(a, x.fma(b, DoubleVector.fromArray(SPECIES, to, toAt + k + L)))
                    .intoArray(to, toAt + k + L);
        }
    }

    @Override
    public void subtractRank1(double[] table, int at, int rows, double[] left, double[] right, int rightAt) {
        DoubleVector im = DoubleVector.fromArray(SPECIES, right, rightAt + L);
        DoubleVector minusRe = DoubleVector.fromArray(SPECIES, right, rightAt).neg();
        DoubleVector minusIm = im.neg();
        for (int k = 0; k < 2 * rows; k += 2) {
            int cell = (at + L * k) & SMALL;
            DoubleVector x = DoubleVector.broadcast(SPECIES, left[k]);
            DoubleVector y = DoubleVector.broadcast(SPECIES, left[k + 1]);
            DoubleVector real = x.fma(minusRe, DoubleVector.fromArray(SPECIES, table, cell));
            DoubleVector imaginary = x.fma(minusIm, DoubleVector.fromArray(SPECIES, table, cell + L));
            y.fma(im, real).intoArray(table, cell);
            y.fma(minusRe, imaginary).intoArray(table, cell + L);
        }
    }

    @Override
    public void subtractRank2(double[] table, int at, int rows, double[] left, double[] right, int rightAt) {
        DoubleVector im1 = DoubleVector.fromArray(SPECIES, right, rightAt + L);
        DoubleVector im2 = DoubleVector.fromArray(SPECIES, right, rightAt + 3 * L);
        DoubleVector minusRe1 = DoubleVector.fromArray(SPECIES, right, rightAt).neg();
        DoubleVector minusRe2 =
                DoubleVector.fromArray(SPECIES, right, rightAt + 2 * L).neg();
        DoubleVector minusIm1 = im1.neg();
        DoubleVector minusIm2 = im2.neg();
        for (int k = 0; k < 4 * rows; k += 4) {
            int cell = (at + L / 2 * k) & SMALL;
            DoubleVector x1 = DoubleVector.broadcast(SPECIES, left[k]);
            DoubleVector y1 = DoubleVector.broadcast(SPECIES, left[k + 1]);
            DoubleVector x2 = DoubleVector.broadcast(SPECIES, left[k + 2]);
            DoubleVector y2 = DoubleVector.broadcast(SPECIES, left[k + 3]);
            DoubleVector real = y1.fma(im1, x1.fma(minusRe1, DoubleVector.fromArray(SPECIES, table, cell)));
            DoubleVector imaginary =
                    y1.fma(minusRe1, x1.fma(minusIm1, DoubleVector.fromArray(SPECIES, table, cell + L)));
            y2.fma(im2, x2.fma(minusRe2, real)).intoArray(table, cell);
            y2.fma(minusRe2, x2.fma(minusIm2, imaginary)).intoArray(table, cell + L);
        }
    }

    @Override
    public void unpack(
            double re, double im, double[] table, int at, int step, int cells, double[] factors, double[] to) {
        for (int c = 0; c < cells; c++) {
            DoubleVector factor = DoubleVector.fromArray(SPECIES, factors, c * L);
            DoubleVector x =
                    DoubleVector.fromArray(SPECIES, table, at + c * step).mul(factor);
            DoubleVector y =
                    DoubleVector.fromArray(SPECIES, table, at + c * step + L).mul(factor);
            x.mul(re).sub(y.mul(im)).intoArray(to, c * L);
            x.mul(im).add(y.mul(re)).intoArray(to, to.length / 2 + c * L);
        }
    }

    @Override
    public void multiplyBy(double[] x, double[] y, double[] z, double[] to) {
        int k = 0;
        for (; k <= z.length - L; k += L) {
            DoubleVector.fromArray(SPECIES, x, k)
                    .mul(DoubleVector.fromArray(SPECIES, y, k))
                    .mul(DoubleVector.fromArray(SPECIES, z, k))
                    .intoArray(to, k);
        }
        for (; k < z.length; k++) {
            to[k] = x[k] * y[k] * z[k];
        }
    }

    @Override
    public void addScaled(double factor, double[] x, double[] y, int at) {
        DoubleVector scale = DoubleVector.broadcast(SPECIES, factor);
        int k = 0;
        for (; k <= x.length - L; k += L) {
            DoubleVector.fromArray(SPECIES, x, k)
                    .fma(scale, DoubleVector.fromArray(SPECIES, y, at + k))
                    .intoArray(y, at + k);
        }
        for (; k < x.length; k++) {
            y[at + k] += factor * x[k];
        }
    }

    @Override
    public void gatherRows(
            int[] rows,
            int length,
            double[] base,
            double[] plus1,
            double[] plus2,
            double[] minus1,
            double[] minus2,
            double[] to) {
        for (int k = 0; k < rows.length; k++) {
            int shift = (k - rows[k]) * length;
            int at = rows[k] * length;
            do {
                DoubleVector plus =
                        DoubleVector.fromArray(SPECIES, plus1, at).add(DoubleVector.fromArray(SPECIES, plus2, at));
                DoubleVector minus =
                        DoubleVector.fromArray(SPECIES, minus1, at).add(DoubleVector.fromArray(SPECIES, minus2, at));
                DoubleVector.fromArray(SPECIES, base, at).add(plus).sub(minus).intoArray(to, at + shift);
                at += L;
            } while (at != (rows[k] + 1) * length);
        }
    }

    @Override
    public void eliminate(double[] matrix, int length, int k, double re, double im) {
        int column = k / L * 2 * L + k % L;
        int end = k * length;
        // The cell that holds column k comes last, since the others read that column.
        for (int cell = 0; cell < 2 * k; cell += 2 * L) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, matrix, end + cell);
            DoubleVector y = DoubleVector.fromArray(SPECIES, matrix, end + cell + L);
            DoubleVector rightRe = x.mul(re).sub(y.mul(im));
            DoubleVector rightIm = x.mul(im).add(y.mul(re));
            DoubleVector minusIm = rightIm.neg();
            for (int row = 0; row < end; row += length) {
                DoubleVector a = DoubleVector.broadcast(SPECIES, matrix[row + column]);
                DoubleVector b = DoubleVector.broadcast(SPECIES, matrix[row + column + L]);
                DoubleVector real = a.fma(rightRe, DoubleVector.fromArray(SPECIES, matrix, row + cell));
                DoubleVector imaginary = a.fma(rightIm, DoubleVector.fromArray(SPECIES, matrix, row + cell + L));
                b.fma(minusIm, real).intoArray(matrix, row + cell);
                b.fma(rightRe, imaginary).intoArray(matrix, row + cell + L);
            }
        }
    }

    @Override
    public void dotCells(
            double[] base,
            double[] plus,
            double[] minus,
            int at,
            double[] right,
            int rightAt,
            int length,
            double[] cell) {
        DoubleVector re = DoubleVector.zero(SPECIES);
        DoubleVector im = re;
        for (int n = 0; n < length; n += 2 * L) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, base, at + n)
                    .add(DoubleVector.fromArray(SPECIES, plus, at + n))
                    .sub(DoubleVector.fromArray(SPECIES, minus, at + n));
            DoubleVector y = DoubleVector.fromArray(SPECIES, base, at + n + L)
                    .add(DoubleVector.fromArray(SPECIES, plus, at + n + L))
                    .sub(DoubleVector.fromArray(SPECIES, minus, at + n + L));
            DoubleVector u = DoubleVector.fromArray(SPECIES, right, rightAt + n);
            DoubleVector v = DoubleVector.fromArray(SPECIES, right, rightAt + n + L);
            re = x.fma(u, re).sub(y.mul(v));
            im = x.fma(v, y.fma(u, im));
        }
        re.intoArray(cell, 0);
        im.intoArray(cell, L);
    }
}
