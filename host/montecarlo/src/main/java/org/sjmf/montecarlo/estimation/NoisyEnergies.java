package org.sjmf.montecarlo.estimation;

import org.sjmf.api.Bundle;
import org.sjmf.api.parallel.RandomStreams;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.engine.energy.NoisyEnergy;
import org.sjmf.engine.state.SampledEnergy;
import org.sjmf.statistics.Chains;
import org.sjmf.statistics.Estimate;
import org.sjmf.statistics.Reblocking;

/** Takes each local energy in the quickest unbiased way, and keeps count of the variance that this adds. */
public final class NoisyEnergies {
    private final Team team;
    private final long seed;
    private final Chains noise;

    public NoisyEnergies(Team team, RandomStreams streams) {
        this.team = team;
        seed = streams.child("energies").generator().nextLong();
        noise = new Chains(team);
    }

    /** Adds a sample's energy to its chain, on its own thread. */
    public void add(Reblocking chain, int thread, Walker walker, double weight) {
        if (walker instanceof SampledEnergy sampled && sampled.hasDearRatios()) {
            NoisyEnergy energy = sampled.sampledEnergy(seed + chain.samples() * team.workers() + team.worker(thread));
            noise.of(thread).add(energy.noise(), weight);
            chain.add(energy.value(), weight);
        } else {
            chain.add(walker.localEnergy(), weight);
        }
    }

    /** Collective: the mean variance that was added to a sample. */
    public double added() {
        Estimate all = noise.combined().estimate();
        return all.samples() == 0 ? 0 : all.mean();
    }

    /** Collective: an estimate from these energies, with the variance of the state's own local energy. */
    public Estimate withoutNoise(Estimate all) {
        return new Estimate(
                all.mean(),
                all.error(),
                Math.max(0, all.variance() - added()),
                all.samples(),
                all.autocorrelationTime(),
                all.longEnough());
    }

    /** Collective. */
    public Bundle save() {
        return noise.save();
    }

    /** Continues from {@link #save}, or from nothing if a checkpoint has no such part. */
    public void restore(Bundle saved) {
        if (!saved.names().isEmpty()) {
            noise.restore(saved);
        }
    }
}
