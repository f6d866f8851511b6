package org.sjmf.runner.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;
import org.sjmf.platform.files.Numbers;
import org.sjmf.runner.console.TextTable;
import org.sjmf.runner.plugin.Release;
import org.sjmf.runner.store.RunState;
import org.sjmf.runner.store.Status;
import org.sjmf.runner.workflow.Workflow;
import org.sjmf.runner.yaml.Scalars;

/** A run's results as JSON, as CSV and as a table. */
final class Summary {
    private static final String ENERGY = "energy";
    private static final String ERROR = "energy_error";

    private Summary() {}

    /** How every {@code results.json} begins. */
    static Map<String, Object> heading(Session session, Status status, long seed) {
        Map<String, String> plugins = new TreeMap<>();
        session.catalog().all().forEach(extension -> plugins.put(extension.plugin(), extension.version()));
        Map<String, Object> versions = new LinkedHashMap<>();
        versions.put("sjmf", Release.VERSION);
        versions.put("java", Runtime.version().toString());
        versions.put("plugins", plugins);
        Map<String, Object> results = new LinkedHashMap<>();
        results.put("format", RunState.FORMAT);
        results.put("status", status.toString());
        results.put("seed", seed);
        results.put("name", session.workflow().name());
        results.put("ranks", session.job().team().ranks());
        results.put("threads", session.job().team().threads());
        results.put("versions", versions);
        return results;
    }

    /** The scanned values, as numbers where they are. */
    static Map<String, Object> variables(Workflow.Point point) {
        Map<String, Object> values = new LinkedHashMap<>();
        point.variables()
                .forEach((name, text) -> values.put(name, Scalars.isNumber(text) ? Scalars.decimal(text) : text));
        return values;
    }

    /** A point's entry in the {@code results.json} of its scan. */
    static Map<String, Object> point(PointRun run) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("folder", run.point().folder());
        entry.put("variables", variables(run.point()));
        entry.put("status", run.status().toString());
        run.failure().ifPresent(failure -> entry.put("error", failure.message()));
        entry.put("steps", run.results());
        return entry;
    }

    /** The log line for a step that has ended. */
    static String done(Map<String, @Nullable Object> results) {
        double energy = number(results, ENERGY);
        return String.format(Locale.ROOT, "done in %.1f s", number(results, "seconds"))
                + (Double.isNaN(energy) ? "" : ", energy " + Numbers.estimate(energy, number(results, ERROR)));
    }

    static String csv(List<PointRun> runs) {
        List<String> ids = runs.stream()
                .flatMap(run -> run.results().entrySet().stream())
                .filter(step -> step.getValue().containsKey(ENERGY))
                .map(Map.Entry::getKey)
                .distinct()
                .toList();
        StringBuilder text = new StringBuilder();
        try (CSVPrinter csv = new CSVPrinter(
                text, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get())) {
            List<Object> header =
                    new ArrayList<>(runs.get(0).point().variables().keySet());
            ids.forEach(id -> header.addAll(List.of(id + "_" + ENERGY, id + "_" + ERROR)));
            header.addAll(List.of("status", "folder"));
            csv.printRecord(header);
            for (PointRun run : runs) {
                List<@Nullable Object> row = new ArrayList<>();
                variables(run.point())
                        .values()
                        .forEach(value -> row.add(value instanceof String word ? inert(word) : value));
                Map<String, Map<String, @Nullable Object>> steps = run.results();
                for (String id : ids) {
                    row.add(steps.getOrDefault(id, Map.of()).get(ENERGY));
                    row.add(steps.getOrDefault(id, Map.of()).get(ERROR));
                }
                row.addAll(List.of(run.status(), run.point().folder()));
                csv.printRecord(row);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** A spreadsheet would run such text as a formula. */
    private static String inert(String text) {
        return text.matches("(?s)\\s*[-=+@].*") ? "'" + text : text;
    }

    /** A row for each step; in a scan, only for those with an energy. */
    static String table(List<PointRun> runs) {
        TextTable table = new TextTable();
        Map<String, String> scanned = runs.get(0).point().variables();
        table.add(row(scanned.keySet(), "step", ENERGY, "error", "seconds", ""));
        for (PointRun run : runs) {
            run.results().forEach((id, results) -> {
                double energy = number(results, ENERGY);
                double error = number(results, ERROR);
                double seconds = number(results, "seconds");
                if (scanned.isEmpty() || !Double.isNaN(energy)) {
                    table.add(row(
                            run.point().variables().values(),
                            id,
                            Double.isNaN(energy) ? "" : Numbers.rounded(energy, error),
                            error > 0 ? Numbers.rounded(error, error) : "",
                            Double.isNaN(seconds) ? "" : String.format(Locale.ROOT, "%.1f", seconds),
                            note(results)));
                }
            });
            if (run.status() != Status.COMPLETE) {
                table.add(row(
                        run.point().variables().values(),
                        "",
                        "",
                        "",
                        "",
                        run.status().toString()));
            }
        }
        return table.toString();
    }

    private static String note(Map<String, @Nullable Object> results) {
        List<String> notes = new ArrayList<>();
        if (results.get("label") instanceof String label) {
            notes.add(label);
        }
        if (Boolean.FALSE.equals(results.get("converged"))) {
            notes.add("not converged");
        }
        if (results.get("warnings") instanceof List<?> warnings) {
            notes.add(warnings.size() + (warnings.size() == 1 ? " warning" : " warnings"));
        }
        return String.join(", ", notes);
    }

    private static List<String> row(Collection<String> first, String... rest) {
        List<String> cells = new ArrayList<>(first);
        cells.addAll(List.of(rest));
        return cells;
    }

    private static double number(Map<String, @Nullable Object> results, String key) {
        return results.get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
    }
}
