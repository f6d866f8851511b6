package org.sjmf.plugins.measure;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.InputException;
import org.sjmf.api.Option;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.step.Plan;
import org.sjmf.api.step.Step;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.engine.energy.HoppingModel;
import org.sjmf.hamiltonian.SpinReport;
import org.sjmf.montecarlo.estimation.Budget;
import org.sjmf.montecarlo.estimation.EnergyReport;
import org.sjmf.statistics.Estimate;

/** The energy of the best (1 + a H) psi, or on a lattice that after a second step. The current wavefunction stays as it is. */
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
        Double maxSeconds,

        @Option(
                help = "The highest power of H; 2 needs a lattice model and a random sampler.",
                defaultValue = "1",
                min = 1,
                max = 2)
        int order)
        implements Step {
    /** An exact sum applies H to a whole vector, which is slower than a local energy for each determinant. */
    private static final long MOST_DETERMINANTS = 5000;

    /** A smaller part of the norm on the nodes of psi is not worth a warning. */
    private static final double NOTABLE = 1e-6;

    @Override
    public void check(Plan plan) {
        plan.require(Plan.Item.WAVEFUNCTION);
        plan.hamiltonian().ifPresent(this::requireOrder);
        MeasureCost.tell(plan, this, mostDeterminants());
    }

    @Override
    public void run(StepContext context) {
        Budget budget = Budget.of(
                SampleLimits.samples(samples, sampler), targetError, maxSeconds, SampleLimits.DEFAULT_SAMPLES);
        Sampler chosen = SampleLimits.sampler(context, sampler, budget, mostDeterminants());
        requireOrder(context.hamiltonian());
        if (order == 2) {
            Estimate energy = measure(context, chosen, budget, new KrylovProbe(context, chosen.epsilon()));
            EnergyReport.energy(context, energy.mean(), energy.error());
        } else if (chosen.exhaustive()) {
            DenseState psi = new DenseState(context.wavefunction().orElseThrow(), chosen.epsilon(), context.team());
            double shift = measure(context, chosen, budget, new EnergyProbe(context, false))
                    .mean();
            report(context, psi.moments(shift), shift, 0);
        } else {
            LanczosProbe probe = new LanczosProbe(context, chosen.epsilon());
            double error = measure(context, chosen, budget, probe).error();
            report(context, probe.moments(), probe.shift(), error);
        }
    }

    private long mostDeterminants() {
        return order == 1 ? MOST_DETERMINANTS : 0;
    }

    private void requireOrder(Hamiltonian hamiltonian) {
        if (order == 2 && !HoppingModel.describes(hamiltonian)) {
            throw new InputException("'order: 2' needs a Hamiltonian whose two-body part depends only on the"
                    + " occupations, as a lattice model's does before its basis is turned; leave it out");
        }
        if (order == 2 && sampler != null && sampler.exhaustive()) {
            throw new InputException("'order: 2' makes random hops, so it needs a random sampler such as metropolis");
        }
    }

    private static Estimate measure(StepContext context, Sampler sampler, Budget budget, Probe probe) {
        Measurement measurement = new Measurement(context, sampler, budget, probe);
        Estimate estimate = measurement.run();
        measurement.spin().report(context, SpinReport.TRIAL_STATE);
        return estimate;
    }

    private static void report(StepContext context, Moments moments, double shift, double error) {
        Moments.Combination best = moments.best();
        EnergyReport.energy(context, shift + moments.energy(best), error);
        context.result("variance", moments.variance(best));
        context.result("a", best.second() / (best.first() - best.second() * shift));
        if (moments.onNodes(best) > NOTABLE) {
            context.warn(String.format(
                    Locale.ROOT,
                    "psi is zero on determinants that hold %.2g of the norm of (1 + a H) psi. The energy includes them,"
                            + " but 'variance' lacks those two steps away, and is a lower bound. Use the energy, but do not extrapolate with this variance",
                    moments.onNodes(best)));
        }
    }

    @Override
    public void restore(StepContext context) {
        // It hands nothing on.
    }
}
