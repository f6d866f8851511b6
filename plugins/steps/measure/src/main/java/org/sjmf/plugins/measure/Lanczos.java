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
import org.sjmf.montecarlo.sampling.Ensemble;
import org.sjmf.statistics.Estimate;

/** The energy of the best (1 + a H) psi, or that after a second step. The current wavefunction stays as it is. */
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
                help = "The highest power of H; 2 needs a lattice model or the exact sampler.",
                defaultValue = "1",
                min = 1,
                max = 2)
        int order)
        implements Step {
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
        if (chosen.exhaustive()) {
            sumExactly(context, chosen);
        } else if (order == 2) {
            Estimate energy = measure(context, chosen, budget, new KrylovProbe(context, chosen.epsilon()));
            EnergyReport.energy(context, energy.mean(), energy.error());
        } else {
            LanczosProbe probe = new LanczosProbe(context, chosen.epsilon());
            double error = measure(context, chosen, budget, probe).error();
            report(context, probe.moments(), probe.shift(), error);
        }
    }

    private void sumExactly(StepContext context, Sampler exact) {
        Ensemble all = new Ensemble(exact, context.wavefunction().orElseThrow(), context.team(), context.random());
        DenseState psi = new DenseState(context.hamiltonian(), all, context.team());
        Measurement.reportExact(context, exact, psi.support());
        SpinReport.TRIAL_STATE.show(context, psi.spinSquare(), 0);
        if (order == 2) {
            EnergyReport.energy(context, psi.energyAfterTwoSteps(), 0);
        } else {
            DenseState.Powers powers = psi.powers();
            report(context, powers.moments(), powers.energy(), 0);
        }
    }

    private long mostDeterminants() {
        return order == 1 ? SampleLimits.DEFAULT_SAMPLES : 0;
    }

    private void requireOrder(Hamiltonian hamiltonian) {
        if (order == 2 && !HoppingModel.describes(hamiltonian) && (sampler == null || !sampler.exhaustive())) {
            throw new InputException(
                    "'order: 2' needs a Hamiltonian whose two-body part depends only on the"
                            + " occupations, as a lattice model's does before its basis is turned; leave it out, or in a small space add 'sampler: exact'");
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
