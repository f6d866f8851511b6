package org.sjmf.plugins.integrals;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sjmf.api.InputException;

/** The second line of an .xyz file: free text, or the key=value pairs of the extended format. */
record XyzTitle(String text, String place) {
    private static final String VALUE = "\\h*+=\\h*+(?:\"([^\"]*+)\"?|'([^']*+)'?|[\\[{]([^=]*)[\\]}]|([^\\s\\h]*+))";
    private static final Pattern FLAGS = Pattern.compile("[\\s\\h,]+");
    /** i-PI writes its cell without an equals sign. */
    private static final Pattern CELL = Pattern.compile("(?i)\\bcell[({]\\w++[)}]:");

    /** Where the symbol and x stand on a line, counted from 0, and how many columns it has. */
    record Columns(int symbol, int x, int count) {}

    /** Refuses a crystal, slab or wire. A cell is periodic unless {@code pbc} says otherwise. */
    void requireMolecule() {
        Optional<String> pbc = value("pbc").or(() -> value("periodic"));
        boolean periodic = pbc.isPresent()
                ? !FLAGS.splitAsStream(pbc.get().strip())
                        .allMatch(flag -> flag.matches("(?i)\\.?f(alse)?\\.?|0|no(ne)?"))
                : value("lattice|cell").filter(XyzTitle::isCell).isPresent()
                        || CELL.matcher(text).find();
        if (periodic) {
            throw periodic(place);
        }
    }

    static InputException periodic(String place) {
        return new InputException(place + ": the file has a periodic cell, but 'pyscf' computes molecules only;"
                + " if this is a molecule in a box, remove the cell or write pbc=\"F F F\" in the title");
    }

    /** What {@code Properties=name:type:count:...} announces. */
    Optional<Columns> columns() {
        return value("properties").filter(list -> list.contains(":")).map(this::columns);
    }

    /** The value of the first key that matches a regular expression, in any case and without its quotes. */
    Optional<String> value(String key) {
        Matcher pair =
                Pattern.compile("(?i)(?<![\\w-])\"?(?:" + key + ")\"?" + VALUE).matcher(text);
        if (pair.find()) {
            for (int group = 1; group <= pair.groupCount(); group++) {
                if (pair.group(group) != null) {
                    return Optional.of(pair.group(group));
                }
            }
        }
        return Optional.empty();
    }

    private Columns columns(String list) {
        List<String> parts = Arrays.asList(
                list.strip().toLowerCase(Locale.ROOT).replaceAll("[,;]$", "").split(":", -1));
        int species = -1;
        int number = -1;
        int x = -1;
        int count = 0;
        for (int k = 0; k < parts.size(); k += 3) {
            if (k + 2 >= parts.size() || !parts.get(k + 2).matches("[1-9]\\d{0,2}")) {
                throw new InputException(place + ": Properties must list name:type:count for each group of columns");
            }
            switch (parts.get(k) + ":" + parts.get(k + 2)) {
                case "species:1", "symbols:1", "element:1" -> species = count;
                case "z:1", "numbers:1" -> number = count;
                case "pos:3", "positions:3" -> x = count;
                default -> {}
            }
            count += Integer.parseInt(parts.get(k + 2));
        }
        if (x < 0 || Math.max(species, number) < 0) {
            throw new InputException(place + ": Properties must include species:S:1 (or Z:I:1) and pos:R:3");
        }
        return new Columns(species >= 0 ? species : number, x, count);
    }

    /** Not a word, as in "lattice=square", nor the zeros that stand for no cell. */
    private static boolean isCell(String value) {
        return !value.matches("(?s)\\p{L}.*") && value.matches("(?s).*[1-9].*");
    }
}
