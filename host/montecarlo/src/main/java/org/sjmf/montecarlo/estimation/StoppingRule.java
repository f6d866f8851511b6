package org.sjmf.montecarlo.estimation;

import java.util.Optional;
import java.util.function.Supplier;
import org.sjmf.api.Bundle;
import org.sjmf.statistics.Estimate;

/**
 * Decides when a {@link Budget} is spent.
 *
 * <p>A run that stopped as soon as its error dipped below the target would stop on the dips, and understate its error.
 * So the error is looked at only a few times: each look fixes the count at the next, which is where the target should
 * be met with a margin. Only such a look can end the run, never one that meets the target by surprise.
 */
public final class StoppingRule {
    private static final double MARGIN = 1.2;
    private static final double MOST_GROWTH = 4;
    /** With fewer independent samples the error is so noisy that even a few looks select low values. */
    private static final int LEAST_INDEPENDENT = 300;
    /** A run that never looks long enough is given up when it has grown by this factor to no avail. */
    private static final int PATIENCE = 64;

    private final Budget budget;
    private final long firstLook;
    private long nextLook;
    private long metSince;
    /** Whether the last look expected the next to meet the target. */
    private boolean expected;
    /** The count and the error at the last look that could be trusted, or that had halved the error. */
    private long progressAt;

    private double progressError = Double.POSITIVE_INFINITY;

    /** No run ends on its target before the count {@code firstLook}. */
    public StoppingRule(Budget budget, long firstLook) {
        this.budget = budget;
        this.firstLook = firstLook;
        nextLook = firstLook;
    }

    /** The count at which {@link #end} must be asked next, at the latest. */
    public long nextCount() {
        return budget.hasTarget() ? Math.min(budget.count(), nextLook) : budget.count();
    }

    /** What ends the run here, if anything. The estimate is asked for only at a look. */
    public Optional<Budget.End> end(long count, double seconds, Supplier<Estimate> estimate) {
        if (budget.hasTarget() && count >= nextLook) {
            Estimate now = estimate.get();
            if (reached(count, now)) {
                return Optional.of(Budget.End.TARGET_ERROR);
            }
            if (stalled(count, now) && metSince == 0 && budget.hasOnlyTarget()) {
                return Optional.of(Budget.End.STALLED);
            }
        }
        if (count >= budget.count()) {
            return Optional.of(Budget.End.COUNT);
        }
        return seconds >= budget.maxSeconds() ? Optional.of(Budget.End.MAX_SECONDS) : Optional.empty();
    }

    public Bundle save() {
        return Bundle.EMPTY
                .with("target", budget.targetError())
                .with("next_look", nextLook)
                .with("met_since", metSince)
                .with("progress_at", progressAt)
                .with("progress_error", progressError)
                .with("expected", expected ? 1 : 0);
    }

    /** Keeps the saved plan, unless the target has changed. */
    public void restore(Bundle saved) {
        boolean same = saved.real("target") == budget.targetError();
        nextLook = same ? saved.integer("next_look") : firstLook;
        metSince = same ? saved.integer("met_since") : 0;
        expected = same && saved.integer("expected") == 1;
        progressAt = saved.integer("progress_at");
        progressError = saved.real("progress_error");
    }

    private boolean stalled(long count, Estimate estimate) {
        if (progressAt == 0 || estimate.longEnough() || estimate.error() < progressError / 2) {
            progressAt = count;
            progressError = estimate.error();
        }
        return count / PATIENCE >= progressAt;
    }

    private boolean reached(long count, Estimate estimate) {
        boolean firm =
                estimate.longEnough() && estimate.samples() >= LEAST_INDEPENDENT * estimate.autocorrelationTime();
        if (estimate.error() <= budget.targetError()) {
            metSince = metSince == 0 ? count : metSince;
            if ((expected && firm) || count / PATIENCE >= metSince) {
                return true;
            }
        } else {
            metSince = 0;
        }
        double needed = budget.countForTarget(count, estimate.error());
        double growth = Math.max(firm ? MARGIN : 1.5, MARGIN * needed / count);
        expected = growth <= MOST_GROWTH;
        // Stop short of a distant goal, so that the last stretch is planned from a quarter of the run or more.
        growth = expected ? growth : Math.min(MOST_GROWTH, growth / 2);
        nextLook = (long) Math.ceil(count * growth);
        return false;
    }
}
