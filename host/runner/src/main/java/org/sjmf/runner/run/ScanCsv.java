package org.sjmf.runner.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;
import org.sjmf.platform.files.Headers;

/** The text of {@code scan.csv}. */
final class ScanCsv {
    /** One result of one step. */
    private record Column(String id, String key) {}

    private ScanCsv() {}

    static String of(List<PointRun> runs) {
        Set<Column> columns = columns(runs);
        List<String> names = new ArrayList<>();
        columns.forEach(column -> names.add(column.id() + "_" + column.key()));
        names.addAll(List.of("status", "folder"));
        StringBuilder text = new StringBuilder();
        try (CSVPrinter csv = new CSVPrinter(
                text, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get())) {
            csv.printRecord(Headers.of(runs.get(0).point().variables().keySet(), names));
            for (PointRun run : runs) {
                List<@Nullable Object> row = new ArrayList<>();
                Summary.variables(run.point())
                        .values()
                        .forEach(value -> row.add(value instanceof String word ? inert(word) : value));
                Map<String, Map<String, @Nullable Object>> steps = run.results();
                columns.forEach(column ->
                        row.add(steps.getOrDefault(column.id(), Map.of()).get(column.key())));
                row.addAll(List.of(run.status(), run.point().folder()));
                csv.printRecord(row);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static Set<Column> columns(List<PointRun> runs) {
        Set<Column> columns = new LinkedHashSet<>();
        for (PointRun run : runs) {
            run.results().forEach((id, results) -> {
                if (results.containsKey(Summary.ENERGY)) {
                    columns.addAll(List.of(new Column(id, Summary.ENERGY), new Column(id, Summary.ERROR)));
                }
                if (results.get(Summary.CONVERGED) instanceof Boolean) {
                    columns.add(new Column(id, Summary.CONVERGED));
                }
            });
        }
        return columns;
    }

    /** A spreadsheet would run such text as a formula. */
    private static String inert(String text) {
        return text.matches("(?s)\\s*[-=+@].*") ? "'" + text : text;
    }
}
