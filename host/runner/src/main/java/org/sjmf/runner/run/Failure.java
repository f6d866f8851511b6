package org.sjmf.runner.run;

import java.io.UncheckedIOException;
import org.sjmf.api.CalculationException;
import org.sjmf.api.InputException;
import org.sjmf.runner.console.Log;

/** What went wrong, in the user's terms. */
public record Failure(int status, String message, Throwable cause, boolean isBug) {
    public static final int FAILED = 1;
    public static final int BAD_INPUT = 2;

    /** Describes a failure; the prefix says where it happened. */
    public static Failure of(String prefix, Throwable cause) {
        String message = prefix + cause.getMessage();
        if (cause instanceof InputException) {
            return new Failure(BAD_INPUT, message, cause, false);
        } else if (cause instanceof CalculationException) {
            return new Failure(FAILED, message, cause, false);
        } else if (cause instanceof UncheckedIOException) {
            return new Failure(
                    FAILED, message + "; free some space or mend the folder, then add --resume", cause, false);
        } else if (cause instanceof OutOfMemoryError) {
            long mebibytes = Runtime.getRuntime().maxMemory() >> 20;
            return new Failure(
                    FAILED,
                    prefix + "out of memory, with a heap of " + mebibytes + " MiB; allow more, as with"
                            + " SJMF_JAVA_OPTS=-Xmx16g, or use fewer threads or samples",
                    cause,
                    false);
        }
        return new Failure(
                FAILED,
                prefix + "a fault in SJMF or a plugin: " + cause + "; please report it with the log",
                cause,
                true);
    }

    public void report(Log log) {
        log.error(message);
        if (isBug) {
            log.trace(cause);
        }
    }
}
