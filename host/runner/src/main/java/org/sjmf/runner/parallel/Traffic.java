package org.sjmf.runner.parallel;

import java.util.Arrays;
import java.util.Locale;

/** Counts what this rank hands to collectives, which tells how far a step can scale. */
final class Traffic {
    private long sums;
    private long summed;
    private long exchanges;
    private long exchanged;

    void sum(double[] values) {
        sums++;
        summed += (long) Double.BYTES * values.length;
    }

    void exchange(byte[][] messages) {
        exchanges++;
        exchanged +=
                Arrays.stream(messages).mapToLong(message -> message.length).sum();
    }

    /** What has been counted since the last call. */
    String take() {
        String text = String.format(
                Locale.ROOT, "%d sums of %d bytes in all, and %d exchanges of %d", sums, summed, exchanges, exchanged);
        sums = 0;
        summed = 0;
        exchanges = 0;
        exchanged = 0;
        return text;
    }
}
