package org.sjmf.plugins.integrals;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.sjmf.api.InputException;

/** Finds the coordinates in an .xyz file that has further columns and does not name them. */
final class XyzColumns {
    private static final List<String> ELEMENTS = List.of(("h he li be b c n o f ne na mg al si p s cl ar k ca sc ti v"
                    + " cr mn fe co ni cu zn ga ge as se br kr rb sr y zr nb mo tc ru rh pd ag cd in sn sb te i xe cs"
                    + " ba la ce pr nd pm sm eu gd tb dy ho er tm yb lu hf ta w re os ir pt au hg tl pb bi po at rn fr"
                    + " ra ac th pa u np pu am cm bk cf es fm md no lr rf db sg bh hs mt ds rg cn nh fl mc lv ts og")
            .split(" ", -1));

    private XyzColumns() {}

    /**
     * The column of x: 1, with charges or forces after the coordinates, or 2 after GAMESS's nuclear charge. A file whose
     * first number may be something else again is refused.
     */
    static int firstCoordinate(List<List<String>> rows, String name) {
        if (!rows.stream().allMatch(XyzColumns::hasFourNumbers)) {
            return 1;
        }
        Predicate<Predicate<List<String>>> all = test -> rows.stream().allMatch(test);
        // A dummy centre has no charge to compare.
        boolean charges = all.test(row -> charge(row) == 0 || number(row, 1) == charge(row))
                && !all.test(row -> charge(row) == 0);
        if (charges && !inOnePlane(rows)) {
            return 2;
        }
        boolean serial = rows.size() > 1
                && all.test(XyzColumns::startsWithInteger)
                && IntStream.range(0, rows.size()).allMatch(k -> number(rows.get(k), 1) == number(rows.get(0), 1) + k)
                && Math.abs(number(rows.get(0), 1) - 0.5) < 1;
        boolean flags = all.test(
                row -> startsWithInteger(row) && row.subList(2, 5).stream().allMatch(field -> field.contains(".")));
        boolean masses = rows.size() > 1 && all.test(XyzColumns::startsWithMass);
        if (charges || serial || flags || masses) {
            throw new InputException(name + ": the first of the numbers on each line may be x, or else "
                    + (charges ? "the nuclear charge" : masses ? "the mass" : "an index or a flag")
                    + "; name the columns in the title, as in Properties=species:S:1:other:R:1:pos:R:3");
        }
        return 1;
    }

    /** Whether atoms of one element could as well lie at x = Z, and would then make another molecule. */
    private static boolean inOnePlane(List<List<String>> rows) {
        return distinct(rows, 1) == 1 && distinct(rows, 2, 3) == rows.size() && distinct(rows, 4) > 1;
    }

    private static long distinct(List<List<String>> rows, int... columns) {
        return rows.stream()
                .map(row -> IntStream.of(columns)
                        .mapToObj(k -> number(row, k) + 0.0)
                        .toList())
                .distinct()
                .count();
    }

    private static boolean hasFourNumbers(List<String> row) {
        return row.size() > 4 && row.subList(1, 5).stream().allMatch(Geometry::isNumber);
    }

    private static boolean startsWithInteger(List<String> row) {
        return row.get(1).matches("[+-]?\\d++");
    }

    private static boolean startsWithMass(List<String> row) {
        double ratio = number(row, 1) / charge(row);
        return charge(row) == 1 ? ratio >= 1 && ratio < 1.01 : ratio > 1.95 && ratio < 2.65;
    }

    private static double number(List<String> row, int column) {
        return Double.parseDouble(row.get(column).replaceAll("[dD]", "e"));
    }

    /** 0 for what is not an element. */
    private static int charge(List<String> row) {
        String symbol = row.get(0).toLowerCase(Locale.ROOT);
        return symbol.matches("\\d{1,3}")
                ? Integer.parseInt(symbol)
                : ELEMENTS.indexOf(symbol.replaceAll("[@:\\d]", "")) + 1;
    }
}
