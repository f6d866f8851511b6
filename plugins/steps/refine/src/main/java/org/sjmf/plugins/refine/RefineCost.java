package org.sjmf.plugins.refine;

import org.sjmf.api.step.Plan;
import org.sjmf.hamiltonian.SystemCost;
import org.sjmf.montecarlo.estimation.SamplingCost;

/** The expected cost of {@code refine}, which takes the time that it is given. */
final class RefineCost {
    /** The derivatives of a thousand samples, for a state several times richer than the first. */
    private static final double BYTES_PER_PARAMETER = 16_000;
    /** The ladder typically ends at a state whose ratios cost so many times the first one's. */
    private static final double GROWTH = 8;

    private RefineCost() {}

    static void tell(Plan plan, double seconds) {
        SamplingCost.of(plan).ifPresent(cost -> {
            cost.system()
                    .tell(
                            plan,
                            "from " + SystemCost.roughly(cost.parameters(), "parameters"),
                            BYTES_PER_PARAMETER * cost.parameters(),
                            seconds);
            SamplingCost.describe(plan, 2 * cost.parameters(), false, GROWTH * cost.work());
            SamplingCost.describeTerms(plan, 1);
        });
    }
}
