package org.sjmf.plugins.optimize;

import static org.sjmf.plugins.optimize.DescentTuning.LEAST_SAMPLES_PER_WORKER;
import static org.sjmf.plugins.optimize.DescentTuning.MOST_EXACT_DETERMINANTS;
import static org.sjmf.plugins.optimize.DescentTuning.MOST_UNASKED_DETERMINANTS;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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

    static Method choose(Optimize options, StepContext context) {
        double determinants = DefaultSampler.determinants(context.hamiltonian());
        Optimizer optimizer = options.optimizer();
        Sampler sampler = options.sampler();
        if (sampler == null) {
            sampler = DefaultSampler.choose(context, mostExact(options, determinants));
        }
        if (optimizer == null) {
            // A line search crawls along the narrow valley that a penalty makes.
            String forSums = options.lowerIds().isEmpty() ? "lbfgs" : "linear_method";
            optimizer = context.create(Optimizer.class, sampler.exhaustive() ? forSums : "sr", Map.of());
        }
        if (sampler.exhaustive()) {
            return new Method(optimizer, sampler, (long) determinants);
        }
        long workers = context.team().workers();
        Long asked = sampler.samples();
        long samples = asked != null ? asked : Math.max(optimizer.samples(), LEAST_SAMPLES_PER_WORKER * workers);
        return new Method(optimizer, sampler, Math.max(2, (samples + workers - 1) / workers) * workers);
    }

    /** The most determinants that are summed if no sampler is named. */
    static double mostExact(Optimize options, double determinants) {
        Optimizer optimizer = options.optimizer();
        if (optimizer == null || !optimizer.needsExactEnergies()) {
            return MOST_EXACT_DETERMINANTS;
        }
        if (options.sampler() == null && determinants > MOST_UNASKED_DETERMINANTS) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s would sum %.2g determinants in each iteration; use 'optimizer: sr', or add 'sampler: exact'"
                            + " if you mean that",
                    optimizer.name(),
                    determinants));
        }
        return Double.POSITIVE_INFINITY;
    }

    /** This method with exact sums, if there are no more determinants than these samples. */
    Optional<Method> exactFor(StepContext context, long affordable) {
        if (exact()) {
            return Optional.of(this);
        }
        Sampler other = DefaultSampler.choose(context, Math.min(affordable, MOST_EXACT_DETERMINANTS));
        return other.exhaustive() ? Optional.of(new Method(optimizer, other, samples)) : Optional.empty();
    }

    boolean exact() {
        return sampler.exhaustive();
    }
}
