package org.sjmf.runner.console;

import java.util.ArrayList;
import java.util.List;

/** Rows of text in aligned columns. Numbers line up on their decimal points. */
public final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();

    /** Adds a row; all have the same length. */
    public void add(List<String> cells) {
        rows.add(new ArrayList<>(cells.stream().map(Log::printable).toList()));
    }

    @Override
    public String toString() {
        List<StringBuilder> lines =
                rows.stream().map(row -> new StringBuilder()).toList();
        for (int c = 0; !rows.isEmpty() && c < rows.get(0).size(); c++) {
            int column = c;
            int point =
                    rows.stream().mapToInt(row -> point(row.get(column))).max().orElse(0);
            int start = lines.stream().mapToInt(StringBuilder::length).max().orElse(0) + (c == 0 ? 0 : 2);
            for (int r = 0; r < rows.size(); r++) {
                String cell = rows.get(r).get(c);
                int indent = point(cell) > 0 ? point - point(cell) : 0;
                lines.get(r)
                        .append(" ".repeat(start + indent - lines.get(r).length()))
                        .append(cell);
            }
        }
        StringBuilder text = new StringBuilder();
        lines.forEach(line -> text.append(line.toString().stripTrailing()).append('\n'));
        return text.toString();
    }

    private static int point(String cell) {
        return cell.matches("-?\\d+(\\.\\d+)?") ? (cell + ".").indexOf('.') : 0;
    }
}
