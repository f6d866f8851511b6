package org.sjmf.engine.reference;

import org.ejml.data.ZMatrixRMaj;
import org.sjmf.engine.table.RowMap;
import org.sjmf.hamiltonian.symmetry.SignedPermutation;

/** Turns all spins of a determinant or a Pfaffian about the y axis, which keeps real orbitals real. */
final class SpinAxis {
    private SpinAxis() {}

    /** Puts the main axis of the spin density along z, with the net spin, if any, on the side of {@code excess}. */
    static ZMatrixRMaj turnedToZ(ZMatrixRMaj orbitals, int excess) {
        return turned(orbitals, orbitals.numRows / 2, false, -angle(orbitals, excess));
    }

    /** The turn that puts the main axis along x. Projection on Sz then averages over the plane, and so restores the most. */
    static double angleIntoPlane(ZMatrixRMaj orbitals) {
        return Math.PI / 2 - angle(orbitals, 1);
    }

    /** exp(-i beta Sy) exp(-i gamma Sz) for one electron. */
    static ZMatrixRMaj rotation(double beta, double gamma) {
        double c = Math.cos(beta / 2);
        double s = Math.sin(beta / 2);
        double re = Math.cos(gamma / 2);
        double im = Math.sin(gamma / 2);
        return new ZMatrixRMaj(2, 2, true, c * re, -c * im, -s * re, -s * im, s * re, -s * im, c * re, c * im);
    }

    /** The angle from z towards x of the axis along which the spin density matrix is largest. */
    private static double angle(ZMatrixRMaj orbitals, int excess) {
        int m = orbitals.numRows / 2;
        double[] up = MeanFieldOrbitals.density(orbitals, 0, 0, m).data;
        double[] down = MeanFieldOrbitals.density(orbitals, m, m, m).data;
        double[] mixed = MeanFieldOrbitals.density(orbitals, 0, m, m).data;
        double zz = 0;
        double xx = 0;
        double xz = 0;
        double netZ = 0;
        double netX = 0;
        for (int p = 0; p < m; p++) {
            for (int q = 0; q < m; q++) {
                double z = up[p * m + q] - down[p * m + q];
                double x = mixed[p * m + q] + mixed[q * m + p];
                zz += z * z;
                xx += x * x;
                xz += x * z;
                netZ += p == q ? z : 0;
                netX += p == q ? x : 0;
            }
        }
        double angle = Math.atan2(2 * xz, zz - xx) / 2;
        boolean reversed = excess * (netZ * Math.cos(angle) + netX * Math.sin(angle)) < -1e-6;
        return reversed ? angle + Math.PI : angle;
    }

    static ZMatrixRMaj turned(ZMatrixRMaj matrix, int orbitals, boolean pairing, double beta) {
        return new RowMap(matrix.numRows, SignedPermutation.identity(orbitals), rotation(beta, 0))
                .apply(matrix, pairing);
    }
}
