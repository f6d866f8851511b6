package org.sjmf.plugins.gfmc;

import org.sjmf.api.step.Plan;
import org.sjmf.hamiltonian.SystemCost;
import org.sjmf.montecarlo.estimation.Budget;
import org.sjmf.montecarlo.estimation.SamplingCost;
import org.sjmf.platform.machine.Memory;

/** The expected cost of {@code gfmc}. */
final class GfmcCost {
    private static final double EQUILIBRATION_GENERATIONS = 100;
    /** A run on a target lasts some hundreds of autocorrelation times. */
    private static final double LEAST_GENERATIONS = 400;
    /** So many steps are worth one variational sample. */
    private static final double STEPS_PER_SAMPLE = 4;

    private static final double PAIR_SECONDS = 1e-8;

    private GfmcCost() {}

    /** Refuses walkers whose tables alone cannot fit. */
    static void tell(Plan plan, Gfmc step, Budget budget) {
        SamplingCost.of(plan).ifPresent(cost -> {
            int walkers = FixedNodeRun.walkers(step, plan.threads() * plan.ranks());
            double own = (double) walkers / plan.ranks();
            Memory.require(
                    own * Double.BYTES * cost.system().particleHolePairs() / 2,
                    "gfmc with " + (long) Math.ceil(own) + " walkers in one process");
            double steps = 1.3 * walkers * Math.max(1, cost.system().electrons().total());
            // There are about two hops for each electron, and each pair of them takes a ratio.
            double stepSeconds = cost.step()
                    + (step.lanczos()
                            ? PAIR_SECONDS
                                    * cost.work()
                                    * 2
                                    * Math.pow(cost.system().electrons().total(), 2)
                            : 0);
            double wanted = budget.hasTarget()
                    ? Math.max(LEAST_GENERATIONS, STEPS_PER_SAMPLE * cost.samplesFor(budget.targetError()) / steps)
                    : Double.POSITIVE_INFINITY;
            double generations = EQUILIBRATION_GENERATIONS + Math.min((double) budget.count(), wanted);
            cost.tell(
                    SystemCost.count(walkers, "walkers"),
                    cost.walkerBytes(own) + cost.observableBytes(step.observables()),
                    generations * steps * stepSeconds,
                    budget.maxSeconds());
        });
    }
}
