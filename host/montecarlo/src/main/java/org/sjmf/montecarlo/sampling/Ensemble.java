package org.sjmf.montecarlo.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.parallel.RandomStreams;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.engine.state.SampledEnergy;

/**
 * One chain of a sampler on each worker, run in rounds. Each round rebuilds the walkers from their determinants and
 * takes a new random stream, so a run restored between rounds goes on with the same bits. Every method is collective.
 */
public final class Ensemble {
    /** Receives samples on the thread that drew them. It may query the walker, but not move it. */
    @FunctionalInterface
    public interface Sink {
        void accept(int thread, Walker walker, double weight);
    }

    private static final int BURN_IN_PER_ELECTRON = 4;
    private static final int LEAST_BURN_IN = 100;

    /** Tuning takes some hundred samples with their energies, which cost as much as this many without. */
    private static final int LEAST_TUNING = 1000;

    /** A sampler's pilots take about a hundredth of the planned samples. */
    private static final int PLANNED_PER_AFFORDABLE = 25;

    private final Sampler sampler;
    private final Sampler.Walk walk;
    private final Team team;
    private final RandomStreams streams;
    private final int[][] determinants;
    private final Walker[] walkers;
    private Wavefunction psi;
    private Bundle settings = Bundle.EMPTY;
    private long round;
    private double logScale;

    /** Call {@link #equilibrate} or {@link #restore} before drawing. */
    public Ensemble(Sampler sampler, Wavefunction psi, Team team, RandomStreams streams) {
        this.sampler = sampler;
        this.psi = psi;
        this.team = team;
        this.streams = streams;
        walk = sampler.prepare(psi.hamiltonian(), psi.sector());
        determinants = new int[team.threads()][0];
        walkers = new Walker[team.threads()];
    }

    /** Burns in, and tunes the sampler for a run of about so many samples. It may be called again to retune. */
    public void equilibrate(long plannedSamples) {
        equilibrate(plannedSamples, Purpose.OBSERVABLES, Time.UNLIMITED);
    }

    /** The same for a purpose and within a time, which is collective to ask for. The tuning is cut first, and then the burn-in. */
    public void equilibrate(long wantedSamples, Purpose purpose, DoubleSupplier secondsLeft) {
        double affordable = sampler.exhaustive() ? 0 : burnIn(secondsLeft);
        if (affordable >= LEAST_TUNING) {
            long plannedSamples = (long) Math.min(wantedSamples, PLANNED_PER_AFFORDABLE * affordable);
            settings = walk.tune(new Sampler.Pilot() {
                @Override
                public long plannedSamples() {
                    return plannedSamples;
                }

                @Override
                public boolean energyOnly() {
                    return purpose == Purpose.ENERGY;
                }

                @Override
                public boolean forOptimization() {
                    return purpose == Purpose.OPTIMIZATION;
                }

                @Override
                public Bundle run(Bundle trial, int samplesPerWorker) {
                    return pilot(trial, samplesPerWorker);
                }
            });
            burnIn(secondsLeft);
        }
        rescale();
    }

    /** Continues the chains with new parameters. Weights drawn before and after are on different scales. */
    public void retarget(Wavefunction next) {
        psi = next;
        rescale();
    }

    /**
     * Draws one round: the same number of samples on each worker or, from an exhaustive sampler, every determinant.
     * Weights are of order one, and comparable between workers and rounds.
     */
    public void draw(long samplesPerWorker, Sink sink) {
        run(settings, sampler.exhaustive() ? Long.MAX_VALUE : samplesPerWorker, (thread, walker, logWeight) -> {
            sink.accept(thread, walker, Math.exp(logWeight - logScale));
        });
    }

    /** What the sampler's tuning chose. */
    public Bundle settings() {
        return settings;
    }

    /** The state of all workers. */
    public Bundle save() {
        long[] mine = Arrays.stream(determinants)
                .flatMapToInt(Arrays::stream)
                .asLongStream()
                .toArray();
        long[] all = team.gather(Bundle.EMPTY.with("n", mine)).stream()
                .flatMapToLong(rank -> Arrays.stream(rank.get("n").integers()))
                .toArray();
        int electrons = psi.hamiltonian().electrons().total();
        return Bundle.EMPTY
                .with("determinants", NdArray.integer(all, all.length / electrons, electrons))
                .with("round", round)
                .with("log_scale", logScale)
                .withAll("settings.", settings);
    }

    /** Continues from {@link #save}, for the same wavefunction, on any number of workers. */
    public void restore(Bundle state) {
        NdArray saved = state.get("determinants");
        int count = saved.shape()[0];
        int electrons = saved.shape()[1];
        for (int thread = 0; thread < determinants.length && count > 0; thread++) {
            int from = team.worker(thread) % count * electrons;
            determinants[thread] = Arrays.stream(saved.integers(), from, from + electrons)
                    .mapToInt(Math::toIntExact)
                    .toArray();
        }
        round = state.integer("round");
        logScale = state.real("log_scale");
        settings = state.under("settings.");
        if (count < team.workers() && !sampler.exhaustive()) {
            burnIn(Time.UNLIMITED); // Chains that share a start must forget it.
        }
    }

    /** Returns how many more samples of each worker would fit in the time that is left. */
    private double burnIn(DoubleSupplier secondsLeft) {
        long wanted = LEAST_BURN_IN
                + BURN_IN_PER_ELECTRON * psi.hamiltonian().electrons().total();
        return Rounds.draw(
                wanted, wanted, secondsLeft, length -> run(settings, length, (thread, walker, logWeight) -> {}));
    }

    /** Takes the weights' scale from the first samples, so that none overflows. */
    private void rescale() {
        double[] logWeights = new double[team.workers()];
        if (sampler.exhaustive()) {
            team.parallel(thread -> {
                RandomGenerator random =
                        streams.child(round).child(team.worker(thread)).generator();
                logWeights[team.worker(thread)] = 2 * placed(thread, random).logAmplitude();
            });
        } else {
            run(settings, 2, (thread, walker, logWeight) -> logWeights[team.worker(thread)] = logWeight);
        }
        team.sum(logWeights);
        logScale = Arrays.stream(logWeights).max().orElseThrow();
    }

    private Bundle pilot(Bundle trial, int samples) {
        int size = team.workers() * samples;
        List<double[]> columns = new ArrayList<>(List.of(new double[size], new double[size], new double[size]));
        int[] drawn = new int[team.threads()];
        run(trial, samples, (thread, walker, logWeight) -> {
            int at = team.worker(thread) * samples + drawn[thread]++;
            columns.get(0)[at] = SampledEnergy.of(walker, round).value();
            columns.get(1)[at] = walker.logAmplitude();
            columns.get(2)[at] = logWeight;
        });
        columns.forEach(team::sum);
        return Bundle.EMPTY
                .with("energy", NdArray.real(columns.get(0), team.workers(), samples))
                .with("log_amplitude", NdArray.real(columns.get(1), team.workers(), samples))
                .with("log_weight", NdArray.real(columns.get(2), team.workers(), samples));
    }

    /** Here the sink is given the logarithm of the weight. */
    private void run(Bundle chainSettings, long samples, Sink sink) {
        RandomStreams roundStreams = streams.child(++round);
        team.parallel(thread -> {
            int worker = team.worker(thread);
            RandomGenerator random = roundStreams.child(worker).generator();
            Walker walker = placed(thread, random);
            Sampler.Chain chain = walk.chain(walker, chainSettings, random, worker, team.workers());
            for (long n = 0; n < samples && chain.advance(); n++) {
                sink.accept(thread, walker, chain.logWeight());
            }
            if (!sampler.exhaustive()) {
                determinants[thread] = walker.occupied();
            }
        });
    }

    /** The thread's walker, at its last determinant if the amplitude there is not zero. */
    private Walker placed(int thread, RandomGenerator random) {
        if (walkers[thread] == null || !psi.equals(walkers[thread].wavefunction())) {
            walkers[thread] = psi.walker(sampler.epsilon());
        }
        Walker walker = walkers[thread];
        if (determinants[thread].length == 0 || !walker.reset(determinants[thread])) {
            determinants[thread] = StartingPoint.find(walker, random);
            walker.reset(determinants[thread]);
        }
        return walker;
    }
}
