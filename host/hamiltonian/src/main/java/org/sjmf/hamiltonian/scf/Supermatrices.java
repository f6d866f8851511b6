package org.sjmf.hamiltonian.scf;

import org.sjmf.api.system.TwoBodyIntegrals;
import org.sjmf.linalg.Matrices;

/** J and K as products of dense matrices over pairs of orbitals with the density's lower triangle, in vector code. */
final class Supermatrices implements CoulombExchange {
    /** With more orbitals the three matrices take over 16 MB, and memory is slower than the arithmetic that is saved. */
    private static final int MOST_ORBITALS = 40;

    /** The share of all integrals that must be there for this to be the quicker way. */
    private static final double LEAST_SHARE = 0.2;

    private final double[][] direct;
    private final double[][] even;
    private final double[][] odd;

    Supermatrices(TwoBodyIntegrals integrals) {
        int m = integrals.orbitals();
        int pairs = m * (m + 1) / 2;
        direct = new double[pairs][pairs];
        even = new double[pairs][pairs];
        odd = new double[pairs][pairs];
        integrals.forEach((p, q, r, s, value) -> {
            direct[pair(p, q)][pair(r, s)] = value;
            direct[pair(r, s)][pair(p, q)] = value;
        });
        for (int q = 0; q < m; q++) {
            for (int r = 0; r <= q; r++) {
                fillExchange(m, q, r);
            }
        }
    }

    static boolean suit(TwoBodyIntegrals integrals) {
        int m = integrals.orbitals();
        return m <= MOST_ORBITALS && integrals.count() >= LEAST_SHARE * Math.pow(m * (m + 1.0), 2) / 8;
    }

    @Override
    public double[][] coulomb(double[][] density) {
        return product(direct, density, 1);
    }

    @Override
    public double[][] exchange(double[][] density, int parity) {
        return product(parity > 0 ? even : odd, density, parity);
    }

    private void fillExchange(int m, int q, int r) {
        for (int p = 0; p < m; p++) {
            for (int s = 0; s <= p; s++) {
                double one = direct[pair(p, q)][pair(r, s)];
                double other = direct[pair(p, r)][pair(q, s)];
                even[pair(q, r)][pair(p, s)] = 0.5 * (one + other);
                odd[pair(q, r)][pair(p, s)] = 0.5 * (one - other);
            }
        }
    }

    private static double[][] product(double[][] supermatrix, double[][] density, int parity) {
        int m = density.length;
        double[] packed = new double[supermatrix.length];
        for (int p = 0, k = 0; p < m; p++) {
            for (int q = 0; q <= p; q++) {
                packed[k++] = (p == q ? 1 : 2) * density[p][q];
            }
        }
        double[] image = new double[packed.length];
        Matrices.addCombination(image, image.length, packed, supermatrix, packed.length);
        double[][] field = new double[m][m];
        for (int p = 0, k = 0; p < m; p++) {
            for (int q = 0; q <= p; q++, k++) {
                field[q][p] = parity * image[k];
                field[p][q] = image[k];
            }
        }
        return field;
    }

    private static int pair(int p, int q) {
        return p >= q ? p * (p + 1) / 2 + q : q * (q + 1) / 2 + p;
    }
}
