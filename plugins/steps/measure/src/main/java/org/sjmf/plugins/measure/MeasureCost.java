package org.sjmf.plugins.measure;

import org.jspecify.annotations.Nullable;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.step.Plan;
import org.sjmf.hamiltonian.SystemCost;
import org.sjmf.montecarlo.estimation.Budget;
import org.sjmf.montecarlo.estimation.SamplingCost;

/** The expected cost of {@code measure}, {@code lanczos} and {@code transition}. */
final class MeasureCost {
    /** The seconds for a walker's tables and single ratios, over N^2 M; fitted on a 6 x 6 lattice. */
    private static final double REBUILDING = 5e-9;

    private MeasureCost() {}

    static void tell(Plan plan, Measure step) {
        SamplingCost.of(plan).ifPresent(cost -> {
            Budget budget = budget(step.samples(), step.sampler(), step.targetError(), step.maxSeconds());
            boolean exact = cost.isExact(step.sampler(), Math.min(SampleLimits.DEFAULT_SAMPLES, budget.count()));
            double each = cost.sample(exact) + cost.observing(step.observables());
            tell(cost, budget, exact, each, cost.observableBytes(step.observables()));
        });
    }

    static void tell(Plan plan, Lanczos step, double mostDeterminants) {
        SamplingCost.of(plan).ifPresent(cost -> {
            Budget budget = budget(step.samples(), step.sampler(), step.targetError(), step.maxSeconds());
            boolean exact = cost.isExact(step.sampler(), Math.min(mostDeterminants, budget.count()));
            if (exact) {
                // An amplitude and a share of each product with H take about as long as one local energy.
                tell(cost, budget, true, cost.sample(true), DenseState.BYTES * cost.determinants());
                return;
            }
            // H^2 takes a local energy at each of the strongest neighbours, or on a lattice only a ratio for each pair
            // of hops.
            double neighbours = (cost.system().isSparse() ? 0.2 : 2)
                    * cost.system().electrons().total();
            tell(cost, budget, false, cost.sample(false) + step.order() * neighbours * cost.step(), 0);
        });
    }

    static void tell(Plan plan, Transition step) {
        SamplingCost.of(plan).ifPresent(cost -> {
            Budget budget = budget(step.samples(), step.sampler(), null, step.maxSeconds());
            boolean exact = cost.isExact(step.sampler(), Math.min(SampleLimits.DEFAULT_SAMPLES, budget.count()));
            // Each pair has two chains, and at each sample the other state's tables are built anew.
            double chains = 2.0 * step.from().size();
            double electrons = cost.system().electrons().total();
            double orbitals = cost.system().orbitals();
            double tables = REBUILDING * cost.work() * electrons * electrons * orbitals;
            double each = chains * (cost.sample(exact) + tables);
            tell(cost, budget, exact, each, 200 * Double.BYTES * chains * orbitals * orbitals);
        });
    }

    private static Budget budget(
            @Nullable Long samples, @Nullable Sampler sampler, @Nullable Double error, @Nullable Double seconds) {
        return Budget.of(SampleLimits.samples(samples, sampler), error, seconds, SampleLimits.DEFAULT_SAMPLES);
    }

    private static void tell(SamplingCost cost, Budget budget, boolean exact, double secondsEach, double bytes) {
        double workers = (double) cost.plan().threads() * cost.plan().ranks();
        double limit = Math.min((double) budget.count(), workers * budget.maxSeconds() / secondsEach);
        double wanted = budget.hasTarget() ? Math.max(1000, cost.samplesFor(budget.targetError())) : limit;
        double count = exact ? cost.determinants() : Math.min(limit, wanted);
        cost.tell(
                exact || count == budget.count()
                        ? SystemCost.count(count, exact ? "determinants" : "samples")
                        : SystemCost.roughly(count, "samples"),
                bytes,
                count * secondsEach,
                exact ? Double.POSITIVE_INFINITY : budget.maxSeconds());
    }
}
