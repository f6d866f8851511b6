package org.sjmf.platform.files;

import java.util.Locale;

/** Energies as people read them. */
public final class Numbers {
    private static final int EXACT_DECIMALS = 8;

    private Numbers() {}

    /** The value down to the second digit of its error, which may be zero or NaN. */
    public static String rounded(double value, double error) {
        int decimals = error > 0 ? (int) Math.max(0, 1 - Math.floor(Math.log10(error))) : EXACT_DECIMALS;
        return String.format(Locale.ROOT, "%." + Math.min(decimals, EXACT_DECIMALS) + "f", value);
    }

    public static String estimate(double value, double error) {
        return rounded(value, error) + (error > 0 ? " +- " + rounded(error, error) : "");
    }
}
