package org.sjmf.montecarlo.sampling;

import java.util.function.DoubleSupplier;

/** Time limits, as the seconds that are left. Asking is collective. */
public final class Time {
    public static final DoubleSupplier UNLIMITED = () -> Double.POSITIVE_INFINITY;

    private Time() {}

    /** The limit that ends when this share of what is now left has gone. */
    public static DoubleSupplier share(DoubleSupplier secondsLeft, double share) {
        double now = secondsLeft.getAsDouble();
        return Double.isInfinite(now) ? UNLIMITED : () -> secondsLeft.getAsDouble() - (1 - share) * now;
    }
}
