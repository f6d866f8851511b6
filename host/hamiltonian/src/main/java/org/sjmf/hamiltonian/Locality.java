package org.sjmf.hamiltonian;

import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.TwoBodyIntegrals;
import org.sjmf.hamiltonian.lattice.LatticeGeometry;

/** Tells whether orbitals are local enough for a Jastrow factor. */
public final class Locality {
    /** Atomic orbitals gain a little by hybridising; canonical ones gain more by coming apart. */
    private static final double THRESHOLD = 0.12;

    private Locality() {}

    /** False for orbitals that were put on sites or atoms; otherwise the integrals decide. */
    public static boolean isDelocalised(Hamiltonian hamiltonian) {
        LatticeGeometry geometry = new LatticeGeometry(hamiltonian);
        return !geometry.hasPositions() && !geometry.isGraph() && gain(hamiltonian.twoBody()) > THRESHOLD;
    }

    /** The mean over the orbitals of the fraction by which the best mixing with one other raises the self-repulsion. */
    public static double gain(TwoBodyIntegrals integrals) {
        int m = integrals.orbitals();
        double sum = 0;
        for (int p = 0; p < m; p++) {
            double best = 0;
            for (int q = 0; q < m; q++) {
                double own = integrals.get(p, p, p, p) + integrals.get(q, q, q, q);
                if (q != p && own > 0) {
                    double a = integrals.get(p, q, p, q) - 0.25 * own + 0.5 * integrals.get(p, p, q, q);
                    double b = integrals.get(p, p, p, q) - integrals.get(q, q, p, q);
                    best = Math.max(best, (a + Math.hypot(a, b)) / own);
                }
            }
            sum += best;
        }
        return sum / m;
    }

    /** U / z t. Far above 1, double occupancies are rare, though they hold the energy and most parameters. */
    public static double coupling(Hamiltonian hamiltonian) {
        double repulsion = 0;
        double hopping = Double.MIN_NORMAL;
        for (int p = 0; p < hamiltonian.orbitals(); p++) {
            repulsion += Math.abs(hamiltonian.twoBody().get(p, p, p, p));
            for (int q = 0; q < p; q++) {
                hopping += 2 * Math.abs(hamiltonian.oneBody(p, q));
            }
        }
        return repulsion / hopping;
    }
}
