package org.sjmf.plugins.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.NdArray;
import org.sjmf.platform.files.Npz;
import org.sjmf.platform.files.TextFiles;
import org.sjmf.plugins.report.Chart.Axis;
import org.sjmf.plugins.report.Chart.Curves;
import org.sjmf.plugins.report.Chart.Point;
import org.sjmf.plugins.report.Chart.Series;
import org.sjmf.plugins.report.Chart.Style;

/** The charts of one step. They follow from the files in its folder, so any plugin's step can have them. */
final class StepCharts {
    private static final int MOST_POINTS = 2000;
    private static final int MAX_CSV_BYTES = 1 << 28;
    private static final String ENERGY = "energy";
    private static final List<String> CORRELATIONS = List.of("density_correlation", "spin_correlation");

    private final Path folder;
    private final JsonNode results;
    private final List<Chart> charts = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();

    StepCharts(Path folder, JsonNode results) {
        this.folder = folder;
        this.results = results;
    }

    List<Chart> read() {
        from("trace.csv", file -> trace(rows(file)));
        from("ladder.csv", file -> ladder(rows(file)));
        from("reblocking.csv", file -> reblocking(rows(file)));
        occupations();
        from("observables.npz", file -> charts.addAll(LatticeCharts.of(file)));
        from("observables.npz", this::maps);
        for (String name : CORRELATIONS) {
            from(name + ".csv", file -> byDistance(name, rows(file)));
        }
        return charts;
    }

    /** The files that {@link #read} could not draw. */
    List<String> problems() {
        return problems;
    }

    private void from(String name, Consumer<Path> draw) {
        try {
            if (Files.exists(folder.resolve(name))) {
                draw.accept(folder.resolve(name));
            }
        } catch (InputException | IllegalArgumentException | UncheckedIOException e) {
            problems.add(name + " is not drawn: " + e.getMessage());
        }
    }

    private void trace(List<CSVRecord> rows) {
        if (rows.isEmpty()) {
            return;
        }
        if (rows.get(0).isMapped("time")) {
            charts.add(new Curves(
                    "GFMC trace",
                    "The growth estimate along the projection. The dashed line is the result, which leaves out the equilibration.",
                    Style.TRACE,
                    new Axis("imaginary time"),
                    ENERGY,
                    grouped(rows, "equilibrated").entrySet().stream()
                            .map(part -> series(
                                    part.getKey().equals("0") ? "equilibration" : "measured",
                                    part.getValue(),
                                    "time",
                                    ENERGY,
                                    "energy_error"))
                            .toList(),
                    level(ENERGY)));
        } else {
            charts.add(new Curves(
                    "Convergence",
                    "The energy at each iteration, within one standard error. The dashed line is the result. Early"
                            + " iterations may lie above the frame.",
                    Style.TRACE,
                    new Axis("iteration"),
                    ENERGY,
                    grouped(rows, "start").entrySet().stream()
                            .map(start -> series(
                                    "start " + start.getKey(), start.getValue(), "iteration", ENERGY, "energy_error"))
                            .toList(),
                    level(ENERGY)));
        }
    }

    private void ladder(List<CSVRecord> rows) {
        List<Double> extrapolated = level("extrapolated_energy");
        String line = extrapolated.isEmpty() ? "" : " The dashed line is the energy extrapolated to zero variance.";
        for (String x : List.of("variance", "elapsed")) {
            List<Series> all = new ArrayList<>();
            grouped(rows, "kept")
                    .forEach((kept, part) ->
                            all.add(series(kept.equals("0") ? "not kept" : "kept", part, x, ENERGY, "energy_error")));
            boolean byTime = x.equals("elapsed");
            if (!byTime && !extrapolated.isEmpty()) {
                all.add(new Series(
                        "extrapolated",
                        List.of(new Point(
                                0,
                                extrapolated.get(0),
                                results.path("extrapolation_error").asDouble()))));
            }
            charts.add(new Curves(
                    byTime ? "Energy against time" : "Energy against variance",
                    "Each point is one stage of the ladder." + line,
                    Style.POINTS,
                    new Axis(byTime ? "seconds" : x),
                    ENERGY,
                    all,
                    extrapolated));
        }
    }

    private void reblocking(List<CSVRecord> rows) {
        charts.add(new Curves(
                "Reblocking",
                "The estimate of the error levels off once blocks are longer than the autocorrelation time. The dashed"
                        + " line is the error reported.",
                Style.DOUBLING,
                new Axis("block size"),
                "standard error",
                List.of(series("error", rows, "block_size", "error", "error_of_error")),
                level("energy_error")));
    }

    private void occupations() {
        JsonNode values = results.path("natural_occupations");
        JsonNode errors = results.path("natural_occupations_error");
        if (!values.isEmpty()) {
            List<Point> points = IntStream.range(0, values.size())
                    .mapToObj(k -> new Point(
                            k + 1, values.path(k).asDouble(), errors.path(k).asDouble()))
                    .toList();
            charts.add(new Curves(
                    "Natural occupations",
                    "The eigenvalues of the spin-summed one-body density matrix.",
                    Style.POINTS,
                    new Axis("natural orbital"),
                    "occupation",
                    List.of(new Series("occupation", points)),
                    List.of()));
        }
    }

    private void maps(Path file) {
        Bundle arrays = Npz.read(file, CORRELATIONS::contains);
        for (String name : arrays.names()) {
            int size = (int) Math.sqrt(arrays.get(name).size());
            NdArray matrix = arrays.finite(name, size, size);
            charts.add(new Chart.Matrix(
                    title(name),
                    formula(name) + " between orbitals, numbered from 0. The colours span the values off the diagonal.",
                    size,
                    Arrays.stream(matrix.real())
                            .mapToObj(value -> (float) value)
                            .toList()));
        }
    }

    private void byDistance(String name, List<CSVRecord> rows) {
        charts.add(new Curves(
                title(name) + " by distance",
                formula(name) + ", averaged over the pairs at each distance.",
                Style.POINTS,
                new Axis("distance"),
                "correlation",
                List.of(series("correlation", rows, "distance", "value", "error")),
                List.of()));
    }

    private static String title(String correlation) {
        return correlation.startsWith("spin") ? "Spin correlation" : "Density correlation";
    }

    private static String formula(String correlation) {
        return correlation.startsWith("spin") ? "⟨Sz(i) Sz(j)⟩" : "⟨n(i) n(j)⟩";
    }

    private List<Double> level(String key) {
        return results.path(key).isNumber() ? List.of(results.get(key).asDouble()) : List.of();
    }

    private static Map<String, List<CSVRecord>> grouped(List<CSVRecord> rows, String column) {
        return rows.stream()
                .collect(Collectors.groupingBy(
                        row -> row.isSet(column) ? row.get(column) : "1", LinkedHashMap::new, Collectors.toList()));
    }

    private static Series series(String name, List<CSVRecord> rows, String x, String y, String error) {
        int stride = 1 + (rows.size() - 1) / MOST_POINTS;
        List<Point> points = new ArrayList<>();
        for (int k = 0; k < rows.size(); k += stride) {
            CSVRecord row = rows.get(k);
            double bar = row.isSet(error) ? number(row, error) : 0;
            Point point = new Point(number(row, x), number(row, y), Double.isFinite(bar) ? bar : 0);
            if (Double.isFinite(point.x() + point.y())) {
                points.add(point);
            }
        }
        return new Series(name, points);
    }

    private static double number(CSVRecord row, String column) {
        return row.get(column).isEmpty() ? Double.NaN : Double.parseDouble(row.get(column));
    }

    private static List<CSVRecord> rows(Path file) {
        CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
        try (CSVParser parser = CSVParser.parse(TextFiles.read(file, MAX_CSV_BYTES), format)) {
            return parser.getRecords();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
