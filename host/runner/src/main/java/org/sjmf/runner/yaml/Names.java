package org.sjmf.runner.yaml;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** The spelling of keys, and help with misspelled ones. */
public final class Names {
    private static final int LONGEST_QUOTE = 60;

    private Names() {}

    /** A key in lower case with underscores. The Turkish dotted and dotless i count as i. */
    public static String normal(String key) {
        return Normalizer.normalize(key, Normalizer.Form.NFKC)
                .strip()
                .replace('İ', 'i')
                .replace('ı', 'i')
                .toLowerCase(Locale.ROOT)
                .replace('-', '_');
    }

    /** A Java name in snake_case. */
    public static String snake(String camel) {
        return camel.replaceAll("(?<=[a-z0-9])(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
    }

    /** A user's text in quotes, shortened if it is long. */
    public static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }

    /** The end of a message about an unknown name: the nearest known one, or else all of them. */
    public static String suggest(String unknown, Collection<String> known) {
        if (known.isEmpty()) {
            return "there are none to choose from";
        }
        String name = normal(unknown.substring(0, Math.min(unknown.length(), LONGEST_QUOTE)));
        return known.stream()
                .filter(other -> distance(name, other) <= Math.max(2, name.length() / 3) && name.length() > 1
                        || (name.length() > 2 && other.contains(name)))
                .min(Comparator.comparingInt(other -> distance(name, other)))
                .map(nearest -> "did you mean '" + nearest + "'?")
                .orElse("choose from " + String.join(", ", known));
    }

    private static int distance(String a, String b) {
        return LevenshteinDistance.getDefaultInstance().apply(a, normal(b));
    }
}
