package org.sjmf.plugins.metropolis;

import java.util.Objects;
import org.sjmf.api.Bundle;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.system.Hamiltonian;

/** Chooses the exponent and the sweeps from trial runs and operation counts, so that a seed still fixes the result. */
final class Tuning {
    static final String EXPONENT = "exponent";
    static final String SWEEPS = "sweeps";

    private static final int SHORTEST_PILOT = 100;
    private static final int LONGEST_PILOT = 4000;

    /** The pilot is given this share of a run. */
    private static final int PILOT_SHARE = 100;

    private final Metropolis options;

    /** The cost of a local energy over that of a sweep. */
    private final double costRatio;

    Tuning(Hamiltonian hamiltonian, Proposals proposals, Metropolis options) {
        this.options = options;
        double electrons = hamiltonian.electrons().total();
        double table = electrons * (2 * hamiltonian.orbitals() - electrons);
        // Costs are in updates of one table element. Each integral gives about one double excitation, most of them so
        // weak that they are seldom summed.
        double[] doubles = {0};
        hamiltonian.twoBody().forEach((p, q, r, s, value) -> {
            doubles[0] += p != q && r != s && Math.abs(value) > options.epsilon() ? 1 : 0;
        });
        double energy = 200 * electrons + (doubles[0] > 0 ? 12 * table + 8 * doubles[0] : 0);
        costRatio = energy / (proposals.bondCount() * (400 + 0.8 * table));
    }

    Bundle initial() {
        return settings(2, 1);
    }

    Bundle tune(Sampler.Pilot pilot) {
        // Weights psi^(2 - exponent) stay even enough while (2 - exponent) times the spread of ln psi is below one.
        double spread = new Trial(pilot.run(initial(), SHORTEST_PILOT)).logSpread();
        Bundle wide = settings(2 - Math.min(1, 0.8 / spread), 1);
        long length = Math.min(LONGEST_PILOT, Math.max(SHORTEST_PILOT, pilot.plannedSamples() / PILOT_SHARE));
        Trial trial = new Trial(pilot.run(wide, (int) length));
        double memory = trial.memory() * wide.real(SWEEPS);
        // (cost ratio + s) coth(s / memory) is least near this s, and flat about it.
        double ratio = pilot.energyOnly() ? costRatio : 4 * costRatio + 8;
        return settings(trial.bestExponent(wide.real(EXPONENT)), Math.cbrt(1.5 * ratio * memory * memory));
    }

    private Bundle settings(double exponent, double sweeps) {
        return Bundle.EMPTY
                .with(EXPONENT, Objects.requireNonNullElse(options.exponent(), exponent))
                .with(SWEEPS, Objects.requireNonNullElse(options.sweeps(), sweeps));
    }
}
