package org.sjmf.plugins.refine;

import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;

/** VarBench's measure of a state (Wu and others, Science 386, 296): N var(H) / (E - E_inf)^2, for N electrons. */
final class VScore {
    private VScore() {}

    /** Records it, unless the energy is E_inf itself, as it is where there is only one determinant. */
    static void report(StepContext context, String key, double energy, double variance) {
        Hamiltonian hamiltonian = context.hamiltonian();
        double depth = energy - meanEnergy(hamiltonian);
        double score = hamiltonian.electrons().total() * variance / (depth * depth);
        if (Math.abs(depth) > 1e-9 && Double.isFinite(score)) {
            context.result(key, score);
        }
    }

    /** E_inf, the mean over all determinants with these numbers of up and down electrons. */
    static double meanEnergy(Hamiltonian hamiltonian) {
        int m = hamiltonian.orbitals();
        double up = hamiltonian.electrons().up();
        double down = hamiltonian.electrons().down();
        double unlike = up * down / m / m;
        double like = m == 1 ? 0 : (up * (up - 1) + down * (down - 1)) / (2.0 * m * (m - 1));
        double energy = hamiltonian.coreEnergy();
        for (int p = 0; p < m; p++) {
            energy += (up + down) / m * hamiltonian.oneBody(p, p);
            for (int q = 0; q < m; q++) {
                double coulomb = hamiltonian.twoBody().get(p, p, q, q);
                energy += unlike * coulomb
                        + like * (coulomb - hamiltonian.twoBody().get(p, q, q, p));
            }
        }
        return energy;
    }
}
