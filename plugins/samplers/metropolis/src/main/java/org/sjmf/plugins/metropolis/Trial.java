package org.sjmf.plugins.metropolis;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sjmf.api.Bundle;

/** The statistics of a pilot run. */
final class Trial {
    private static final double EXPONENT_STEP = 0.1;

    /** A short pilot sees too few of the large local energies near nodes, so a higher exponent must win clearly. */
    private static final double HANDICAP = 0.3;

    private final double[] logs;
    private final double[] weights;
    private final double[] deviations;

    Trial(Bundle pilot) {
        logs = centred(pilot.get("log_amplitude").real());
        weights = Arrays.stream(centred(pilot.get("log_weight").real()))
                .map(Math::exp)
                .toArray();
        double[] energies = pilot.get("energy").real();
        double mean = sum(k -> weights[k] * energies[k]) / sum(k -> weights[k]);
        deviations = Arrays.stream(energies).map(energy -> energy - mean).toArray();
    }

    /** The standard deviation of ln |psi|. */
    double logSpread() {
        return Math.sqrt(sum(k -> logs[k] * logs[k]) / logs.length);
    }

    /** The s0 of a correlation exp(-2 s / s0) between energies s samples apart, within the bounds that a pilot can tell. */
    double memory() {
        double lagged = sum(k -> k == 0 ? 0 : weights[k] * deviations[k] * weights[k - 1] * deviations[k - 1]);
        double correlation = lagged / sum(k -> Math.pow(weights[k] * deviations[k], 2));
        return correlation > 0.05 ? -2 / Math.log(Math.min(correlation, 0.8)) : 0.65;
    }

    /** The exponent, at or above the one sampled, that gives the energy its least variance. */
    double bestExponent(double sampled) {
        double best = sampled;
        double least = Double.POSITIVE_INFINITY;
        for (double exponent = 2; exponent > sampled - EXPONENT_STEP / 2; exponent -= EXPONENT_STEP) {
            double shift = Math.max(0, exponent - sampled);
            double variance = sum(k -> Math.exp(shift * logs[k]))
                    * sum(k -> Math.pow(weights[k] * deviations[k], 2) * Math.exp(-shift * logs[k]))
                    * (1 + HANDICAP * shift);
            if (variance < least) {
                least = variance;
                best = sampled + shift;
            }
        }
        return Math.min(2, best);
    }

    private double sum(IntToDoubleFunction term) {
        return IntStream.range(0, logs.length).mapToDouble(term).sum();
    }

    private static double[] centred(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }
}
