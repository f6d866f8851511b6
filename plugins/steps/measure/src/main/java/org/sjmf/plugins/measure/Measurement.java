package org.sjmf.plugins.measure;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.step.StepContext;
import org.sjmf.montecarlo.estimation.Budget;
import org.sjmf.montecarlo.estimation.EnergyReport;
import org.sjmf.montecarlo.estimation.Mobility;
import org.sjmf.montecarlo.estimation.StoppingRule;
import org.sjmf.montecarlo.estimation.TotalSpin;
import org.sjmf.montecarlo.sampling.Ensemble;
import org.sjmf.montecarlo.sampling.Purpose;
import org.sjmf.montecarlo.sampling.Time;
import org.sjmf.statistics.Chains;
import org.sjmf.statistics.Estimate;

/**
 * Draws samples in rounds until a budget is spent. The lengths of the rounds follow from counts alone, so a seed fixes
 * the result; the clock only cuts a run short at {@code max_seconds}.
 */
final class Measurement {
    /** A round has about this many samples, divided by electrons x orbitals. */
    private static final double ROUND_WORK = 4e6;

    /** Roughly how many such rounds a worker does in a second. It serves only to size the sampler's tuning. */
    private static final double ROUNDS_PER_SECOND = 5;

    /** The most of {@code max_seconds} that equilibration may take. */
    private static final double EQUILIBRATION_SHARE = 0.7;

    private static final int SHORTEST_ROUND = 8;
    private static final int PILOT_SAMPLES = 256;
    private static final double PROGRESS_SECONDS = 0.25;

    private final StepContext context;
    private final Team team;
    private final Sampler sampler;
    private final Budget budget;
    private final Probe probe;
    private final Ensemble ensemble;
    private final Chains energies;
    private final TotalSpin spin;
    private final Mobility mobility;
    private long drawn;

    Measurement(StepContext context, Sampler sampler, Budget budget, Probe probe) {
        this.context = context;
        this.sampler = sampler;
        this.budget = budget;
        this.probe = probe;
        team = context.team();
        ensemble = new Ensemble(sampler, context.wavefunction().orElseThrow(), team, context.random());
        energies = new Chains(team);
        spin = new TotalSpin(team, sampler.exhaustive());
        mobility = new Mobility(team);
    }

    /** The spin of psi, from the samples of {@link #run}. */
    TotalSpin spin() {
        return spin;
    }

    /** The variance of psi, given what {@link #run} returned. */
    double variance(Estimate energy) {
        return TrueVariance.of(context, sampler, ensemble, energy, probe.localVariance(context, energy.variance()));
    }

    /** Samples, and records all results but the energy and its variance. */
    Estimate run() {
        return sampler.exhaustive() ? sumExactly() : sample();
    }

    private Estimate sumExactly() {
        ensemble.equilibrate(0);
        probe.calibrate(ensemble);
        ensemble.draw(Long.MAX_VALUE, spin.watching(0, probe.beginRound(energies)));
        probe.endRound(1);
        Estimate sum = energies.combined().estimate();
        reportExact(context, sampler, sum.samples());
        return new Estimate(sum.mean(), 0, sum.variance(), sum.samples(), 0, true);
    }

    /** Records how a sum over so many determinants went. */
    static void reportExact(StepContext context, Sampler sampler, long determinants) {
        context.result("sampler", sampler.name());
        context.result("samples", determinants);
        context.result("autocorrelation_time", 0.0);
        context.result("stopped_by", "exact");
    }

    private Estimate sample() {
        context.result("sampler", sampler.name());
        Optional<Bundle> saved = context.restored().filter(state -> probe.canContinue(state.under("probe.")));
        if (saved.isEmpty() && context.restored().isPresent()) {
            context.info("the checkpoint's samples leave out the determinants where psi is zero, so it starts again");
        }
        if (saved.isPresent()) {
            drawn = saved.get().integer("drawn");
            ensemble.restore(saved.get().under("ensemble."));
            energies.restore(saved.get().under("energies."));
            probe.restore(saved.get().under("probe."));
            spin.restore(saved.get().under("spin."));
            mobility.restore(saved.get().under("mobility."));
        } else {
            DoubleSupplier secondsLeft = () -> budget.maxSeconds() - context.seconds();
            ensemble.equilibrate(
                    plannedSamples(),
                    probe instanceof EnergyProbe ? Purpose.ENERGY : Purpose.OBSERVABLES,
                    Time.share(secondsLeft, EQUILIBRATION_SHARE));
            probe.calibrate(ensemble);
        }
        StoppingRule rule = new StoppingRule(budget, probe.leastSamples());
        saved.ifPresent(state -> rule.restore(state.under("rule.")));
        Budget.End end = drawUntilSpent(rule);
        context.save(state(rule));

        Estimate estimate = probe.estimate(energies);
        context.result("samples", drawn);
        reportSettings(ensemble.settings());
        EnergyReport.ending(context, budget, end, "samples", estimate);
        EnergyReport.reblocking(context, energies.combined(), 1);
        if (mobility.stuck()) {
            Mobility.reportStuck(context);
        }
        double scatter = energies.disagreement(energies.combined().estimate().mean());
        if (scatter > 0) {
            context.warn(String.format(
                    Locale.ROOT,
                    "the chains disagree by more than their error bars, so the error is at least the %.2g that their"
                            + " scatter gives; run longer, or try another sampler",
                    scatter));
        }
        return estimate;
    }

    /** Records the numbers that the sampler's tuning chose. */
    private void reportSettings(Bundle settings) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        for (String name : settings.names()) {
            if (settings.get(name).type() == NdArray.Type.REAL
                    && settings.get(name).size() == 1) {
                numbers.put(name, settings.real(name));
            }
        }
        if (!numbers.isEmpty()) {
            context.result("sampler_settings", numbers);
        }
    }

    private Budget.End drawUntilSpent(StoppingRule rule) {
        double now = context.seconds();
        double shown = now;
        long affordable = Long.MAX_VALUE;
        while (true) {
            // A run has one round at least, even if equilibration took all its time.
            Optional<Budget.End> end =
                    drawn == 0 ? Optional.empty() : rule.end(drawn, now, () -> probe.estimate(energies));
            if (end.isPresent()) {
                return end.get();
            }
            long length =
                    Math.max(SHORTEST_ROUND, Math.min((long) fullRound(), probe.longestRound(drawn / team.workers())));
            length = drawRound(Math.min(length, affordable), rule.nextCount() - drawn);
            context.checkpoint(() -> state(rule));
            double before = now;
            now = context.seconds();
            // A very short round is nearly all overhead, and says nothing of the rate.
            double pace = Math.max(now - before, 1e-9) / length;
            affordable = length < SHORTEST_ROUND
                    ? affordable
                    : (long) Math.max(SHORTEST_ROUND, (budget.maxSeconds() - now) / pace);
            if (now - shown >= PROGRESS_SECONDS) {
                shown = now;
                Estimate estimate = probe.estimate(energies);
                context.progress(budget.fraction(drawn, estimate.error(), now), estimate.mean(), estimate.error());
            }
        }
    }

    /** Draws up to {@code length} samples on each worker, and {@code limit} in all. Returns the length drawn. */
    private long drawRound(long length, long limit) {
        Ensemble.Sink sink = mobility.watching(spin.watching(drawn / team.workers(), probe.beginRound(energies)));
        long each = Math.min(length, limit / team.workers());
        if (each > 0) {
            ensemble.draw(each, sink);
            drawn += each * team.workers();
        } else {
            each = 1;
            ensemble.draw(1, (thread, walker, weight) -> {
                if (team.worker(thread) < limit) {
                    sink.accept(thread, walker, weight);
                }
            });
            drawn += limit;
        }
        probe.endRound(each);
        return each;
    }

    private double fullRound() {
        double size = (double) context.hamiltonian().orbitals()
                * context.hamiltonian().electrons().total();
        return ROUND_WORK / Math.max(size, 50) / probe.cost();
    }

    /** How many samples the run will draw, which tells the sampler how much tuning is worth. */
    private long plannedSamples() {
        double planned =
                Math.min(budget.count(), budget.maxSeconds() * ROUNDS_PER_SECOND * fullRound() * team.workers());
        if (budget.hasTarget()) {
            ensemble.equilibrate(0);
            Chains pilot = new Chains(team);
            ensemble.draw(PILOT_SAMPLES, EnergyProbe.inFull(pilot));
            Estimate estimate = pilot.combined().estimate();
            planned = Math.min(planned, budget.countForTarget(estimate.samples(), estimate.error()));
        }
        return (long) planned;
    }

    private Bundle state(StoppingRule rule) {
        return Bundle.EMPTY
                .with("drawn", drawn)
                .withAll("ensemble.", ensemble.save())
                .withAll("energies.", energies.save())
                .withAll("rule.", rule.save())
                .withAll("spin.", spin.save())
                .withAll("mobility.", mobility.save())
                .withAll("probe.", probe.save());
    }
}
