package org.sjmf.acceptance.estimation;

import static org.sjmf.acceptance.Harness.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sjmf.acceptance.Harness;
import org.sjmf.api.Bundle;

/** How often error bars cover the truth, over repeats of one step. Each repeat has its own id, and so its own seed. */
final class Coverage {
    static final double ONE_SIGMA = 0.6827;

    private final List<double[]> deviations = new ArrayList<>();
    private int warned;

    /** What a finished repeat got wrong, in units of its error bars. */
    @FunctionalInterface
    interface Judge {
        double[] deviations(JsonNode results, Path folder, String id);
    }

    /** Judges the repeats that {@link #repeat} ran. */
    Coverage(JsonNode results, Path folder, int repeats, Judge judge) {
        for (int k = 0; k < repeats; k++) {
            deviations.add(judge.deviations(results, folder, "repeat" + k));
            warned += Runs.warnings(results, "repeat" + k).isEmpty() ? 0 : 1;
        }
    }

    /** Runs {@code type: {options}} so many times after the given start of a workflow. */
    static JsonNode repeat(Path folder, String start, String type, String options, int repeats) {
        StringBuilder workflow = new StringBuilder(start.strip());
        for (int k = 0; k < repeats; k++) {
            workflow.append("\n- " + type + ": {id: repeat" + k + ", " + options + "}");
        }
        // The generations of a small population are too short to share between threads.
        return Harness.run(folder, workflow.toString(), "--quiet", "--threads", "gfmc".equals(type) ? "1" : "2");
    }

    static Judge energy(double truth) {
        return (results, folder, id) ->
                new double[] {(number(results, id, "energy") - truth) / number(results, id, "energy_error")};
    }

    /** Judges every element that symmetry does not fix. */
    static Judge array(String name, double[] truth) {
        return (results, folder, id) -> {
            Bundle arrays = Runs.observables(folder, id);
            double[] values = arrays.get(name).real();
            double[] errors = arrays.get(name + "_error").real();
            return IntStream.range(0, truth.length)
                    .filter(k -> errors[k] > 1e-12 || Math.abs(values[k] - truth[k]) > 1e-10)
                    .mapToDouble(k -> (values[k] - truth[k]) / errors[k])
                    .toArray();
        };
    }

    /** The share of the estimates within so many error bars of the truth. */
    double within(double bars) {
        return mean(repeat -> share(repeat, bars));
    }

    /** The root mean square of the deviations: one for perfect error bars. */
    double scatter() {
        return Math.sqrt(
                mean(repeat -> Arrays.stream(repeat).map(z -> z * z).average().orElseThrow()));
    }

    /** The standard deviation of {@code within(1)} for perfect error bars, if a repeat gives one estimate. */
    double noise() {
        return Math.sqrt(ONE_SIGMA * (1 - ONE_SIGMA) / deviations.size());
    }

    /** The cells of a row of the table in docs/error-bars.md. */
    @Override
    public String toString() {
        double spread = Math.sqrt(mean(repeat -> Math.pow(share(repeat, 1) - within(1), 2)) / deviations.size());
        return String.format(
                Locale.ROOT,
                "%d | %.1f ± %.1f | %.1f | %d",
                deviations.size(),
                100 * within(1),
                100 * spread,
                100 * within(2),
                warned);
    }

    private double mean(ToDoubleFunction<double[]> ofRepeat) {
        return deviations.stream().mapToDouble(ofRepeat).average().orElseThrow();
    }

    private static double share(double[] repeat, double bars) {
        return (double) Arrays.stream(repeat).filter(z -> Math.abs(z) < bars).count() / repeat.length;
    }
}
