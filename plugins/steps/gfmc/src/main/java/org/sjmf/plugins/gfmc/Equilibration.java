package org.sjmf.plugins.gfmc;

import org.sjmf.statistics.Estimate;

/**
 * The rules of equilibration. It runs in stages. The first few are short, and set the branching interval. Later ones
 * double in length until one spans many of its own autocorrelation times, which a drifting energy never does.
 */
final class Equilibration {
    private static final int[] ADAPTING = {4, 8, 16};
    private static final int FIRST_TEST = 64;
    private static final double AUTOCORRELATION_TIMES = 10;

    /** The variance of the logarithm of a walker's weight over one interval. */
    private static final double WANTED_VARIANCE = 0.15;

    private static final double MOST_VARIANCE = 0.5;
    /** Each interval costs one step more than its jumps. */
    private static final double FEWEST_JUMPS = 6;

    private static final double MOST_JUMPS = 16;
    private static final double MOST_CHANGE = 4;

    private Equilibration() {}

    /** The generations in a stage. */
    static long length(int stage) {
        return stage < ADAPTING.length ? ADAPTING[stage] : (long) FIRST_TEST << (stage - ADAPTING.length);
    }

    /** Whether this finished stage shows no drift. */
    static boolean steady(int stage, GrowthEstimator growth) {
        return stage >= ADAPTING.length
                && AUTOCORRELATION_TIMES * growth.uncorrectedEnergy().autocorrelationTime() <= growth.generations();
    }

    /** The propagator for what follows this stage. */
    static Propagator next(int stage, GrowthEstimator growth) {
        Estimate energy = growth.uncorrectedEnergy();
        double interval = growth.propagator().interval();
        if (stage < ADAPTING.length) {
            double variance = Math.max(-Math.log(growth.meanShare()), 1e-12);
            double wanted = Math.max(WANTED_VARIANCE / variance, FEWEST_JUMPS / growth.meanJumps());
            double allowed = Math.min(MOST_VARIANCE / variance, MOST_JUMPS / growth.meanJumps());
            interval *= Math.min(MOST_CHANGE, Math.min(wanted, allowed));
        }
        return new Propagator(interval, energy.mean());
    }
}
