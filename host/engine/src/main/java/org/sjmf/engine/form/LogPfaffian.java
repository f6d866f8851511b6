package org.sjmf.engine.form;

import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;

/** A complex Pfaffian, as the logarithm of its size and its angle. */
record LogPfaffian(double logSize, double angle) {
    /** By the elimination of Parlett and Reid, which overwrites the antisymmetric matrix. */
    static LogPfaffian of(ZMatrixRMaj a) {
        double logSize = 0;
        double angle = 0;
        for (int k = 0; k < a.numRows; k += 2) {
            int pivot = k + 1;
            for (int p = k + 2; p < a.numRows; p++) {
                pivot = size(a, k, p) > size(a, k, pivot) ? p : pivot;
            }
            swap(a, k + 1, pivot);
            Complex_F64 corner = entry(a, k, k + 1);
            logSize += Math.log(corner.getMagnitude());
            angle += Math.atan2(corner.imaginary, corner.real) + (pivot == k + 1 ? 0 : Math.PI);
            for (int p = k + 2; p < a.numRows; p++) {
                Complex_F64 first = entry(a, k, p).divide(corner);
                Complex_F64 second = entry(a, k + 1, p).divide(corner);
                for (int q = k + 2; q < a.numRows; q++) {
                    Complex_F64 next =
                            entry(a, p, q).plus(second.times(entry(a, k, q))).minus(first.times(entry(a, k + 1, q)));
                    a.set(p, q, next.real, next.imaginary);
                }
            }
        }
        return new LogPfaffian(logSize, angle);
    }

    private static Complex_F64 entry(ZMatrixRMaj a, int p, int q) {
        return new Complex_F64(a.getReal(p, q), a.getImag(p, q));
    }

    private static double size(ZMatrixRMaj a, int p, int q) {
        return entry(a, p, q).getMagnitude2();
    }

    /** Swaps two rows, and the same two columns. */
    private static void swap(ZMatrixRMaj a, int one, int other) {
        for (int k = 0; k < 4 * a.numRows; k++) {
            int p = k / 2 % a.numRows;
            boolean rows = k < 2 * a.numRows;
            int x = (rows ? a.getIndex(one, p) : a.getIndex(p, one)) + k % 2;
            int y = (rows ? a.getIndex(other, p) : a.getIndex(p, other)) + k % 2;
            double kept = a.data[x];
            a.data[x] = a.data[y];
            a.data[y] = kept;
        }
    }
}
