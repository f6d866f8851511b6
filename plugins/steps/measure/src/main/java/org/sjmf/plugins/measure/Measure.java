package org.sjmf.plugins.measure;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.Option;
import org.sjmf.api.observable.Observable;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.step.Plan;
import org.sjmf.api.step.Step;
import org.sjmf.api.step.StepContext;
import org.sjmf.hamiltonian.SpinReport;
import org.sjmf.montecarlo.estimation.Budget;
import org.sjmf.montecarlo.estimation.EnergyReport;
import org.sjmf.montecarlo.estimation.Observations;
import org.sjmf.statistics.Estimate;

/** The variational energy and observables of the current wavefunction. */
@Extension
@Info(
        name = "measure",
        summary = "Measures the energy and observables of the wavefunction, with error bars.",
        example = "measure: {target_error: 1e-4, observables: [rdm1, rdm2]}")
public record Measure(
        @Option(help = "How to draw determinants; by default exact for a small space, else metropolis.") @Nullable
        Sampler sampler,

        @Option(help = "Stop after so many samples; 250,000 if there is no other limit.", min = 2, budget = true)
        @Nullable
        Long samples,

        @Option(help = "Stop at this standard error of the energy.", positive = true, budget = true) @Nullable
        Double targetError,

        @Option(help = "Stop after this wall time.", positive = true, budget = true) @Nullable
        Double maxSeconds,

        @Option(help = "What to measure besides the energy.", defaultValue = "[]")
        List<Observable> observables)
        implements Step {
    /** With large observables the default count of samples is this, divided by the number of local values. */
    private static final double DEFAULT_WORK = 2e10;

    private static final long FEWEST_DEFAULT_SAMPLES = 10_000;

    @Override
    public void check(Plan plan) {
        plan.require(Plan.Item.WAVEFUNCTION);
        plan.size().ifPresent(size -> Observations.requireMemory(observables, size.orbitals(), 1));
        observables.forEach(observable -> observable.check(plan));
        MeasureCost.tell(plan, this);
    }

    @Override
    public void run(StepContext context) {
        Observations observations = new Observations(observables, context.hamiltonian(), context.team(), true);
        long values = observables.stream()
                .mapToLong(observable -> observable.size(context.hamiltonian().orbitals()))
                .sum();
        long defaultSamples =
                (long) Math.max(FEWEST_DEFAULT_SAMPLES, Math.min(SampleLimits.DEFAULT_SAMPLES, DEFAULT_WORK / values));
        Budget budget = Budget.of(SampleLimits.samples(samples, sampler), targetError, maxSeconds, defaultSamples);
        Sampler chosen = SampleLimits.sampler(context, sampler, budget, defaultSamples);
        Probe probe = observables.isEmpty()
                ? new EnergyProbe(context, !chosen.exhaustive())
                : new ObservableProbe(observations);

        Measurement measurement = new Measurement(context, chosen, budget, probe);
        Estimate energy = measurement.run();
        EnergyReport.energy(context, energy.mean(), energy.error());
        context.result("variance", measurement.variance(energy));
        if (observables.stream().noneMatch(asked -> asked.name().equals(SpinReport.STATE.key()))) {
            measurement.spin().report(context, SpinReport.STATE);
        }
        if (!observations.isEmpty()) {
            observations.report(context, observations.results(chosen.exhaustive()));
        }
    }

    @Override
    public void restore(StepContext context) {
        // It hands nothing on.
    }
}
