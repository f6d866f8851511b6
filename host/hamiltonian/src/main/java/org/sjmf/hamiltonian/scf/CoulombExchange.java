package org.sjmf.hamiltonian.scf;

import org.sjmf.api.system.TwoBodyIntegrals;

/** Contracts the two-body integrals with densities. Any number of threads may share one. */
interface CoulombExchange {
    /** The choice rests on the integrals alone, so every rank and machine gets the same bits. */
    static CoulombExchange of(TwoBodyIntegrals integrals) {
        return Supermatrices.suit(integrals) ? new Supermatrices(integrals) : new IntegralRuns(integrals);
    }

    /** J[p, q] = (pq|rs) D[r, s], for a symmetric density. */
    double[][] coulomb(double[][] density);

    /** K[p, s] = (pq|rs) D[q, r], for a density that equals its transpose times the parity, 1 or -1. */
    double[][] exchange(double[][] density, int parity);
}
