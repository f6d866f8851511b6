package org.sjmf.plugins.measure;

import org.jspecify.annotations.Nullable;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.step.StepContext;
import org.sjmf.montecarlo.estimation.Budget;
import org.sjmf.montecarlo.estimation.DefaultSampler;

/** Fills in the options that {@code measure} and {@code lanczos} share. */
final class SampleLimits {
    /** The samples of a plain energy when the user sets no limit. */
    static final long DEFAULT_SAMPLES = 250_000;

    private SampleLimits() {}

    /** A step's own {@code samples}, which a resumed run may raise, or else its sampler's. */
    static @Nullable Long samples(@Nullable Long ofStep, @Nullable Sampler sampler) {
        return ofStep != null || sampler == null ? ofStep : sampler.samples();
    }

    /** The named sampler, or an exact sum if that has at most {@code mostDeterminants} terms and fits the budget. */
    static Sampler sampler(StepContext context, @Nullable Sampler named, Budget budget, double mostDeterminants) {
        return named != null ? named : DefaultSampler.choose(context, Math.min(mostDeterminants, budget.count()));
    }
}
