package org.sjmf.runner.yaml;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.sjmf.api.InputException;

/** Reads numbers and booleans as people type them, in any locale. */
public final class Scalars {
    private static final int LONGEST_NUMBER = 400;
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d[\\d_]*(\\.[\\d_]*)?|\\.\\d[\\d_]*)([eEdD][+-]?\\d{1,3})?");

    private Scalars() {}

    public static boolean isNumber(String text) {
        return text.length() <= LONGEST_NUMBER && NUMBER.matcher(tidy(text)).matches();
    }

    public static double real(String text) {
        double value = decimal(text).doubleValue();
        if (Double.isInfinite(value)) {
            throw new InputException(Names.quote(text) + " is too large");
        }
        return value;
    }

    /** A whole number, which may be written as {@code 1e6}. */
    public static long integer(String text) {
        BigDecimal value = decimal(text);
        if (value.stripTrailingZeros().scale() > 0) {
            throw new InputException("expected a whole number, found " + Names.quote(text));
        }
        if (text.strip().matches("[1-9]\\d{0,2}\\.000")) {
            throw new InputException(Names.quote(text) + " is ambiguous as a whole number; write it without the point");
        }
        try {
            return value.longValueExact();
        } catch (ArithmeticException e) {
            throw new InputException(Names.quote(text) + " is too large", e);
        }
    }

    public static boolean isBool(String text) {
        return Names.normal(text).matches("true|yes|on|false|no|off");
    }

    public static boolean bool(String text) {
        return switch (Names.normal(text)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw new InputException("expected true or false, found " + Names.quote(text));
        };
    }

    public static BigDecimal decimal(String text) {
        if (!isNumber(text)) {
            String remedy = text.matches("[-+\\d.]*\\d,\\d.*")
                    ? "; use a point for decimals, nothing or _ between thousands, and [ ] around a list"
                    : "";
            throw new InputException("expected a finite number, found " + Names.quote(text) + remedy);
        }
        return new BigDecimal(tidy(text).replace("_", "").replaceAll("[dD]", "e"));
    }

    /** Text pasted from a paper has a typographic minus. */
    private static String tidy(String text) {
        return text.strip().replace('−', '-');
    }
}
