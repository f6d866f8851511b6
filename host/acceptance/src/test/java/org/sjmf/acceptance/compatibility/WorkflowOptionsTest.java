package org.sjmf.acceptance.compatibility;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sjmf.acceptance.Harness;

/** Every extension and option in a release's reference is still there, takes the same values, and has its default. */
class WorkflowOptionsTest {
    /** A row of the reference. An extension itself is a row with empty cells. */
    private record Row(String type, String fallback, String help) {
        private static final Pattern LIMIT = Pattern.compile(", (above|at least|at most) ([^,]+)");
        private static final Pattern NAMES = Pattern.compile("(?<=one of |: ).*");

        String shape() {
            return NAMES.matcher(LIMIT.matcher(type).replaceAll("")).replaceAll("");
        }

        List<String> choices() {
            Matcher names = NAMES.matcher(type);
            return names.find() ? List.of(names.group().split(", ")) : List.of();
        }

        double least() {
            return Math.max(limit("at least", -Double.MAX_VALUE), Math.nextUp(limit("above", -Double.MAX_VALUE)));
        }

        double most() {
            return limit("at most", Double.MAX_VALUE);
        }

        private double limit(String words, double otherwise) {
            return LIMIT.matcher(type)
                    .results()
                    .filter(limit -> limit.group(1).equals(words))
                    .mapToDouble(limit -> Double.parseDouble(limit.group(2)))
                    .findFirst()
                    .orElse(otherwise);
        }

        boolean required() {
            return fallback.equals("required");
        }

        boolean covers(Row old) {
            return shape().equals(old.shape())
                    && choices().containsAll(old.choices())
                    && least() <= old.least()
                    && most() >= old.most()
                    && (old.required() || fallback.equals(old.fallback))
                    && Stream.of("May change on resuming.", "Its own options stand beside these.")
                            .allMatch(mark -> help.contains(mark) || !old.help.contains(mark));
        }
    }

    @ParameterizedTest
    @MethodSource(Baselines.RELEASES)
    void everyWorkflowOfAReleaseMeansTheSame(Path release) throws IOException {
        String before = Files.readString(release.resolve("reference.md"));
        assertTrue(rows(before).containsKey("Steps/hubbard.u"));
        assertEquals(
                List.of(), breaks(before, Harness.sjmf("plugins", "--markdown").out()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            true;  `step`;        `stage`
            true;  `size`;        `length`
            true;  integer;       number
            true;  at most 9;     at most 8
            true;  at least 0;    above 0
            true;  | 3 |;         | 4 |
            true;  a, b;          a
            true;  May change;    Fixed
            true;  Form. |;       Form. |~| `more` | text | required | New. |
            false; Form. |;       Form. |~| `more` | text |  | New. |
            false; at most 9;     at most 10
            false; a, b;          a, b, c
            false; required;      a
            """)
    void theGateTellsABreakFromAnAddition(boolean broken, String from, String to) {
        String before = """
                ## Steps
                ### `step`
                | `size` | integer, at least 0, at most 9 | 3 | Size. May change on resuming. |
                | `form` | one of a, b | required | Form. |
                """;
        List<String> found = breaks(before, before.replace(from, to.replace('~', '\n')));
        assertEquals(broken, !found.isEmpty(), found.toString());
    }

    private static List<String> breaks(String before, String after) {
        Map<String, Row> old = rows(before);
        Map<String, Row> now = rows(after);
        List<String> breaks = new ArrayList<>();
        old.forEach((key, row) -> {
            if (!now.containsKey(key) || !now.get(key).covers(row)) {
                breaks.add(key + " was " + row + " and is now " + now.get(key));
            }
        });
        now.forEach((key, row) -> {
            if (row.required() && !old.containsKey(key) && old.containsKey(key.substring(0, key.lastIndexOf('.')))) {
                breaks.add(key + " is new and required");
            }
        });
        return breaks;
    }

    /** By keys such as {@code Steps/pyscf.chain.count}. */
    private static Map<String, Row> rows(String markdown) {
        Map<String, Row> rows = new LinkedHashMap<>();
        String kind = "";
        String extension = "";
        for (String line : markdown.replace("`", "").lines().toList()) {
            if (line.startsWith("## ")) {
                kind = line.substring(3);
            } else if (line.startsWith("### ")) {
                extension = kind + "/" + line.substring(4);
                rows.put(extension, new Row("", "", ""));
            } else if (line.matches("\\| [a-z].*")) {
                String[] cells = line.split("(?<!\\\\)\\|");
                rows.put(extension + "." + cells[1].strip(), new Row(cells[2].strip(), cells[3].strip(), cells[4]));
            }
        }
        return rows;
    }
}
