package org.sjmf.plugins.measure;

import java.util.Arrays;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.engine.state.CoarseEnergy;
import org.sjmf.engine.state.SampledEnergy;
import org.sjmf.montecarlo.sampling.Ensemble;

/**
 * The elements of the Hamiltonian that {@link EnergyProbe} sums only now and then.
 *
 * @param threshold their greatest size, or 0 if there are none
 * @param mean about the mean of their part of the local energy; any value leaves the energy unbiased
 */
record WeakElements(double threshold, double mean) {
    static final WeakElements NONE = new WeakElements(0, 0);

    private static final double[] THRESHOLDS = {1e-2, 5e-3, 2e-3, 1e-3, 5e-4, 2e-4, 1e-4, 3e-5};
    private static final int PILOT_SAMPLES = 128;

    /** The variance may grow by this fraction. */
    private static final double MOST_NOISE = 0.08;

    /** To be worth it, at least half the connections must be weak, and at least so many. */
    private static final int FEWEST_SAVED = 200;

    /** Collective: the largest threshold that a pilot run shows to be harmless. */
    static WeakElements choose(Ensemble ensemble, Team team) {
        Sums[] ofThread = new Sums[team.threads()];
        Arrays.setAll(ofThread, thread -> new Sums());
        ensemble.draw(PILOT_SAMPLES, (thread, walker, weight) -> ofThread[thread].add(walker, weight));
        Sums all = new Sums();
        for (Sums own : ofThread) {
            Arrays.setAll(all.values, k -> all.values[k] + own.values[k]);
        }
        team.sum(all.values);
        for (int level = 0; level < THRESHOLDS.length; level++) {
            if ((EnergyProbe.PERIOD - 1) * all.variance(level) < MOST_NOISE * all.variance(Sums.ALL)
                    && all.count(level) > Math.max(FEWEST_SAVED, all.count(Sums.ALL) / 2)) {
                return new WeakElements(THRESHOLDS[level], all.mean(level));
            }
        }
        return NONE;
    }

    /** For the weak part at each threshold, then for the whole energy. Squared weights are what enter an error bar. */
    private static final class Sums {
        static final int ALL = THRESHOLDS.length;

        /** For each level its sum, its sum of squares and its count of connections; then the total weight. */
        final double[] values = new double[3 * (ALL + 1) + 1];

        void add(Walker walker, double weight) {
            if (!(walker instanceof CoarseEnergy coarse)
                    || coarse.knowsEnergy()
                    || (walker instanceof SampledEnergy sampled && sampled.hasDearRatios())) {
                return;
            }
            double w = weight * weight;
            double[] parts = new double[ALL + 1];
            int[] counts = new int[ALL + 1];
            // A connection goes to the last level that holds it, and then the levels are summed up.
            walker.forEachConnection((i, a, j, b, element, ratio) -> {
                int level = ALL - 1;
                while (level >= 0 && Math.abs(element) > THRESHOLDS[level]) {
                    level--;
                }
                parts[ALL] += element * ratio;
                counts[ALL]++;
                if (level >= 0) {
                    parts[level] += element * ratio;
                    counts[level]++;
                }
            });
            for (int level = ALL - 2; level >= 0; level--) {
                parts[level] += parts[level + 1];
                counts[level] += counts[level + 1];
            }
            parts[ALL] += walker.diagonalEnergy();
            for (int level = 0; level <= ALL; level++) {
                values[3 * level] += w * parts[level];
                values[3 * level + 1] += w * parts[level] * parts[level];
                values[3 * level + 2] += w * counts[level];
            }
            values[values.length - 1] += w;
        }

        double mean(int level) {
            return values[3 * level] / values[values.length - 1];
        }

        double variance(int level) {
            return values[3 * level + 1] / values[values.length - 1] - mean(level) * mean(level);
        }

        double count(int level) {
            return values[3 * level + 2] / values[values.length - 1];
        }
    }
}
