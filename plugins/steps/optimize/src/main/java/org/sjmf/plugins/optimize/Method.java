package org.sjmf.plugins.optimize;

import java.util.Locale;
import java.util.Map;
import org.sjmf.api.InputException;
import org.sjmf.api.optimization.Optimizer;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.step.StepContext;
import org.sjmf.montecarlo.estimation.DefaultSampler;

/**
 * The user's choices, with the open ones made from the system.
 *
 * @param samples the most samples in an iteration, over all workers
 */
record Method(Optimizer optimizer, Sampler sampler, long samples) {
    /** Up to here a pass over all determinants costs no more than a few noisy iterations. */
    private static final double MOST_EXACT_DETERMINANTS = 20_000;

    /** Beyond this a pass takes minutes, which the user must ask for by name. */
    private static final double MOST_UNASKED_DETERMINANTS = 1e7;

    /** Fewer would spend the iteration on setting up the walker. */
    private static final int LEAST_SAMPLES_PER_WORKER = 8;

    static Method choose(Optimize options, StepContext context) {
        double determinants = DefaultSampler.determinants(context.hamiltonian());
        Optimizer optimizer = options.optimizer();
        Sampler sampler = options.sampler();
        if (sampler == null) {
            boolean mustBeExact = optimizer != null && optimizer.needsExactEnergies();
            if (optimizer != null && mustBeExact && determinants > MOST_UNASKED_DETERMINANTS) {
                throw new InputException(String.format(
                        Locale.ROOT,
                        "%s would sum %.2g determinants in each iteration; use 'optimizer: sr', or add 'sampler: exact'"
                                + " if you mean that",
                        optimizer.name(),
                        determinants));
            }
            sampler = DefaultSampler.choose(context, mustBeExact ? Double.POSITIVE_INFINITY : MOST_EXACT_DETERMINANTS);
        }
        if (optimizer == null) {
            optimizer = context.create(Optimizer.class, sampler.exhaustive() ? "lbfgs" : "sr", Map.of());
        }
        if (sampler.exhaustive()) {
            return new Method(optimizer, sampler, (long) determinants);
        }
        long workers = context.team().workers();
        Long asked = sampler.samples();
        long samples = asked != null ? asked : Math.max(optimizer.samples(), LEAST_SAMPLES_PER_WORKER * workers);
        return new Method(optimizer, sampler, Math.max(2, (samples + workers - 1) / workers) * workers);
    }

    boolean exact() {
        return sampler.exhaustive();
    }
}
