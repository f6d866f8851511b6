package org.sjmf.plugins.metropolis;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sjmf.api.Bundle;

/** The statistics of a pilot run. */
final class Trial {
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
        return correlation > 0.05 ? -2 / Math.log(Math.min(correlation, 0.8)) : 0.7;
    }

    private double sum(IntToDoubleFunction term) {
        return IntStream.range(0, logs.length).mapToDouble(term).sum();
    }

    private static double[] centred(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }
}
