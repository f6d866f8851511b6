package org.sjmf.plugins.measure;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.sjmf.api.Bundle;
import org.sjmf.api.parallel.RandomStreams;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.montecarlo.sampling.Ensemble;
import org.sjmf.montecarlo.sampling.StartingPoint;
import org.sjmf.statistics.Chains;
import org.sjmf.statistics.Estimate;
import org.sjmf.statistics.Reblocking;

/**
 * Gathers the {@link Moments} of a Lanczos step from chains.
 *
 * <p>The local H^2 costs one local energy per connection, so it is found only for some samples, whose weights are
 * raised to match. The chance grows as the square of the local energy: (1 + a H) psi is not small where psi is, and
 * those rare samples would otherwise carry huge weights.
 *
 * <p>The error bar is that of the energy at fixed a, with a taken from the rounds before. The energy is stationary in a,
 * so the noise of a does not enter at first order.
 */
final class LanczosProbe implements Probe {
    private static final int MOST_VISITS = 256;
    /** The local energies that a sample spends on H^2, on average. */
    private static final double VISITS_PER_SAMPLE = 16;

    private static final double AMPLITUDES_AT_NODES = 4096;
    private static final int PILOT_SAMPLES = 512;
    private static final int PILOT_EVALUATIONS = 128;
    private static final int LEAST_EVALUATIONS = 1024;

    private final Team team;
    private final RandomStreams streams;
    private final Wavefunction psi;
    private final double epsilon;
    private final SquareEnergy[] squares;
    private final Moments[] fresh;
    private Moments moments = new Moments();
    private Moments.Combination state = Moments.Combination.PSI;
    private long round;
    private double shift;
    private double variance;
    private double meanWeight;
    private double meanChance = 1;

    LanczosProbe(StepContext context, double epsilon) {
        this.epsilon = epsilon;
        team = context.team();
        streams = context.random().child("lanczos");
        psi = context.wavefunction().orElseThrow();
        squares = new SquareEnergy[team.threads()];
        fresh = new Moments[team.threads()];
        Supplier<SlaterCondon> hamiltonian = Nodes.lazyHamiltonian(psi, epsilon);
        team.parallel(thread -> squares[thread] =
                new SquareEnergy(psi.walker(epsilon), new Nodes(psi, epsilon, hamiltonian, AMPLITUDES_AT_NODES)));
    }

    Moments moments() {
        return moments;
    }

    /** The energy that was taken from H. */
    double shift() {
        return shift;
    }

    @Override
    public long longestRound(long samplesPerWorker) {
        return samplesPerWorker / 2;
    }

    @Override
    public double cost() {
        return VISITS_PER_SAMPLE;
    }

    @Override
    public long leastSamples() {
        return (long) Math.max(Probe.super.leastSamples(), LEAST_EVALUATIONS / meanChance);
    }

    @Override
    public void calibrate(Ensemble ensemble) {
        Chains pilot = new Chains(team);
        ensemble.draw(PILOT_SAMPLES, EnergyProbe.inFull(pilot));
        Reblocking all = pilot.combined();
        Estimate energy = all.estimate();
        shift = energy.mean();
        variance = energy.variance();
        meanWeight = all.weight() / all.samples();
        Walker walker = psi.walker(epsilon);
        walker.reset(StartingPoint.find(walker, streams.generator()));
        meanChance = Math.min(1, VISITS_PER_SAMPLE / squares[0].cost(walker, MOST_VISITS));

        ensemble.draw((long) Math.ceil(PILOT_EVALUATIONS / meanChance / team.workers()), beginRound(new Chains(team)));
        endRound(0);
        state = moments.best();
        moments = new Moments();
    }

    @Override
    public Ensemble.Sink beginRound(Chains energies) {
        RandomStreams roundStreams = streams.child(round++);
        RandomGenerator[] random = new RandomGenerator[team.threads()];
        Arrays.setAll(random, thread -> roundStreams.child(team.worker(thread)).generator());
        Arrays.setAll(fresh, thread -> new Moments());
        return (thread, walker, weight) -> {
            double e = walker.localEnergy() - shift;
            double chance = chance(e, weight, energies.of(thread).samples());
            if (chance == 1 || random[thread].nextDouble() < chance) {
                List<Moments.Point> points = squares[thread].at(walker, shift, variance, MOST_VISITS, random[thread]);
                fresh[thread].addSample(points, weight / chance);
                double norm = 0;
                double energy = 0;
                for (Moments.Point point : points) {
                    norm += point.norm(state);
                    energy += point.energy(state);
                }
                energies.of(thread).add(shift + energy / norm, weight / chance * norm);
            }
        };
    }

    @Override
    public void endRound(long samplesPerWorker) {
        Moments added = new Moments();
        Arrays.stream(fresh).forEach(added::addAll);
        team.sum(added.sums());
        moments.addAll(added);
        if (moments.count() > 2 * PILOT_EVALUATIONS) {
            state = moments.best();
        }
    }

    @Override
    public Bundle save() {
        return Bundle.EMPTY
                .with("moments", moments.sums())
                .with("first", state.first())
                .with("second", state.second())
                .with("round", round)
                .with("over_nodes", 1)
                .with("shift", shift)
                .with("variance", variance)
                .with("mean_weight", meanWeight)
                .with("mean_chance", meanChance);
    }

    /** Sums that met nodes but left them out are those of another state. */
    @Override
    public boolean canContinue(Bundle saved) {
        return saved.has("over_nodes") || !new Moments(saved.get("moments").real()).hasNodes();
    }

    @Override
    public void restore(Bundle saved) {
        moments = new Moments(saved.get("moments").real().clone());
        state = new Moments.Combination(saved.real("first"), saved.real("second"));
        round = saved.integer("round");
        shift = saved.real("shift");
        variance = saved.real("variance");
        meanWeight = saved.real("mean_weight");
        meanChance = saved.real("mean_chance");
    }

    /** The first samples of a chain are always kept, so that the shortest run has an energy and an error. */
    private double chance(double e, double weight, long kept) {
        if (kept < 2) {
            return 1;
        }
        double importance = variance > 0 ? (1 + e * e / variance) / 2 : 1;
        return Math.min(1, meanChance * importance * weight / meanWeight);
    }
}
