package org.sjmf.hamiltonian.scf;

import org.sjmf.api.system.TwoBodyIntegrals;

/** J[p, q] = (pq|rs) D[r, s] and K[p, s] = (pq|rs) D[q, r], in one pass over the stored integrals. */
record CoulombExchange(double[][] coulomb, double[][] exchange) {
    /**
     * Contracts a density that equals its transpose times the parity, 1 or -1. For -1, J vanishes and is not to be used.
     */
    static CoulombExchange of(TwoBodyIntegrals integrals, double[][] d, int parity) {
        int m = d.length;
        double[][] j = new double[m][m];
        double[][] k = new double[m][m];
        integrals.forEach((p, q, r, s, value) -> {
            // Each of the eight equal integrals counts once, though some coincide.
            double v = p == q ? 0.5 * value : value;
            v = r == s ? 0.5 * v : v;
            v = p == r && q == s ? 0.5 * v : v;
            j[p][q] += 2 * v * d[r][s];
            j[r][s] += 2 * v * d[p][q];
            k[p][s] += v * d[q][r];
            k[q][s] += v * d[p][r];
            k[p][r] += v * d[q][s];
            k[q][r] += v * d[p][s];
        });
        addTranspose(j, 1);
        addTranspose(k, parity);
        return new CoulombExchange(j, k);
    }

    private static void addTranspose(double[][] a, int sign) {
        for (int p = 0; p < a.length; p++) {
            for (int q = 0; q <= p; q++) {
                a[p][q] += sign * a[q][p];
                a[q][p] = sign * a[p][q];
            }
        }
    }
}
