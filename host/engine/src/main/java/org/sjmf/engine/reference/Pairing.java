package org.sjmf.engine.reference;

import org.ejml.data.ZMatrixRMaj;
import org.sjmf.api.system.Electrons;

/** Writes states as Pfaffians. Amplitudes are kept up to one overall sign. */
final class Pairing {
    private Pairing() {}

    /** Pairs the k-th up orbital with the k-th down orbital, and leaves the rest unpaired. */
    static ZMatrixRMaj ofDeterminant(ZMatrixRMaj orbitals, Electrons electrons) {
        int rows = orbitals.numRows;
        int pairs = Math.min(electrons.up(), electrons.down());
        int unpaired = electrons.total() - 2 * pairs;
        ZMatrixRMaj pairing = new ZMatrixRMaj(rows + unpaired, rows + unpaired);
        for (int k = 0; k < pairs; k++) {
            addPair(pairing, rows, orbitals, k, electrons.up() + k);
        }
        int first = electrons.up() > pairs ? pairs : 2 * pairs;
        for (int k = 0; k < unpaired; k++) {
            for (int p = 0; p < rows; p++) {
                pairing.set(p, rows + k, orbitals.getReal(p, first + k), orbitals.getImag(p, first + k));
                pairing.set(rows + k, p, -orbitals.getReal(p, first + k), -orbitals.getImag(p, first + k));
            }
        }
        return pairing;
    }

    /**
     * Pairs up the last unpaired orbitals until the matrix has the given size. This is exact for a determinant, and for
     * a collinear state at its own spin counts, which only the product of all these pairs can reach.
     */
    static ZMatrixRMaj withUnpaired(ZMatrixRMaj pairing, int spinOrbitals, int size) {
        if (pairing.numRows <= size) {
            return pairing;
        }
        ZMatrixRMaj smaller = new ZMatrixRMaj(size, size);
        for (int p = 0; p < size; p++) {
            System.arraycopy(pairing.data, pairing.getIndex(p, 0), smaller.data, smaller.getIndex(p, 0), 2 * size);
        }
        for (int k = size; k < pairing.numRows; k += 2) {
            addPair(smaller, spinOrbitals, pairing, k, k + 1);
        }
        return smaller;
    }

    /** F += x y^T - y x^T for two columns x and y. */
    private static void addPair(ZMatrixRMaj pairing, int rows, ZMatrixRMaj columns, int x, int y) {
        for (int p = 0; p < rows; p++) {
            for (int q = 0; q < rows; q++) {
                double re =
                        columns.getReal(p, x) * columns.getReal(q, y) - columns.getImag(p, x) * columns.getImag(q, y);
                double im =
                        columns.getReal(p, x) * columns.getImag(q, y) + columns.getImag(p, x) * columns.getReal(q, y);
                pairing.data[pairing.getIndex(p, q)] += re;
                pairing.data[pairing.getIndex(p, q) + 1] += im;
                pairing.data[pairing.getIndex(q, p)] -= re;
                pairing.data[pairing.getIndex(q, p) + 1] -= im;
            }
        }
    }
}
