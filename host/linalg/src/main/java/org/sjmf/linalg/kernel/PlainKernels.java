package org.sjmf.linalg.kernel;

import java.util.Arrays;

/** The kernels in plain Java. */
final class PlainKernels implements Kernels {
    @Override
    public void multiply(double re, double im, double[] from, int fromAt, double[] to, int toAt) {
        for (int l = 0; l < 2 * LANES; l++) {
            to[toAt + l] = 0;
        }
        multiplyAdd(re, im, from, fromAt, to, toAt, 2 * LANES);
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
        for (int c = 0; c < cells; c++) {
            multiply(factors[0], factors[1], table, first + c * step, to, toAt + c * toStep);
            multiplyAdd(factors[2], factors[3], table, second + c * step, to, toAt + c * toStep, 2 * LANES);
        }
    }

    @Override
    public void multiplyAdd(double re, double im, double[] from, int fromAt, double[] to, int toAt, int length) {
        for (int k = 0; k < length; k += 2 * LANES) {
            subtract(to, toAt + k, -re, -im, from, fromAt + k);
        }
    }

    @Override
    public void subtractRank1(double[] table, int at, int rows, double[] left, double[] right, int rightAt) {
        for (int k = 0; k < rows; k++) {
            subtract(table, at + 2 * LANES * k, left[2 * k], left[2 * k + 1], right, rightAt);
        }
    }

    @Override
    public void subtractRank2(double[] table, int at, int rows, double[] left, double[] right, int rightAt) {
        for (int k = 0; k < rows; k++) {
            subtract(table, at + 2 * LANES * k, left[4 * k], left[4 * k + 1], right, rightAt);
            subtract(table, at + 2 * LANES * k, left[4 * k + 2], left[4 * k + 3], right, rightAt + 2 * LANES);
        }
    }

    private static void subtract(double[] table, int cell, double x, double y, double[] right, int rightAt) {
        for (int l = 0; l < LANES; l++) {
            double re = right[rightAt + l];
            double im = right[rightAt + LANES + l];
            table[cell + l] -= x * re - y * im;
            table[cell + LANES + l] -= x * im + y * re;
        }
    }

    @Override
    public void unpack(
            double re, double im, double[] table, int at, int step, int cells, double[] factors, double[] to) {
        for (int c = 0; c < cells; c++) {
            for (int l = 0; l < LANES; l++) {
                double x = table[at + c * step + l] * factors[c * LANES + l];
                double y = table[at + c * step + LANES + l] * factors[c * LANES + l];
                to[c * LANES + l] = x * re - y * im;
                to[to.length / 2 + c * LANES + l] = x * im + y * re;
            }
        }
    }

    @Override
    public void multiplyBy(double[] x, double[] y, double[] z, double[] to) {
        for (int k = 0; k < z.length; k++) {
            to[k] = x[k] * y[k] * z[k];
        }
    }

    @Override
    public void addScaled(double factor, double[] x, double[] y, int at) {
        for (int k = 0; k < x.length; k++) {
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
            for (int n = 0; n < length; n++) {
                int at = rows[k] * length + n;
                to[k * length + n] = base[at] + (plus1[at] + plus2[at]) - (minus1[at] + minus2[at]);
            }
        }
    }

    @Override
    public void eliminate(double[] matrix, int length, int k, double re, double im) {
        int column = k / LANES * 2 * LANES + k % LANES;
        int end = k * length;
        for (int row = 0; row < end; row += length) {
            double x = matrix[row + column] * re - matrix[row + column + LANES] * im;
            double y = matrix[row + column] * im + matrix[row + column + LANES] * re;
            for (int c = 0; c < k; c++) {
                int at = c / LANES * 2 * LANES + c % LANES;
                matrix[row + at] += x * matrix[end + at] - y * matrix[end + at + LANES];
                matrix[row + at + LANES] += x * matrix[end + at + LANES] + y * matrix[end + at];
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
        Arrays.fill(cell, 0, 2 * LANES, 0);
        for (int first = 0; first < length; first += 2 * LANES) {
            for (int l = 0; l < LANES; l++) {
                int n = first + l;
                double x = base[at + n] + plus[at + n] - minus[at + n];
                double y = base[at + n + LANES] + plus[at + n + LANES] - minus[at + n + LANES];
                cell[l] += x * right[rightAt + n] - y * right[rightAt + n + LANES];
                cell[LANES + l] += x * right[rightAt + n + LANES] + y * right[rightAt + n];
            }
        }
    }
}
