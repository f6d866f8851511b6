package org.sjmf.plugins.measure;

import org.sjmf.api.Bundle;
import org.sjmf.numerics.sampling.Ensemble;
import org.sjmf.numerics.statistics.Chains;

/** Measures the local energy alone. */
final class EnergyProbe implements Probe {
    @Override
    public Ensemble.Sink beginRound(Chains energies) {
        return (thread, walker, weight) -> energies.of(thread).add(walker.localEnergy(), weight);
    }

    @Override
    public void endRound(long samplesPerWorker) {
        // The chains hold all there is.
    }

    @Override
    public Bundle save() {
        return Bundle.EMPTY;
    }

    @Override
    public void restore(Bundle saved) {
        // Nothing was saved.
    }
}
