package org.sjmf.montecarlo.estimation;

import java.util.Arrays;
import org.sjmf.api.Bundle;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.hamiltonian.SpinReport;
import org.sjmf.montecarlo.sampling.Ensemble;
import org.sjmf.statistics.Chains;
import org.sjmf.statistics.Estimate;

/** The &lt;S^2&gt; that a step shows unasked: exact in an exact sum, and else from a thin share of the samples. */
public final class TotalSpin {
    /** A chain gives so many samples each time its length doubles, until they are {@link #MOST_SPACING} apart. */
    private static final int PER_DOUBLING = 32;

    private static final int MOST_SPACING = 512;
    private static final int OWN_SAMPLES = 512;

    /** Longs between the threads' counts, to keep them in different cache lines. */
    private static final int PADDING = 16;

    private final Team team;
    private final boolean exhaustive;
    private final Chains values;

    public TotalSpin(Team team, boolean exhaustive) {
        this.team = team;
        this.exhaustive = exhaustive;
        values = new Chains(team);
    }

    /** Collective: a short run of chains that are in equilibrium already. It moves them on. */
    public static TotalSpin of(Ensemble ensemble, Team team, boolean exhaustive) {
        TotalSpin spin = new TotalSpin(team, exhaustive);
        ensemble.draw(Math.max(PER_DOUBLING, OWN_SAMPLES / team.workers()), spin::add);
        return spin;
    }

    /** S^2 = Sz (Sz + 1) + S- S+, and S- S+ counts the lone down electrons and swaps each with each lone up one. */
    public static double local(Walker walker) {
        Hamiltonian hamiltonian = walker.wavefunction().hamiltonian();
        int m = hamiltonian.orbitals();
        double sz = (hamiltonian.electrons().up() - hamiltonian.electrons().down()) / 2.0;
        double local = sz * (sz + 1);
        for (int p = 0; p < m; p++) {
            if (walker.isOccupied(m + p) && !walker.isOccupied(p)) {
                local += 1;
                for (int q = 0; q < m; q++) {
                    if (walker.isOccupied(q) && !walker.isOccupied(m + q)) {
                        local -= walker.ratio(q, p, m + p, m + q);
                    }
                }
            }
        }
        return local;
    }

    /** A sink for one round, after so many samples of each chain. It passes every sample on. */
    public Ensemble.Sink watching(long drawn, Ensemble.Sink sink) {
        long[] counts = new long[team.threads() * PADDING];
        Arrays.fill(counts, drawn);
        return (thread, walker, weight) -> {
            sink.accept(thread, walker, weight);
            long count = counts[thread * PADDING]++;
            long spacing = Math.min(MOST_SPACING, Long.highestOneBit(count / PER_DOUBLING | 1));
            if (exhaustive || (count & (spacing - 1)) == 0) {
                add(thread, walker, weight);
            }
        };
    }

    /** Collective: shows the mean of the samples so far, unless they are too few for an error bar. */
    public void report(StepContext context, SpinReport whose) {
        Estimate estimate = values.estimate();
        double error = exhaustive ? 0 : estimate.error();
        if (Double.isFinite(estimate.mean() + error)) {
            whose.show(context, estimate.mean(), error);
        }
    }

    /** Collective. */
    public Bundle save() {
        return values.save();
    }

    /** Continues from {@link #save}, or from nothing if a checkpoint has no such part. */
    public void restore(Bundle saved) {
        if (!saved.names().isEmpty()) {
            values.restore(saved);
        }
    }

    private void add(int thread, Walker walker, double weight) {
        values.of(thread).add(local(walker), weight);
    }
}
