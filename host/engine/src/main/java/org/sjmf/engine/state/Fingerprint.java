package org.sjmf.engine.state;

import org.sjmf.api.system.Hamiltonian;

/** A few numbers that tell Hamiltonians and orbitals apart. Unlike a hash, they survive a change in the last digits. */
final class Fingerprint {
    private static final double TOLERANCE = 1e-4;

    private Fingerprint() {}

    /** The sums of the one-body and of the two-body integrals, each times sin of a number made from its indices. */
    static double[] of(Hamiltonian hamiltonian) {
        double[] sums = new double[2];
        for (int p = 0; p < hamiltonian.orbitals(); p++) {
            for (int q = 0; q <= p; q++) {
                sums[0] += hamiltonian.oneBody(p, q) * Math.sin(1 + p + 101.0 * q);
            }
        }
        hamiltonian
                .twoBody()
                .forEach((p, q, r, s, value) -> sums[1] += value * Math.sin(1 + p + 101.0 * q + 211.0 * r + 307.0 * s));
        return sums;
    }

    static boolean matches(double[] one, double[] other) {
        return Math.abs(one[0] - other[0]) < TOLERANCE && Math.abs(one[1] - other[1]) < TOLERANCE;
    }
}
