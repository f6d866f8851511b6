package org.sjmf.plugins.measure;

import org.sjmf.api.Bundle;
import org.sjmf.montecarlo.estimation.Observations;
import org.sjmf.montecarlo.sampling.Ensemble;
import org.sjmf.statistics.Chains;

/** Measures observables on the same samples as the energy. */
record ObservableProbe(Observations observations) implements Probe {
    /** Bins are made of whole rounds, so a round must be a small part of the run. */
    @Override
    public long longestRound(long samplesPerWorker) {
        return samplesPerWorker / 64;
    }

    @Override
    public Ensemble.Sink beginRound(Chains energies) {
        return (thread, walker, weight) -> {
            energies.of(thread).add(walker.localEnergy(), weight);
            observations.add(thread, walker, weight);
        };
    }

    @Override
    public void endRound(long samplesPerWorker) {
        observations.endRound(samplesPerWorker);
    }

    @Override
    public Bundle save() {
        return observations.save();
    }

    @Override
    public void restore(Bundle saved) {
        observations.restore(saved);
    }
}
