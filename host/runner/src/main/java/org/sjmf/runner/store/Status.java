package org.sjmf.runner.store;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How a run, a point or a step stands. */
public enum Status {
    /** Only for a point of a scan. */
    PENDING,
    RUNNING,
    COMPLETE,
    INTERRUPTED,
    FAILED;

    @JsonValue
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
