package org.sjmf.plugins.nevpt2;

import java.nio.file.Path;
import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.Option;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.step.Plan;
import org.sjmf.api.step.Step;
import org.sjmf.api.step.StepContext;
import org.sjmf.hamiltonian.SystemCost;
import org.sjmf.montecarlo.estimation.SamplingCost;

/** The sampled part of strongly contracted NEVPT2. Python's sjmf.nevpt2 writes its input and forms the energy. */
@Extension
@Info(
        name = "nevpt2_moments",
        summary = "Measures the moments from which Python's sjmf.nevpt2 forms the energy, in bins.",
        example = "nevpt2_moments: {file: outer.npz, samples: 100000}")
public record Nevpt2Moments(
        @Option(help = "The integrals of the active, core and virtual orbitals with the active ones.")
        Path file,

        @Option(help = "How to draw determinants.", defaultValue = "metropolis")
        Sampler sampler,

        @Option(help = "At least so many samples are drawn, over all bins.", defaultValue = "100000", min = 1)
        long samples,

        @Option(help = "The number of bins; an exact sum has one.", defaultValue = "32", min = 1, max = 1000)
        int bins)
        implements Step {
    /** For each of a sample's M^4 values; fitted at 20 active and 80 virtual orbitals. */
    private static final double SECONDS_PER_ELEMENT = 4e-8;

    @Override
    public void check(Plan plan) {
        plan.require(Plan.Item.WAVEFUNCTION);
        plan.size().ifPresent(size -> OuterIntegrals.read(file, size.orbitals()));
        SamplingCost.of(plan).ifPresent(this::tellCost);
    }

    private void tellCost(SamplingCost cost) {
        int m = cost.system().orbitals();
        boolean exact = cost.isExact(sampler, 0);
        double count = exact ? cost.determinants() : (double) samples;
        cost.tell(
                SystemCost.count(count, exact ? "determinants" : "samples"),
                (cost.plan().threads() + 2) * LocalMoments.bytes(m),
                count * (4 * cost.sample(exact) + SECONDS_PER_ELEMENT * Math.pow(m, 4)),
                Double.POSITIVE_INFINITY);
    }

    @Override
    public void run(StepContext context) {
        OuterIntegrals integrals =
                OuterIntegrals.read(file, context.hamiltonian().orbitals());
        MomentBins moments = new MomentBins(context, integrals);
        context.result("sampler", sampler.name());
        context.result("bins", sampler.exhaustive() ? 1 : bins);
        context.result("samples", sampler.exhaustive() ? moments.sum(sampler) : moments.sample(sampler, samples, bins));
    }

    @Override
    public void restore(StepContext context) {
        // It hands nothing on.
    }
}
