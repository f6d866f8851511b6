package org.sjmf.plugins.sr;

import static org.sjmf.plugins.sr.SrTuning.MOST_RISE;

/** Of a positive quantity with heavy tails. It is 0 while unknown. */
final class RunningMean {
    private RunningMean() {}

    static double followed(double mean, double value, double weight) {
        if (!Double.isFinite(value)) {
            return mean;
        }
        return mean == 0 ? value : mean + weight * (Math.min(value, MOST_RISE * mean) - mean);
    }
}
