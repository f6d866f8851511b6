package org.sjmf.platform.machine;

import java.util.Locale;
import org.sjmf.api.InputException;

/** Refuses work that cannot fit in the Java heap, before it starts. */
public final class Memory {
    private static final double MEGABYTE = 1 << 20;

    /** The collector needs room of its own. */
    private static final double USABLE = 0.85;

    private Memory() {}

    /** Whether so many more bytes fit in the heap. */
    public static boolean fits(double bytes) {
        if (bytes <= available()) {
            return true;
        }
        if (bytes > Runtime.getRuntime().maxMemory()) {
            return false;
        }
        // Garbage counts as used until it is collected.
        System.gc();
        return bytes <= available();
    }

    /** Throws an {@link InputException} that names the work, unless so many more bytes fit in the heap. */
    public static void require(double bytes, String work) {
        if (!fits(bytes)) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s needs about %,.0f MB of memory, but only %,.0f MB are free; if the machine has more, raise the"
                            + " limit with SJMF_JAVA_OPTS=-Xmx<size>",
                    work,
                    Math.ceil(bytes / MEGABYTE),
                    Math.max(0, available()) / MEGABYTE));
        }
    }

    private static double available() {
        Runtime runtime = Runtime.getRuntime();
        return USABLE * runtime.maxMemory() - (runtime.totalMemory() - runtime.freeMemory());
    }
}
