package org.sjmf.plugins.measure;

import org.sjmf.api.Bundle;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.step.StepContext;
import org.sjmf.engine.state.CoarseEnergy;
import org.sjmf.montecarlo.estimation.NoisyEnergies;
import org.sjmf.montecarlo.sampling.Ensemble;
import org.sjmf.statistics.Chains;
import org.sjmf.statistics.Estimate;

/**
 * Measures the local energy alone. Most elements of a molecule's Hamiltonian are weak, and take most of the time for
 * almost none of the variance. So their sum is found on only one sample in {@link #PERIOD}, and counted that many times.
 * The mean is unchanged.
 */
final class EnergyProbe implements Probe {
    static final int PERIOD = 16;

    private final Team team;
    private final boolean sampled;
    private final Chains weakSums;
    private final NoisyEnergies noisy;

    private WeakElements weak = WeakElements.NONE;

    EnergyProbe(StepContext context, boolean sampled) {
        team = context.team();
        noisy = new NoisyEnergies(team, context.random());
        this.sampled = sampled;
        weakSums = new Chains(team);
    }

    /** Adds the whole local energy of every sample. */
    static Ensemble.Sink inFull(Chains energies) {
        return (thread, walker, weight) -> energies.of(thread).add(walker.localEnergy(), weight);
    }

    @Override
    public void calibrate(Ensemble ensemble) {
        weak = sampled ? WeakElements.choose(ensemble, team) : WeakElements.NONE;
    }

    @Override
    public Ensemble.Sink beginRound(Chains energies) {
        if (!sampled) {
            return inFull(energies);
        }
        if (weak.threshold() == 0) {
            return (thread, walker, weight) -> noisy.add(energies.of(thread), thread, walker, weight);
        }
        return (thread, walker, weight) -> {
            double energy = ((CoarseEnergy) walker).coarseEnergy(weak.threshold()) + weak.mean();
            if (energies.of(thread).samples() % PERIOD == PERIOD / 2) {
                double rest = walker.localEnergy() - energy;
                weakSums.of(thread).add(rest, weight);
                energy += PERIOD * rest;
            }
            energies.of(thread).add(energy, weight);
        };
    }

    @Override
    public double localVariance(StepContext context, double ofSamples) {
        Estimate rest = weakSums.combined().estimate();
        double added = rest.samples() < 2 ? 0 : (PERIOD - 1) * (rest.variance() + rest.mean() * rest.mean());
        if (weak.threshold() > 0) {
            context.result("weak_threshold", weak.threshold());
        }
        return Math.max(0, ofSamples - added - noisy.added());
    }

    @Override
    public void endRound(long samplesPerWorker) {
        // The chains hold all there is.
    }

    @Override
    public Bundle save() {
        return Bundle.EMPTY
                .with("threshold", weak.threshold())
                .with("mean", weak.mean())
                .withAll("weak.", weakSums.save())
                .withAll("noise.", noisy.save());
    }

    @Override
    public void restore(Bundle saved) {
        weak = new WeakElements(saved.real("threshold"), saved.real("mean"));
        weakSums.restore(saved.under("weak."));
        noisy.restore(saved.under("noise."));
    }
}
