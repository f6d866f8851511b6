package org.sjmf.plugins.optimize;

import java.util.Arrays;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.TwoBodyIntegrals;
import org.sjmf.linalg.Matrices;

/**
 * The default penalty. It must exceed the gap to the next state, but the noise and the stiffness that it adds grow with
 * it, so it is the cost of a dear excitation among the frontier orbitals and not the whole width of the spectrum.
 */
final class Lift {
    /** The levels on each side of the open shell that count as the frontier. */
    private static final int FRONTIER = 2;

    /** Of the width of all levels, for a frontier that is one degenerate shell. */
    private static final double LEAST_SHARE = 0.05;

    /** A line search bears a stiffer penalty, which leaves a smaller overlap. */
    private static final double LINE_SEARCH_FACTOR = 4;

    private Lift() {}

    /** The spread of the frontier levels in the field of a uniform density, plus the repulsion within an orbital. */
    static double of(Hamiltonian hamiltonian, Method method) {
        int m = hamiltonian.orbitals();
        Electrons electrons = hamiltonian.electrons();
        TwoBodyIntegrals g = hamiltonian.twoBody();
        double filling = (double) electrons.total() / m;
        double[][] fock = Matrices.fromFlat(hamiltonian.oneBody(), m);
        double repulsion = 0;
        for (int p = 0; p < m; p++) {
            repulsion += Math.abs(g.get(p, p, p, p)) / m;
            for (int q = 0; q < m; q++) {
                for (int r = 0; r < m; r++) {
                    fock[p][q] += filling * (g.get(p, q, r, r) - g.get(p, r, r, q) / 2);
                }
            }
        }
        double[] levels = Arrays.stream(Matrices.eigen(fock).values()).sorted().toArray();
        double frontier = levels[Math.min(m, Math.max(electrons.up(), electrons.down()) + FRONTIER) - 1]
                - levels[Math.max(0, Math.min(electrons.up(), electrons.down()) - FRONTIER)];
        double lift = Math.max(frontier + repulsion, LEAST_SHARE * (levels[m - 1] - levels[0]));
        return (lift > 0 ? lift : 1) * (method.optimizer().needsExactEnergies() ? LINE_SEARCH_FACTOR : 1);
    }
}
