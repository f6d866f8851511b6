package org.sjmf.plugins.measure;

import org.sjmf.api.Bundle;
import org.sjmf.api.step.StepContext;
import org.sjmf.montecarlo.sampling.Ensemble;
import org.sjmf.statistics.Chains;
import org.sjmf.statistics.Estimate;

/** What a {@link Measurement} does with its samples. Every method is collective. */
interface Probe {
    /** The longest next round, in samples for each worker, after so many. */
    default long longestRound(long samplesPerWorker) {
        return samplesPerWorker;
    }

    /** About how many times dearer this makes a sample. */
    default double cost() {
        return 1;
    }

    /** The fewest samples from which a run may end on its target. */
    default long leastSamples() {
        return 4096;
    }

    /** Called once, after equilibration. Samples drawn here do not count. */
    default void calibrate(Ensemble ensemble) {}

    /** The sink for the next round. It adds the energy samples to the chains. */
    Ensemble.Sink beginRound(Chains energies);

    /** The energy so far. */
    default Estimate estimate(Chains energies) {
        return energies.estimate();
    }

    /** The variance of the local energy, given that of what was added to the chains. */
    default double localVariance(StepContext context, double ofSamples) {
        return ofSamples;
    }

    void endRound(long samplesPerWorker);

    Bundle save();

    /** Whether new samples may be added to what {@link #save} returned. */
    default boolean canContinue(Bundle saved) {
        return true;
    }

    void restore(Bundle saved);
}
