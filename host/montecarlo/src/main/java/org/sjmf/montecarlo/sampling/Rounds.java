package org.sjmf.montecarlo.sampling;

import java.util.function.DoubleSupplier;
import java.util.function.LongConsumer;

/** Cuts sampling into rounds that keep to a time limit, however long a sample turns out to take. */
public final class Rounds {
    private static final int SHORTEST = 4;

    private Rounds() {}

    /**
     * Draws so many samples for each worker, or as many as fit. Without a limit the clock plays no part.
     *
     * @param longest the most in one round
     * @param secondsLeft collective, and infinite if there is no limit
     * @return how many more would fit
     */
    public static double draw(long samples, long longest, DoubleSupplier secondsLeft, LongConsumer round) {
        double left = secondsLeft.getAsDouble();
        long length = Double.isInfinite(left) ? longest : SHORTEST;
        double affordable = Double.POSITIVE_INFINITY;
        for (long drawn = 0; drawn < samples && affordable >= SHORTEST; ) {
            length = (long) Math.min(Math.min(length, longest), Math.min(affordable, samples - drawn));
            round.accept(length);
            drawn += length;
            double before = left;
            left = secondsLeft.getAsDouble();
            affordable = Double.isInfinite(left) ? left : length * left / Math.max(before - left, Double.MIN_NORMAL);
            length *= 4;
        }
        return affordable;
    }
}
