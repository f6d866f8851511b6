package org.sjmf.montecarlo.estimation;

import org.jspecify.annotations.Nullable;

/**
 * How long to sample: until the first of three limits. A limit that is not set never applies.
 *
 * @param count of samples or generations
 */
public record Budget(long count, double targetError, double maxSeconds) {
    /** What ended a run. */
    public enum End {
        COUNT,
        TARGET_ERROR,
        MAX_SECONDS,
        /** The target was the only limit, and the error stopped falling short of it. */
        STALLED
    }

    /** The limits that the user gave or, if there are none, the default count. */
    public static Budget of(
            @Nullable Long count, @Nullable Double targetError, @Nullable Double maxSeconds, long defaultCount) {
        long otherwise = targetError == null && maxSeconds == null ? defaultCount : Long.MAX_VALUE;
        return new Budget(
                count == null ? otherwise : count,
                targetError == null ? 0 : targetError,
                maxSeconds == null ? Double.POSITIVE_INFINITY : maxSeconds);
    }

    public boolean hasTarget() {
        return targetError > 0;
    }

    boolean hasOnlyTarget() {
        return count == Long.MAX_VALUE && Double.isInfinite(maxSeconds);
    }

    /** The count that gives the target, if so many gave this error; infinite if that is unknown. */
    public double countForTarget(long done, double error) {
        return hasTarget() && !Double.isNaN(error) ? done * Math.pow(error / targetError, 2) : Double.POSITIVE_INFINITY;
    }

    /** How far the run is towards its nearest limit. */
    public double fraction(long done, double error, double seconds) {
        double byCount = done / Math.max(1, Math.min(count, countForTarget(done, error)));
        return Math.min(1, Math.max(byCount, seconds / maxSeconds));
    }
}
