package org.sjmf.plugins.measure;

import org.sjmf.api.Bundle;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.engine.energy.HoppingModel;
import org.sjmf.engine.energy.Hops;
import org.sjmf.engine.state.CoarseEnergy;
import org.sjmf.engine.state.HoppingWalker;
import org.sjmf.montecarlo.estimation.NoisyEnergies;
import org.sjmf.montecarlo.sampling.Ensemble;
import org.sjmf.statistics.Chains;
import org.sjmf.statistics.Estimate;

/**
 * Measures the local energy alone. Most elements of a molecule's Hamiltonian are weak, and take most of the time for
 * almost none of the variance. So their sum is found on only one sample in {@link #PERIOD}, and counted that many times.
 * A lattice model has a {@link HopControl} instead. Neither changes the mean.
 */
final class EnergyProbe implements Probe {
    static final int PERIOD = 16;

    private final Team team;
    private final boolean sampled;
    private final Chains weakSums;
    private final NoisyEnergies noisy;

    private final Hamiltonian hamiltonian;

    /** The local energies themselves, where the control is taken off the samples. */
    private final Chains uncontrolled;

    private WeakElements weak = WeakElements.NONE;
    private HopControl control = HopControl.NONE;

    EnergyProbe(StepContext context, boolean sampled) {
        team = context.team();
        noisy = new NoisyEnergies(team, context.random());
        this.sampled = sampled;
        weakSums = new Chains(team);
        uncontrolled = new Chains(team);
        hamiltonian = context.hamiltonian();
    }

    /** Adds the whole local energy of every sample. */
    static Ensemble.Sink inFull(Chains energies) {
        return (thread, walker, weight) -> energies.of(thread).add(walker.localEnergy(), weight);
    }

    @Override
    public void calibrate(Ensemble ensemble) {
        if (sampled && HoppingModel.describes(hamiltonian)) {
            control = HopControl.choose(hamiltonian, ensemble, team);
        }
        if (sampled && !control.isUsed()) {
            weak = WeakElements.choose(ensemble, team);
        }
    }

    @Override
    public Ensemble.Sink beginRound(Chains energies) {
        if (!sampled) {
            return inFull(energies);
        }
        if (control.isUsed()) {
            return (thread, walker, weight) -> {
                Hops hops = ((HoppingWalker) walker).plainHops();
                uncontrolled.of(thread).add(hops.energy(), weight);
                energies.of(thread).add(hops.energy() - control.sum(hops), weight);
            };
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
        if (control.isUsed()) {
            double variance = uncontrolled.combined().estimate().variance();
            if (ofSamples > 0) {
                context.result("control_gain", variance / ofSamples);
            }
            return variance;
        }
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
                .withAll("control.", control.save())
                .withAll("uncontrolled.", uncontrolled.save())
                .withAll("noise.", noisy.save());
    }

    @Override
    public void restore(Bundle saved) {
        weak = new WeakElements(saved.real("threshold"), saved.real("mean"));
        weakSums.restore(saved.under("weak."));
        noisy.restore(saved.under("noise."));
        control = HopControl.restore(saved.under("control."));
        if (control.isUsed()) {
            uncontrolled.restore(saved.under("uncontrolled."));
        }
    }
}
