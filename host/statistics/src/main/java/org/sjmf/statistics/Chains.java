package org.sjmf.statistics;

import java.util.ArrayList;
import java.util.List;
import org.sjmf.api.Bundle;
import org.sjmf.api.parallel.Team;

/** One {@link Reblocking} for each worker of a team. Every method but {@link #of} is collective. */
public final class Chains {
    /** How many standard deviations of its own distribution the scatter of the chains may be too large by. */
    private static final double SIGNIFICANT = 4;

    private static final int LEAST_LENGTH = 64;
    private static final double ROUNDING = 1e-11;

    private final Team team;
    private final List<Reblocking> mine = new ArrayList<>();
    /** The chains that ran before a resume on another number of workers; the same on every rank. */
    private Reblocking ended = new Reblocking();

    public Chains(Team team) {
        this.team = team;
        for (int thread = 0; thread < team.threads(); thread++) {
            mine.add(new Reblocking());
        }
    }

    /** The chain that one of this rank's threads adds to. */
    public Reblocking of(int thread) {
        return mine.get(thread);
    }

    public Reblocking combined() {
        Reblocking all = Reblocking.combine(team, mine);
        all.merge(ended);
        return all;
    }

    /** The estimate from all chains. If they disagree, the error is at least what their scatter gives. */
    public Estimate estimate() {
        Estimate all = combined().estimate();
        double scatter = disagreement(all.mean());
        return scatter > 0 ? all.doubted(scatter) : all;
    }

    /** The error of the mean by the scatter of the chains, if their own errors cannot explain that; else zero. */
    public double disagreement(double mean) {
        double[] sums = new double[4];
        for (Reblocking chain : mine) {
            Estimate estimate = chain.estimate();
            if (chain.samples() >= LEAST_LENGTH && Double.isFinite(estimate.error())) {
                double offset = estimate.mean() - mean;
                sums[0]++;
                sums[1] += offset;
                sums[2] += offset * offset;
                sums[3] += estimate.error() * estimate.error();
            }
        }
        team.sum(sums);
        double count = sums[0];
        if (count < 2) {
            return 0;
        }
        double between = (sums[2] - sums[1] * sums[1] / count) / (count - 1);
        // The cube root of a reduced chi-square is nearly normal, with this variance (Wilson and Hilferty).
        double variance = 2 / (9 * (count - 1));
        double excess = (Math.cbrt(between / (sums[3] / count)) - 1 + variance) / Math.sqrt(variance);
        double error = Math.sqrt(between / count);
        return excess > SIGNIFICANT && error > ROUNDING * (1 + Math.abs(mean)) ? error : 0;
    }

    public Bundle save() {
        Bundle local = Bundle.EMPTY;
        for (int thread = 0; thread < mine.size(); thread++) {
            local = local.withAll(team.worker(thread) + ".", mine.get(thread).save());
        }
        Bundle all = Bundle.EMPTY.with("workers", team.workers()).withAll("ended.", ended.save());
        for (Bundle rank : team.gather(local)) {
            all = all.withAll("", rank);
        }
        return all;
    }

    /** Continues the saved chains or, on another number of workers, keeps their samples and starts new ones. */
    public void restore(Bundle saved) {
        ended = Reblocking.restore(saved.under("ended."));
        long workers = saved.integer("workers");
        if (workers == team.workers()) {
            for (int thread = 0; thread < mine.size(); thread++) {
                mine.set(thread, Reblocking.restore(saved.under(team.worker(thread) + ".")));
            }
        } else {
            for (int worker = 0; worker < workers; worker++) {
                ended.merge(Reblocking.restore(saved.under(worker + ".")));
            }
        }
    }
}
