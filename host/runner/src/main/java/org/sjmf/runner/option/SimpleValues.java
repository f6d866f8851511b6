package org.sjmf.runner.option;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.sjmf.api.InputException;
import org.sjmf.api.Option;
import org.sjmf.runner.yaml.Names;
import org.sjmf.runner.yaml.Scalars;

/** Turns the text of a scalar into the value of an option, or throws an {@link InputException}. */
final class SimpleValues {
    private SimpleValues() {}

    static Object read(OptionType.Simple type, String text, Option limits, Path folder) {
        return switch (type) {
            case BOOLEAN -> Scalars.bool(text);
            case INT -> narrow(within(Scalars.integer(text), limits, text));
            case LONG -> within(Scalars.integer(text), limits, text);
            case DOUBLE -> within(Scalars.real(text), limits, text);
            case TEXT -> namesFile(text, limits) ? path(text, folder).toString() : text;
            case PATH -> path(text, folder);
        };
    }

    static Object read(OptionType.Choice type, String text) {
        int index = type.words().indexOf(Names.normal(text));
        if (index < 0) {
            throw new InputException("unknown value " + Names.quote(text) + "; " + Names.suggest(text, type.words()));
        }
        return type.type().getEnumConstants()[index];
    }

    /** Whether the value of a text option is the name of a file. */
    static boolean namesFile(String text, Option option) {
        String suffix = option.fileSuffix();
        return !suffix.isEmpty()
                && text.regionMatches(true, text.length() - suffix.length(), suffix, 0, suffix.length());
    }

    /** A limit without a needless ".0". */
    static BigDecimal limit(double value) {
        return new BigDecimal(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
    }

    private static <T extends Number> T within(T number, Option limits, String text) {
        double value = number.doubleValue();
        if (limits.positive() && value <= 0) {
            throw new InputException("must be above 0, but is " + text);
        }
        if (value < limits.min()) {
            throw new InputException("must be at least " + limit(limits.min()) + ", but is " + text);
        }
        if (value > limits.max()) {
            throw new InputException("must be at most " + limit(limits.max()) + ", but is " + text);
        }
        return number;
    }

    private static int narrow(long value) {
        if (value != (int) value) {
            throw new InputException("must be at most " + Integer.MAX_VALUE + " in size, but is " + value);
        }
        return (int) value;
    }

    private static Path path(String text, Path folder) {
        try {
            Path path = text.startsWith("~/")
                    ? Path.of(System.getProperty("user.home"), text.substring(2))
                    : folder.resolve(text);
            // A workflow written on Windows separates folders with backslashes.
            Path portable = folder.resolve(text.replace('\\', '/'));
            Path found = !Files.exists(path) && Files.exists(portable) ? portable : path;
            // After a symbolic link, ".." is not the folder that the text suggests.
            return Files.exists(found) && !Files.exists(found.normalize()) ? found : found.normalize();
        } catch (InvalidPathException e) {
            throw new InputException(Names.quote(text) + " is not a path: " + e.getReason(), e);
        }
    }
}
