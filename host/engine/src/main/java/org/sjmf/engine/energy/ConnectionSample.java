package org.sjmf.engine.energy;

import org.sjmf.api.wavefunction.ReferenceWalker;
import org.sjmf.linalg.kernel.BlockCode;

/**
 * Sums the off-diagonal part of a local energy with quick estimates of all ratios, and corrects that by the true ratios
 * of a few, drawn by importance (a control variate, with the sampling of Wei and Neuscamman, J. Chem. Phys. 149, 184106).
 * One thread owns it.
 */
final class ConnectionSample {
    /** The true ratios for each sample: so many, and a share of all. They then take about as long as all else does. */
    private static final int LEAST_BUDGET = 250;

    private static final double BUDGET_SHARE = 0.04;

    /** An estimate that happens to be small is no more accurate than others, so every one keeps some importance. */
    private static final double LEAST_RATIO = 0.1;

    private int[] excitations = new int[0];

    /** The element of H times the Jastrow's ratio. */
    private double[] weights = {};

    private double[] estimates = {};
    private double[] importances = {};
    private double[] ratios = {};
    private int count;

    /** Starts a list of at most so many connections. */
    void clear(int capacity) {
        count = 0;
        if (weights.length <= capacity) {
            int size = capacity + capacity / 4 + 1;
            excitations = new int[4 * size];
            weights = new double[size];
            estimates = new double[size];
            importances = new double[size];
            ratios = new double[size];
        }
    }

    /** Adds a connection unless its weight is zero, without a branch. */
    void add(int i, int a, int j, int b, double weight) {
        excitations[4 * count] = i;
        excitations[4 * count + 1] = a;
        excitations[4 * count + 2] = j;
        excitations[4 * count + 3] = b;
        weights[count] = weight;
        count += (int) (Double.doubleToRawLongBits(0.0 - Math.abs(weight)) >>> 63);
    }

    NoisyEnergy sum(ReferenceWalker walker, double diagonal, long key) {
        double budget = LEAST_BUDGET + BUDGET_SHARE * count;
        double sum = diagonal;
        if (count <= budget) {
            walker.ratios(excitations, count, ratios);
            for (int k = 0; k < count; k++) {
                sum += weights[k] * ratios[k];
            }
            return new NoisyEnergy(sum, 0);
        }
        walker.estimates(excitations, count, estimates);
        double total = 0;
        for (int k = 0; k < count; k++) {
            sum += weights[k] * estimates[k];
            importances[k] = Math.abs(weights[k]) * (Math.abs(estimates[k]) + LEAST_RATIO);
            total += importances[k];
        }
        double threshold = total / budget;
        int chosen = 0;
        for (int k = 0; k < count; k++) {
            if (importances[k] >= threshold * uniform(key, k)) {
                System.arraycopy(excitations, 4 * k, excitations, 4 * chosen, 4);
                weights[chosen] = weights[k];
                estimates[chosen] = estimates[k];
                importances[chosen++] = importances[k];
            }
        }
        walker.ratios(excitations, chosen, ratios);
        double noise = 0;
        for (int k = 0; k < chosen; k++) {
            double chance = Math.min(1, importances[k] / threshold);
            double correction = weights[k] * (ratios[k] - estimates[k]) / chance;
            sum += correction;
            noise += (1 - chance) * correction * correction;
        }
        return new NoisyEnergy(sum, noise);
    }

    /** In [0, 1), and fixed by the connection and not by its place, so that nearby states get nearly the same noise. */
    private double uniform(long key, int k) {
        long code = BlockCode.of(
                excitations[4 * k], excitations[4 * k + 1], excitations[4 * k + 2] + 1, excitations[4 * k + 3] + 1);
        // The finaliser of SplitMix64 (Steele, Lea and Flood, OOPSLA 2014).
        long z = (key + code ^ code >>> 30) * 0xBF58476D1CE4E5B9L;
        z = (z ^ z >>> 27) * 0x94D049BB133111EBL;
        return (int) (z >>> 33) * 0x1p-31;
    }
}
