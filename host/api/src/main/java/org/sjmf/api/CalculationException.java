package org.sjmf.api;

/** A calculation on valid input failed. The message says what to try; the exit status is 1. */
public final class CalculationException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public CalculationException(String message) {
        super(message);
    }

    public CalculationException(String message, Throwable cause) {
        super(message, cause);
    }
}
