package org.sjmf.engine.form;

import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sjmf.api.NdArray;

/** Conversions and products of complex matrices. */
public final class ComplexMatrices {
    private ComplexMatrices() {}

    public static ZMatrixRMaj of(NdArray array) {
        ZMatrixRMaj matrix = new ZMatrixRMaj(array.shape()[0], array.shape()[1]);
        double[] re = array.real();
        double[] im = array.imaginary();
        for (int k = 0; k < re.length; k++) {
            matrix.data[2 * k] = re[k];
            matrix.data[2 * k + 1] = im[k];
        }
        return matrix;
    }

    public static NdArray toArray(ZMatrixRMaj matrix, boolean complex) {
        double[] re = new double[matrix.getNumElements()];
        double[] im = new double[re.length];
        for (int k = 0; k < re.length; k++) {
            re[k] = matrix.data[2 * k];
            im[k] = matrix.data[2 * k + 1];
        }
        return complex
                ? NdArray.complex(re, im, matrix.numRows, matrix.numCols)
                : NdArray.real(re, matrix.numRows, matrix.numCols);
    }

    static ZMatrixRMaj times(ZMatrixRMaj left, ZMatrixRMaj right) {
        // With each entry of the right matrix as a real 2 x 2 block, the real product has the complex one's layout.
        DMatrixRMaj blocks = new DMatrixRMaj(2 * right.numRows, 2 * right.numCols);
        for (int p = 0; p < right.numRows; p++) {
            for (int q = 0; q < right.numCols; q++) {
                blocks.set(2 * p, 2 * q, right.getReal(p, q));
                blocks.set(2 * p, 2 * q + 1, right.getImag(p, q));
                blocks.set(2 * p + 1, 2 * q, -right.getImag(p, q));
                blocks.set(2 * p + 1, 2 * q + 1, right.getReal(p, q));
            }
        }
        DMatrixRMaj product =
                CommonOps_DDRM.mult(DMatrixRMaj.wrap(left.numRows, 2 * left.numCols, left.data), blocks, null);
        return new ZMatrixRMaj(left.numRows, right.numCols, true, product.data);
    }

    /** The transpose, with the imaginary part times the sign. */
    static ZMatrixRMaj transposed(ZMatrixRMaj matrix, int sign) {
        ZMatrixRMaj transposed = new ZMatrixRMaj(matrix.numCols, matrix.numRows);
        for (int p = 0; p < matrix.numRows; p++) {
            for (int q = 0; q < matrix.numCols; q++) {
                transposed.set(q, p, matrix.getReal(p, q), sign * matrix.getImag(p, q));
            }
        }
        return transposed;
    }

    /** A X A^T. */
    static ZMatrixRMaj congruent(ZMatrixRMaj outer, ZMatrixRMaj inner) {
        return times(times(outer, inner), transposed(outer, 1));
    }

    /** A A^+. */
    static ZMatrixRMaj gram(ZMatrixRMaj matrix) {
        return times(matrix, transposed(matrix, -1));
    }

    /** The top left corner of a matrix, filled up with zeros. */
    static ZMatrixRMaj resized(ZMatrixRMaj matrix, int rows, int columns) {
        ZMatrixRMaj resized = new ZMatrixRMaj(rows, columns);
        for (int p = 0; p < Math.min(rows, matrix.numRows); p++) {
            System.arraycopy(
                    matrix.data,
                    matrix.getIndex(p, 0),
                    resized.data,
                    resized.getIndex(p, 0),
                    2 * Math.min(columns, matrix.numCols));
        }
        return resized;
    }

    /** The numbers, as real and imaginary parts in turn, times size exp(i angle). */
    static double[] times(double size, double angle, double[] interleaved) {
        double re = size * Math.cos(angle);
        double im = size * Math.sin(angle);
        double[] product = new double[interleaved.length];
        for (int k = 0; k < product.length; k += 2) {
            product[k] = re * interleaved[k] - im * interleaved[k + 1];
            product[k + 1] = re * interleaved[k + 1] + im * interleaved[k];
        }
        return product;
    }

    public static boolean hasImaginaryPart(double[] interleaved) {
        for (int k = 1; k < interleaved.length; k += 2) {
            if (interleaved[k] != 0) {
                return true;
            }
        }
        return false;
    }
}
