package org.sjmf.runner.console;

import java.math.BigDecimal;
import java.math.MathContext;

/** Times as people read them. */
public final class Durations {
    private Durations() {}

    /** To one or two digits, as befits an estimate. */
    public static String rough(double seconds) {
        if (!Double.isFinite(seconds)) {
            return "unknown";
        } else if (seconds < 1) {
            return "< 1 s";
        } else if (seconds < 120) {
            return count(seconds, "s");
        } else if (seconds < 7200) {
            return count(seconds / 60, "min");
        }
        return seconds < 48 * 3600 ? count(seconds / 3600, "h") : count(seconds / (24 * 3600), "days");
    }

    private static String count(double units, String unit) {
        return BigDecimal.valueOf(Math.rint(units)).round(new MathContext(2)).toBigInteger() + " " + unit;
    }
}
