package org.sjmf.engine.reference;

import org.ejml.data.ZMatrixRMaj;
import org.sjmf.api.NdArray;

/** Conversions of complex matrices. */
final class ComplexMatrices {
    private ComplexMatrices() {}

    static ZMatrixRMaj of(NdArray array) {
        ZMatrixRMaj matrix = new ZMatrixRMaj(array.shape()[0], array.shape()[1]);
        double[] re = array.real();
        double[] im = array.imaginary();
        for (int k = 0; k < re.length; k++) {
            matrix.data[2 * k] = re[k];
            matrix.data[2 * k + 1] = im[k];
        }
        return matrix;
    }

    static NdArray toArray(ZMatrixRMaj matrix, boolean complex) {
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

    static boolean hasImaginaryPart(double[] interleaved) {
        for (int k = 1; k < interleaved.length; k += 2) {
            if (interleaved[k] != 0) {
                return true;
            }
        }
        return false;
    }
}
