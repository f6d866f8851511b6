package org.sjmf.plugins.integrals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sjmf.api.InputException;
import org.sjmf.hamiltonian.Limits;
import org.sjmf.platform.files.TextFiles;

/** Reads users' atoms, and writes them afresh for PySCF as nothing but symbols and numbers. */
final class Geometry {
    static final String XYZ = ".xyz";

    private static final int MAX_BYTES = 1 << 22;
    private static final int SHOWN = 60;
    private static final Pattern SYMBOL = Pattern.compile("(?i)(?:(?:ghost|x)[-_:]?)?[a-z]{1,2}[@:]?\\d{0,5}|\\d{1,3}");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eEdD][+-]?\\d++)?");
    private static final Pattern BLANKS = Pattern.compile("[\\s\\h]+");
    private static final Pattern SEPARATORS = Pattern.compile("[\\s\\h,]+");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d++,\\d++");
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*+)\"");
    private static final Pattern CELL_VECTOR = Pattern.compile("(?i)tv|vec[123]");

    private Geometry() {}

    /** The option {@code atom}: the path of an .xyz file, or the atoms themselves. */
    static String read(String atom) {
        return isFile(atom) ? xyz(TextFiles.read(Path.of(atom), MAX_BYTES), atom) : inline(atom);
    }

    /** The title of the file that {@code atom} names; empty if there is none. */
    static XyzTitle title(String atom) {
        List<String> lines =
                isFile(atom) ? TextFiles.read(Path.of(atom), MAX_BYTES).lines().toList() : List.of();
        return Header.of(lines, atom).title();
    }

    private static boolean isFile(String atom) {
        return atom.toLowerCase(Locale.ROOT).endsWith(XYZ);
    }

    static String of(PyscfStep.Chain chain) {
        String symbol = symbol(chain.element(), "chain");
        return IntStream.range(0, chain.count())
                .mapToObj(k -> symbol + " 0 0 " + k * chain.distance())
                .collect(Collectors.joining("\n"));
    }

    /** The symbols in what the other methods return. */
    static String elements(String atoms) {
        return atoms.replaceAll(" .*", "");
    }

    /** The same as a formula, in Hill's order: C and then H if there is carbon, and the rest by the alphabet. */
    static String formula(String atoms) {
        Map<String, Long> counts = elements(atoms)
                .lines()
                .collect(Collectors.groupingBy(symbol -> symbol, TreeMap::new, Collectors.counting()));
        Stream<String> first = counts.containsKey("C") ? Stream.of("C", "H") : Stream.empty();
        return Stream.concat(first, counts.keySet().stream())
                .distinct()
                .filter(counts::containsKey)
                .map(symbol -> symbol + (counts.getOrDefault(symbol, 1L) > 1 ? counts.get(symbol) : ""))
                .collect(Collectors.joining());
    }

    static String inline(String text) {
        List<String> entries = text.lines()
                .flatMap(line -> Arrays.stream(line.split("#", -1)[0].split(";", -1)))
                .filter(entry -> !fields(entry, "atom").isEmpty())
                .toList();
        if (entries.isEmpty() || entries.size() > Limits.MAX_ORBITALS) {
            throw new InputException("'atom' must list from 1 to " + Limits.MAX_ORBITALS + " atoms");
        }
        boolean zMatrix = fields(entries.get(0), "atom").size() == 1;
        List<String> atoms = new ArrayList<>();
        for (String entry : entries) {
            String place = "atom " + (atoms.size() + 1);
            List<String> fields = fields(entry, place);
            int numbers = zMatrix ? 2 * Math.min(3, atoms.size()) : 3;
            if (fields.size() != numbers + 1) {
                throw new InputException(place + ": expected a symbol and " + numbers + " numbers, but found "
                        + quoted(entry) + "; separate atoms with ';'");
            }
            for (int k = 1; zMatrix && k < numbers; k += 2) {
                if (!fields.get(k).matches("[1-9]\\d{0,3}") || Integer.parseInt(fields.get(k)) > atoms.size()) {
                    throw new InputException(place + ": a Z-matrix refers to earlier atoms by number, counted from 1");
                }
            }
            atoms.add(atom(fields, place));
        }
        return String.join("\n", atoms);
    }

    /** The announced number of atoms or -1, the title, and the index of the line after them. */
    private record Header(int count, XyzTitle title, int end) {
        static Header of(List<String> lines, String name) {
            int first = 0;
            while (first < lines.size() && fields(lines.get(first), name).isEmpty()) {
                first++;
            }
            List<String> head = first < lines.size() ? fields(lines.get(first), name) : List.of();
            if (head.size() != 1 || !head.get(0).matches("\\d{1,9}")) {
                return new Header(-1, new XyzTitle(String.join(" ", lines.subList(0, first)), name), first);
            }
            String title = first + 1 < lines.size() ? lines.get(first + 1) : "";
            return new Header(
                    Integer.parseInt(head.get(0)), new XyzTitle(title, name + ", line " + (first + 2)), first + 2);
        }
    }

    /** A count, a title and the atoms; or the atoms alone. */
    static String xyz(String text, String name) {
        List<String> lines = text.lines().toList();
        Header header = Header.of(lines, name);
        header.title().requireMolecule();
        Optional<XyzTitle.Columns> named = header.title().columns();
        Map<String, List<String>> rows = new LinkedHashMap<>();
        for (int k = header.end(); k < lines.size(); k++) {
            String place = name + ", line " + (k + 1);
            // A named column of text may hold blanks, commas and # between quotes.
            List<String> fields = fields(named.isPresent() ? withoutQuotes(lines.get(k)) : lines.get(k), place);
            if (fields.isEmpty()) {
                continue;
            }
            if (CELL_VECTOR.matcher(fields.get(0)).matches()) {
                throw XyzTitle.periodic(place);
            }
            if (rows.size() == header.count() || rows.size() == Limits.MAX_ORBITALS) {
                throw new InputException(place + ": the file goes on after " + rows.size()
                        + " atoms; it must hold one geometry, with the right count on its first line");
            }
            if (named.isPresent() ? fields.size() != named.get().count() : fields.size() < 4) {
                throw new InputException(place + ": expected "
                        + named.map(columns -> "the " + columns.count() + " columns that Properties names")
                                .orElse("a symbol and three coordinates")
                        + ", but found " + quoted(lines.get(k)));
            }
            rows.put(place, fields);
        }
        if (rows.size() < Math.max(1, header.count())) {
            throw new InputException(name + ": there are " + rows.size() + " atoms"
                    + (header.count() > 0 ? ", not the " + header.count() + " announced" : "")
                    + "; the file is cut short, or lacks the title on its second line");
        }
        int symbol = named.map(XyzTitle.Columns::symbol).orElse(0);
        int x = named.map(XyzTitle.Columns::x)
                .orElseGet(() -> XyzColumns.firstCoordinate(List.copyOf(rows.values()), name));
        List<String> atoms = new ArrayList<>();
        rows.forEach((place, row) ->
                atoms.add(atom(List.of(row.get(symbol), row.get(x), row.get(x + 1), row.get(x + 2)), place)));
        return String.join("\n", atoms);
    }

    static boolean isNumber(String field) {
        return NUMBER.matcher(field).matches();
    }

    private static String withoutQuotes(String line) {
        return QUOTED.matcher(line).replaceAll(match -> match.group(1).matches("[\\w.+-]++") ? "$1" : "?");
    }

    private static List<String> fields(String line, String place) {
        String text = line.split("#", -1)[0].replace('\u2212', '-').replace('\u001a', ' ');
        List<String> words =
                BLANKS.splitAsStream(text).filter(word -> !word.isEmpty()).toList();
        if (words.size() >= 4 && words.stream().anyMatch(DECIMAL_COMMA.asMatchPredicate())) {
            throw new InputException(place + ": " + quoted(line) + " has a decimal comma; write a point");
        }
        return SEPARATORS.splitAsStream(text).filter(field -> !field.isEmpty()).toList();
    }

    private static String atom(List<String> fields, String place) {
        StringBuilder atom = new StringBuilder(symbol(fields.get(0), place));
        for (String field : fields.subList(1, fields.size())) {
            String number = field.replaceAll("[dD]", "e");
            if (!isNumber(field) || !Double.isFinite(Double.parseDouble(number))) {
                throw new InputException(
                        place + ": " + quoted(field) + " is not a finite number; expressions are not evaluated");
            }
            atom.append(' ').append(number);
        }
        return atom.toString();
    }

    private static String symbol(String text, String place) {
        if (!SYMBOL.matcher(text).matches()) {
            throw new InputException(place + ": " + quoted(text) + " is not an element's symbol or number");
        }
        return text;
    }

    private static String quoted(String text) {
        String plain = text.strip().replaceAll("\\p{C}", " ");
        return "'" + (plain.length() > SHOWN ? plain.substring(0, SHOWN) + "..." : plain) + "'";
    }
}
