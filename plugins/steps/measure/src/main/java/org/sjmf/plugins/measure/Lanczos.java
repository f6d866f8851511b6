package org.sjmf.plugins.measure;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.Option;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.step.Plan;
import org.sjmf.api.step.Step;
import org.sjmf.api.step.StepContext;
import org.sjmf.hamiltonian.SpinReport;
import org.sjmf.montecarlo.estimation.Budget;
import org.sjmf.montecarlo.estimation.EnergyReport;
import org.sjmf.statistics.Estimate;

/** The energy of the best (1 + a H) psi. The current wavefunction stays as it is. */
@Extension
@Info(
        name = "lanczos",
        summary = "Measures the variational energy of the best (1 + a H) psi.",
        example = "lanczos: {target_error: 1e-3}")
public record Lanczos(
        @Option(help = "How to draw determinants; by default exact for a small space, else metropolis.") @Nullable
        Sampler sampler,

        @Option(help = "Stop after so many samples; 250,000 if there is no other limit.", min = 2, budget = true)
        @Nullable
        Long samples,

        @Option(help = "Stop at this standard error of the energy.", positive = true, budget = true) @Nullable
        Double targetError,

        @Option(help = "Stop after this wall time.", positive = true, budget = true) @Nullable
        Double maxSeconds)
        implements Step {
    /** An exact sum takes a local energy for every connection of every determinant. */
    private static final long MOST_DETERMINANTS = 5000;

    @Override
    public void check(Plan plan) {
        plan.require(Plan.Item.WAVEFUNCTION);
    }

    @Override
    public void run(StepContext context) {
        Budget budget = Budget.of(
                SampleLimits.samples(samples, sampler), targetError, maxSeconds, SampleLimits.DEFAULT_SAMPLES);
        Sampler chosen = SampleLimits.sampler(context, sampler, budget, MOST_DETERMINANTS);
        LanczosProbe probe = new LanczosProbe(context, chosen);
        Measurement measurement = new Measurement(context, chosen, budget, probe);
        Estimate estimate = measurement.run();
        measurement.spin().report(context, SpinReport.TRIAL_STATE);

        Moments moments = probe.moments();
        Moments.Combination best = moments.best();
        EnergyReport.energy(context, probe.shift() + moments.energy(best), estimate.error());
        context.result("variance", moments.variance(best));
        context.result("a", best.second() / (best.first() - best.second() * probe.shift()));
        if (moments.nodeShare() > 1e-9) {
            context.warn(String.format(
                    Locale.ROOT,
                    "psi is zero on some determinants that H reaches (%.2g of the elements), and (1 + a H) psi was"
                            + " taken as zero there too; the energy is variational, but may lie above the full step's",
                    moments.nodeShare()));
        }
    }

    @Override
    public void restore(StepContext context) {
        // It hands nothing on.
    }
}
