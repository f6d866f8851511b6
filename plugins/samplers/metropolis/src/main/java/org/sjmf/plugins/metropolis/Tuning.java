package org.sjmf.plugins.metropolis;

import java.util.Objects;
import org.sjmf.api.Bundle;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.hamiltonian.Locality;

/** Chooses the exponent and the sweeps from trial runs and operation counts, so that a seed still fixes the result. */
final class Tuning {
    static final String EXPONENT = "exponent";
    static final String SWEEPS = "sweeps";

    private static final int SHORTEST_PILOT = 100;
    private static final int LONGEST_PILOT = 4000;

    /** The pilot is given this share of a run. */
    private static final int PILOT_SHARE = 100;

    private static final double NARROW_SPREAD = 0.25;
    private static final double WIDE_SPREAD = 0.85;

    /**
     * In a molecule, an optimiser samples so much further from psi squared. It cannot mend an amplitude that it never sees,
     * and else lets the Jastrow shut out the determinants whose signs are wrong.
     */
    private static final double EXPLORATION = 1.35;

    private final Metropolis options;
    private final double exploration;

    /** The cost of a local energy over that of a sweep. */
    private final double costRatio;

    /**
     * The standard deviation of ln weight to aim for. Double excitations and strong coupling give the local energy heavy
     * tails, which are worth uneven weights. A pilot is too short to see those tails, so it cannot choose this itself.
     */
    private final double weightSpread;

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
        weightSpread = doubles[0] > 0
                ? WIDE_SPREAD
                : Math.min(WIDE_SPREAD, NARROW_SPREAD * Math.max(1, Locality.coupling(hamiltonian)));
        exploration = doubles[0] > 0 ? EXPLORATION : 1;
        double visit = (400 + 0.8 * table) * (0.5 + 1.0 / proposals.visitsPerExchange);
        costRatio = energy / (proposals.bondCount() * visit);
    }

    Bundle initial() {
        return settings(2, 1);
    }

    Bundle tune(Sampler.Pilot pilot) {
        double spread = new Trial(pilot.run(initial(), SHORTEST_PILOT)).logSpread();
        double exponent = 2 - (pilot.forOptimization() ? exploration : 1) * Math.min(1, weightSpread / spread);
        Bundle trial = settings(exponent, 1);
        long length = Math.min(LONGEST_PILOT, Math.max(SHORTEST_PILOT, pilot.plannedSamples() / PILOT_SHARE));
        double memory = new Trial(pilot.run(trial, (int) length)).memory() * trial.real(SWEEPS);
        return settings(exponent, bestSweeps(pilot.energyOnly() ? costRatio : 2 * costRatio + 2, memory));
    }

    /** The time to an error goes as (ratio + s) coth(s / memory). */
    private static double bestSweeps(double ratio, double memory) {
        double s = 0.1;
        while ((ratio + 1.1 * s) / Math.tanh(1.1 * s / memory) < (ratio + s) / Math.tanh(s / memory)) {
            s *= 1.1;
        }
        return s;
    }

    private Bundle settings(double exponent, double sweeps) {
        return Bundle.EMPTY
                .with(EXPONENT, Objects.requireNonNullElse(options.exponent(), exponent))
                .with(SWEEPS, Objects.requireNonNullElse(options.sweeps(), sweeps));
    }
}
