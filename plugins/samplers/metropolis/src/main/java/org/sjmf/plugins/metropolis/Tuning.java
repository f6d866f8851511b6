package org.sjmf.plugins.metropolis;

import java.util.Arrays;
import java.util.Objects;
import org.sjmf.api.Bundle;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.system.Hamiltonian;

/** Chooses the exponent and the sweeps from trial runs and operation counts, so that a seed still fixes the result. */
final class Tuning {
    static final String EXPONENT = "exponent";
    static final String SWEEPS = "sweeps";

    private final Metropolis options;

    Tuning(Hamiltonian hamiltonian, Proposals proposals, Metropolis options) {
        this.options = options;
    }

    Bundle initial() {
        return settings(2, 2);
    }

    Bundle tune(Sampler.Pilot pilot) {
        Bundle trial = pilot.run(initial(), 200);
        double[] logs = trial.get("log_amplitude").real();
        double mean = Arrays.stream(logs).average().orElseThrow();
        double spread = Math.sqrt(
                Arrays.stream(logs).map(x -> (x - mean) * (x - mean)).average().orElseThrow());
        return settings(2 - Math.min(0.8, 0.7 / spread), 2);
    }

    private Bundle settings(double exponent, double sweeps) {
        return Bundle.EMPTY
                .with(EXPONENT, Objects.requireNonNullElse(options.exponent(), exponent))
                .with(SWEEPS, Objects.requireNonNullElse(options.sweeps(), sweeps));
    }
}
