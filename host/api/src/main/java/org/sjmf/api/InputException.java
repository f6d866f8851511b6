package org.sjmf.api;

/** The user's input is wrong. The message names the place, the cause and the remedy; the exit status is 2. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
