package org.sjmf.numerics.system;

import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.TwoBodyIntegrals;

/** Tells whether orbitals are local enough for a Jastrow factor, from the integrals alone. */
public final class Locality {
    /** Orbitals on atoms stay below 0.3, even in large basis sets; canonical orbitals are above it. */
    private static final double THRESHOLD = 0.3;

    private Locality() {}

    public static boolean isDelocalised(Hamiltonian hamiltonian) {
        return exchangeShare(hamiltonian) > THRESHOLD;
    }

    /**
     * The share of p != q in the sum of (pq|pq). No rotation changes the whole sum, and the Edmiston-Ruedenberg orbitals
     * are those that make this share least.
     */
    public static double exchangeShare(Hamiltonian hamiltonian) {
        TwoBodyIntegrals integrals = hamiltonian.twoBody();
        double own = 0;
        double exchange = 0;
        for (int p = 0; p < integrals.orbitals(); p++) {
            own += Math.abs(integrals.get(p, p, p, p));
            for (int q = 0; q < p; q++) {
                exchange += 2 * Math.abs(integrals.get(p, q, p, q));
            }
        }
        return exchange == 0 ? 0 : exchange / (own + exchange);
    }
}
