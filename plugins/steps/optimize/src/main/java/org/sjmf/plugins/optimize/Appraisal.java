package org.sjmf.plugins.optimize;

import static org.sjmf.plugins.optimize.DescentTuning.SETTLING;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.parallel.RandomStreams;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.montecarlo.estimation.Mobility;
import org.sjmf.montecarlo.estimation.NoisyEnergies;
import org.sjmf.montecarlo.estimation.TotalSpin;
import org.sjmf.montecarlo.sampling.Ensemble;
import org.sjmf.montecarlo.sampling.Purpose;
import org.sjmf.montecarlo.sampling.Rounds;
import org.sjmf.montecarlo.sampling.Time;
import org.sjmf.statistics.Estimate;
import org.sjmf.statistics.Reblocking;

/**
 * The energy of a state from samples of its own.
 *
 * @param stuck whether a chain never moved, so that the error bar says nothing
 */
record Appraisal(Estimate estimate, boolean stuck, TotalSpin spin) {

    /** This, or another of the same state if that had time for more samples. */
    Appraisal orLonger(@Nullable Appraisal other) {
        return other != null && other.estimate().samples() > estimate.samples() ? other : this;
    }

    /** Collective: from so many samples, or from as many as fit in the time. The chains start from those given. */
    static Appraisal of(
            Wavefunction psi,
            Method method,
            Bundle chains,
            Team team,
            RandomStreams streams,
            long samples,
            DoubleSupplier secondsLeft) {
        Ensemble ensemble = new Ensemble(method.sampler(), psi, team, streams);
        if (!method.exact()) {
            ensemble.restore(chains);
        }
        ensemble.retarget(psi);
        if (!method.exact() && samples >= DescentTuning.LEAST_FINAL_SAMPLES) {
            // The optimiser's weights are too uneven for a small error bar.
            ensemble.equilibrate(samples, Purpose.ENERGY, Time.share(secondsLeft, 0.3));
        }
        List<Reblocking> energies =
                Stream.generate(Reblocking::new).limit(team.threads()).toList();
        TotalSpin spin = new TotalSpin(team, method.exact());
        if (method.exact()) {
            ensemble.draw(
                    0,
                    spin.watching(
                            0, (thread, walker, weight) -> energies.get(thread).add(walker.localEnergy(), weight)));
            Estimate sum = Reblocking.combine(team, energies).estimate();
            return new Appraisal(new Estimate(sum.mean(), 0, sum.variance(), sum.samples(), 1, true), false, spin);
        }
        long perWorker = method.samples() / team.workers();

        Rounds.draw(
                Math.min(perWorker, SETTLING),
                SETTLING,
                Time.share(secondsLeft, 0.2),
                length -> ensemble.draw(length, (thread, walker, weight) -> {}));
        NoisyEnergies noisy = new NoisyEnergies(team, streams);
        Mobility mobility = new Mobility(team);
        Ensemble.Sink sink = spin.watching(
                0,
                mobility.watching((thread, walker, weight) -> noisy.add(energies.get(thread), thread, walker, weight)));
        Rounds.draw(
                Math.max(2, samples / team.workers()), perWorker, secondsLeft, length -> ensemble.draw(length, sink));
        return new Appraisal(
                noisy.withoutNoise(Reblocking.combine(team, energies).estimate()), mobility.stuck(), spin);
    }
}
