package org.sjmf.runner.parallel;

import java.util.Arrays;
import java.util.Locale;

/** Counts what this rank hands to collectives, which tells how far a step can scale. */
final class Traffic {
    private long sums;
    private long summed;
    private long exchanges;
    private long exchanged;
    private long nanos;

    void sum(double[] values) {
        sums++;
        summed += (long) Double.BYTES * values.length;
    }

    void exchange(byte[][] messages) {
        exchanges++;
        exchanged +=
                Arrays.stream(messages).mapToLong(message -> message.length).sum();
    }

    /** Counts the time since this reading of the clock as spent in a collective, waiting for other ranks included. */
    void spentSince(long start) {
        nanos += System.nanoTime() - start;
    }

    /** What has been counted since the last call. */
    String take() {
        String text = String.format(
                Locale.ROOT,
                "%d sums of %d bytes in all, and %d exchanges of %d, which took %.2f s",
                sums,
                summed,
                exchanges,
                exchanged,
                nanos / 1e9);
        sums = 0;
        summed = 0;
        exchanges = 0;
        exchanged = 0;
        nanos = 0;
        return text;
    }
}
