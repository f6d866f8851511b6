package org.sjmf.plugins.optimize;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.CalculationException;
import org.sjmf.api.optimization.Iteration;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.wavefunction.ParameterBlock;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.engine.state.SampledEnergy;
import org.sjmf.linalg.Vectors;
import org.sjmf.montecarlo.sampling.Ensemble;
import org.sjmf.statistics.Estimate;
import org.sjmf.statistics.Reblocking;

/** Draws one iteration's samples for the optimizer, and has the {@link Guard} check their energies. */
final class Draw implements Iteration {
    private static final Estimate NOTHING = new Estimate(Double.NaN, Double.NaN, Double.NaN, 0, Double.NaN, false);

    private final Method method;
    private final Objective objective;
    private final List<ParameterBlock> blocks;
    private final Team team;
    private final Source source;
    private final Wavefunction psi;
    private final Bundle memory;
    private final double rate;
    private final Guard guard;
    private final long seed;
    private Estimate estimate = NOTHING;
    private Guard.@Nullable Energies energies;

    /** Draws the samples. Chains are set up only now, so that an optimizer can first refuse what will not fit. */
    @FunctionalInterface
    interface Source {
        void draw(Ensemble.Sink sink);
    }

    /** The seed fixes any noise in the energies. */
    Draw(
            Method method,
            Objective objective,
            List<ParameterBlock> blocks,
            Team team,
            Source source,
            Wavefunction psi,
            Bundle memory,
            double rate,
            Guard guard,
            long seed) {
        this.method = method;
        this.objective = objective;
        this.blocks = blocks;
        this.team = team;
        this.source = source;
        this.psi = psi;
        this.memory = memory;
        this.rate = rate;
        this.guard = guard;
        this.seed = seed;
    }

    private static List<Reblocking> newChains(Team team) {
        return Stream.generate(Reblocking::new).limit(team.threads()).toList();
    }

    @Override
    public Wavefunction wavefunction() {
        return psi;
    }

    @Override
    public List<ParameterBlock> blocks() {
        return blocks;
    }

    @Override
    public Bundle memory() {
        return memory;
    }

    @Override
    public double rate() {
        return rate;
    }

    @Override
    public long samples() {
        return method.samples();
    }

    @Override
    public boolean exact() {
        return method.exact();
    }

    @Override
    public double epsilon() {
        return method.sampler().epsilon();
    }

    @Override
    public double energy(Walker walker) {
        return localEnergy(walker) + objective.penalty(walker);
    }

    @Override
    public void approach(Wavefunction nearby) {
        objective.approach(nearby);
    }

    @Override
    public boolean hasPenalty() {
        return !objective.isEnergy();
    }

    private double localEnergy(Walker walker) {
        return exact() || !method.optimizer().acceptsNoisyEnergies()
                ? walker.localEnergy()
                : SampledEnergy.of(walker, seed).value();
    }

    @Override
    public void sample(Sink sink) {
        if (energies != null) {
            throw misuse("twice");
        }
        List<Reblocking> raw = newChains(team);
        List<Reblocking> clipped = newChains(team);
        objective.begin(psi);
        source.draw((thread, walker, weight) -> {
            if (weight != 0) {
                double energy = localEnergy(walker);
                double value = energy + objective.penalty(walker);
                raw.get(thread).add(energy, weight);
                clipped.get(thread).add(exact() ? value : guard.clip(value), weight);
                sink.accept(thread, walker, weight);
            }
        });
        Estimate all = Reblocking.combine(team, raw).estimate();
        Estimate robust = Reblocking.combine(team, clipped).estimate();
        estimate = exact() ? new Estimate(all.mean(), 0, all.variance(), all.samples(), 1, true) : all;
        energies = new Guard.Energies(
                Double.isFinite(all.mean()) ? robust.mean() : Double.NaN, Math.sqrt(robust.variance()));
        guard.check(energies);
    }

    @Override
    public Gradient gradient() {
        int size = psi.parameterCount();
        double origin = guard.origin();
        double[][] derivatives = new double[team.threads()][size];
        // The sums of w O, then of w O (E - origin), then of w and of w (E - origin).
        double[][] sums = new double[team.threads()][2 * size + 2];
        sample((thread, walker, weight) -> {
            walker.gradient(derivatives[thread]);
            accumulate(derivatives[thread], weight, weight * (energy(walker) - origin), sums[thread]);
        });
        double[] total = Stream.of(sums).reduce((a, b) -> Vectors.plus(a, 1, b)).orElseThrow();
        team.sum(total);
        double mean = total[2 * size + 1] / total[2 * size];
        double[] gradient = new double[size];
        for (int k = 0; k < size; k++) {
            gradient[k] = 2 * (total[size + k] - mean * total[k]) / total[2 * size];
        }
        return new Gradient(origin + mean, gradient);
    }

    private static void accumulate(double[] derivatives, double weight, double weightedEnergy, double[] sums) {
        for (int k = 0; k < derivatives.length; k++) {
            sums[k] += weight * derivatives[k];
            sums[derivatives.length + k] += weightedEnergy * derivatives[k];
        }
        sums[2 * derivatives.length] += weight;
        sums[2 * derivatives.length + 1] += weightedEnergy;
    }

    /** The plain statistics of the local energy. */
    Estimate estimate() {
        return estimate;
    }

    Guard.Energies energies() {
        if (energies == null) {
            throw misuse("not at all");
        }
        return energies;
    }

    private CalculationException misuse(String howOften) {
        return new CalculationException("the optimizer " + method.optimizer().name()
                + " must sample once in an iteration, but did so " + howOften);
    }
}
