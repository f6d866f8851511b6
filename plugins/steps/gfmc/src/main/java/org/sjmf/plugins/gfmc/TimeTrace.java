package org.sjmf.plugins.gfmc;

import java.util.Arrays;
import java.util.Locale;
import org.sjmf.api.Bundle;

/** The uncorrected energy against imaginary time. When the rows run out, neighbouring ones are joined. */
final class TimeTrace {
    private static final int ROWS = 1024;

    private final double[] durations = new double[ROWS];
    /** The integral of the energy over each row's time. */
    private final double[] integrals = new double[ROWS];

    private long generationsPerRow = 1;
    private long generations;

    long generations() {
        return generations;
    }

    double time() {
        return Arrays.stream(durations).sum();
    }

    void add(double interval, double energy) {
        if (generations == ROWS * generationsPerRow) {
            joinPairs(durations);
            joinPairs(integrals);
            generationsPerRow *= 2;
        }
        int row = (int) (generations++ / generationsPerRow);
        durations[row] += interval;
        integrals[row] += interval * energy;
    }

    /** The file, where the first so many generations are marked as equilibration. */
    String csv(long equilibration) {
        StringBuilder csv = new StringBuilder("generation,time,energy,equilibrated\n");
        double time = 0;
        for (int row = 0; row * generationsPerRow < generations; row++) {
            time += durations[row];
            csv.append(String.format(
                    Locale.ROOT,
                    "%d,%.6f,%.8f,%d\n",
                    Math.min(generations, (row + 1) * generationsPerRow),
                    time,
                    integrals[row] / durations[row],
                    row * generationsPerRow >= equilibration ? 1 : 0));
        }
        return csv.toString();
    }

    Bundle save() {
        return Bundle.EMPTY
                .with("durations", durations)
                .with("integrals", integrals)
                .with("generations_per_row", generationsPerRow)
                .with("generations", generations);
    }

    void restore(Bundle saved) {
        System.arraycopy(saved.get("durations").real(), 0, durations, 0, ROWS);
        System.arraycopy(saved.get("integrals").real(), 0, integrals, 0, ROWS);
        generationsPerRow = saved.integer("generations_per_row");
        generations = saved.integer("generations");
    }

    private static void joinPairs(double[] rows) {
        for (int row = 0; row < ROWS; row++) {
            rows[row] = row < ROWS / 2 ? rows[2 * row] + rows[2 * row + 1] : 0;
        }
    }
}
