package org.sjmf.runner.yaml;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.sjmf.api.InputException;

/** Gathers what is wrong with an input, so that the user hears of everything at once. */
public final class Problems {
    private static final int MOST_SHOWN = 50;

    private final Set<String> messages = new LinkedHashSet<>();
    private int count;

    public void add(String place, String message) {
        add(place + ": " + message);
    }

    /** Adds a problem whose message starts with its place. */
    public void add(InputException problem) {
        add(String.valueOf(problem.getMessage()));
    }

    public void add(String place, InputException problem) {
        add(place, String.valueOf(problem.getMessage()));
    }

    private void add(String line) {
        messages.add(line);
        count++;
    }

    /** How many times a problem was added, repeats included. */
    public int count() {
        return count;
    }

    /** Throws an {@link InputException} with a line for each problem, if there are any. */
    public void throwIfAny() {
        if (!messages.isEmpty()) {
            String heading = messages.size() == 1 ? "" : messages.size() + " problems\n";
            String rest = messages.size() > MOST_SHOWN ? "\nand " + (messages.size() - MOST_SHOWN) + " more" : "";
            throw new InputException(
                    messages.stream().limit(MOST_SHOWN).collect(Collectors.joining("\n", heading, rest)));
        }
    }
}
