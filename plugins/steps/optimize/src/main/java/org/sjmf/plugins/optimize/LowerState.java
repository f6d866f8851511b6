package org.sjmf.plugins.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sjmf.api.Bundle;
import org.sjmf.api.parallel.RandomStreams;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.montecarlo.overlap.AmplitudeRatios;
import org.sjmf.montecarlo.overlap.EarlierStates;
import org.sjmf.montecarlo.overlap.StatePair;
import org.sjmf.montecarlo.sampling.Ensemble;
import org.sjmf.montecarlo.sampling.Purpose;
import org.sjmf.montecarlo.sampling.Rounds;
import org.sjmf.montecarlo.sampling.Time;
import org.sjmf.statistics.Bins;
import org.sjmf.statistics.Estimate;

/**
 * A state phi to which psi is to be orthogonal, with chains of its own. The projector on it has the local value b phi(n) /
 * psi(n), where b is the mean of psi / phi over phi squared. Since b comes from other samples than those of psi, the
 * gradient has no bias. All but {@link #localProjection} and the getters are collective.
 */
final class LowerState {
    /** The overlap of the normalised states. */
    record Overlap(double value, double error) {}

    private record Sample(int[] occupied, double weight, int sign, double logAmplitude) {}

    /** The coefficient b = {@code scaled} exp(logScale) of phi in psi. */
    private record Share(Wavefunction psi, double scaled, double logScale) {}

    private static final int LEAST_SAMPLES = 4000;
    private static final int ROUNDS = 32;

    /** Energies that differ by fewer error bars than this, plus the amount below, are in no certain order. */
    private static final double DECISIVE = 4;

    private static final double DEGENERATE = 1e-4;

    private final String id;
    private final Wavefunction phi;
    private final Method method;
    private final Team team;
    private final RandomStreams streams;
    private final Ensemble chains;
    private final ThreadLocal<Walker> beside;
    private final List<List<Sample>> samples;
    private final double energy;
    private final double energyError;
    private List<Share> shares = List.of();

    LowerState(String id, Method method, StepContext context, Bundle saved, DoubleSupplier secondsLeft) {
        this.id = id;
        this.method = method;
        Wavefunction state = EarlierStates.of(context, id);
        phi = state;
        team = context.team();
        streams = context.random().child("orthogonal_to").child(id);
        chains = new Ensemble(method.sampler(), phi, team, streams);
        beside = ThreadLocal.withInitial(() -> state.walker(0));
        samples = Stream.<List<Sample>>generate(ArrayList::new)
                .limit(team.threads())
                .toList();
        if (saved.names().isEmpty()) {
            chains.equilibrate(
                    DescentTuning.PLANNED_ITERATIONS * method.samples(),
                    Purpose.OBSERVABLES,
                    Time.share(secondsLeft, 0.5));
            Estimate found = Appraisal.of(
                            phi, method, chains.save(), team, streams.child("energy"), LEAST_SAMPLES, secondsLeft)
                    .estimate();
            energy = found.mean();
            energyError = found.error();
        } else {
            chains.restore(saved.under("chains."));
            energy = saved.real("energy");
            energyError = saved.real("energy_error");
        }
    }

    String id() {
        return id;
    }

    double energy() {
        return energy;
    }

    boolean liesAbove(Estimate other) {
        return energy - other.mean() > DEGENERATE + DECISIVE * Math.hypot(energyError, other.error());
    }

    /** Replaces the samples, unless they are all determinants. */
    void draw() {
        if (!method.exact() || shares.isEmpty()) {
            samples.forEach(List::clear);
            chains.draw(
                    Math.max(1, method.samples() / team.workers()),
                    (thread, walker, weight) -> samples.get(thread)
                            .add(new Sample(walker.occupied(), weight, walker.sign(), walker.logAmplitude())));
        }
        shares = List.of();
    }

    /** Finds b for a state. That of the first state since {@link #draw} is kept too. */
    void project(Wavefunction psi) {
        double[] parts = new double[3 * team.workers()];
        team.parallel(thread -> sumRatios(psi.walker(0), samples.get(thread), parts, 3 * team.worker(thread)));
        team.sum(parts);
        double logScale = IntStream.range(0, team.workers())
                .filter(worker -> parts[3 * worker + 1] != 0)
                .mapToDouble(worker -> parts[3 * worker + 2])
                .max()
                .orElse(0);
        double weight = 0;
        double sum = 0;
        for (int at = 0; at < parts.length; at += 3) {
            weight += parts[at];
            sum += parts[at + 1] == 0 ? 0 : parts[at + 1] * Math.exp(parts[at + 2] - logScale);
        }
        Share share = new Share(psi, sum / weight, logScale);
        shares = shares.isEmpty() ? List.of(share) : List.of(shares.get(0), share);
    }

    /** Writes the sum of the weights, that of weight x psi / phi, and the logarithm of the latter's unit. */
    private static void sumRatios(Walker walker, List<Sample> samples, double[] parts, int at) {
        double weight = 0;
        double sum = 0;
        double logScale = -Double.MAX_VALUE;
        for (Sample sample : samples) {
            weight += sample.weight();
            if (sample.weight() > 0 && walker.reset(sample.occupied())) {
                double log = Math.log(sample.weight()) + walker.logAmplitude() - sample.logAmplitude();
                if (log > logScale) {
                    sum *= Math.exp(logScale - log);
                    logScale = log;
                }
                sum += walker.sign() * sample.sign() * Math.exp(log - logScale);
            }
        }
        parts[at] = weight;
        parts[at + 1] = sum;
        parts[at + 2] = logScale;
    }

    /** &lt;n|phi&gt;&lt;phi|psi&gt; / &lt;n|psi&gt;, for the normalised phi. */
    double localProjection(Walker walker) {
        Share last = shares.get(shares.size() - 1);
        Share share = last.psi().equals(walker.wavefunction()) ? last : shares.get(0);
        return share.scaled() == 0
                ? 0
                : share.scaled() * AmplitudeRatios.ratio(beside.get(), walker.occupied(), walker, -share.logScale());
    }

    /** From new chains of both states, so those of the descent stay as they are. */
    Overlap overlap(Wavefunction psi, String purpose, long wanted, DoubleSupplier secondsLeft) {
        StatePair pair = new StatePair(phi, psi, false, method.sampler(), team, streams.child(purpose));
        long each = Math.max(ROUNDS, Math.max(LEAST_SAMPLES, wanted) / team.workers());
        pair.equilibrate(each * team.workers(), Time.share(secondsLeft, 0.5));
        pair.draw(each / ROUNDS);
        if (!method.exact()) {
            Rounds.draw(each, each / ROUNDS, secondsLeft, pair::draw);
        }
        Bundle found = pair.result().arrays();
        return new Overlap(found.real(StatePair.OVERLAP), found.real(StatePair.OVERLAP + Bins.ERROR));
    }

    Bundle save() {
        return Bundle.EMPTY
                .withAll("chains.", chains.save())
                .with("energy", energy)
                .with("energy_error", energyError);
    }
}
