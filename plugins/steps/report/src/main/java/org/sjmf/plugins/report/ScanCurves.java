package org.sjmf.plugins.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sjmf.platform.files.Headers;
import org.sjmf.plugins.report.Chart.Point;
import org.sjmf.plugins.report.Chart.Series;

/** The energies of a scan's points, as curves and as a table. */
final class ScanCurves {
    private final List<JsonNode> points;
    private final List<String> variables;
    private final List<String> ids;

    ScanCurves(List<JsonNode> points) {
        this.points = points;
        variables = points.stream()
                .flatMap(point -> point.path("variables").propertyStream())
                .map(Map.Entry::getKey)
                .distinct()
                .toList();
        ids = points.stream()
                .flatMap(point -> point.path("steps").propertyStream())
                .filter(step -> !Tables.energy(step.getValue()).isEmpty())
                .map(Map.Entry::getKey)
                .distinct()
                .toList();
    }

    List<List<String>> table() {
        List<String> columns = new ArrayList<>(ids);
        columns.add(ids.contains("status") ? "status of the point" : "status");
        List<List<String>> rows = new ArrayList<>(List.of(Headers.of(variables, columns)));
        for (JsonNode point : points) {
            List<String> row = new ArrayList<>();
            variables.forEach(variable -> row.add(value(point, variable).asText()));
            ids.forEach(id -> row.add(Tables.energy(point.path("steps").path(id))));
            row.add(point.path("status").asText());
            rows.add(row);
        }
        return rows;
    }

    /** With one variable, a curve for each step. With more, a chart for each step, and a curve for each combination. */
    List<Chart> curves() {
        if (ids.isEmpty() || variables.isEmpty()) {
            return List.of();
        }
        String x = variables.stream()
                .max(Comparator.comparing(this::isNumeric)
                        .thenComparing(variable -> labels(variable).size()))
                .orElseThrow();
        if (variables.size() == 1) {
            return List.of(chart(
                    "Scan",
                    x,
                    ids,
                    ids.stream().map(id -> series(id, id, x, points)).toList()));
        }
        Map<String, List<JsonNode>> groups = points.stream()
                .collect(Collectors.groupingBy(point -> others(point, x), LinkedHashMap::new, Collectors.toList()));
        return ids.stream()
                .map(id -> chart(
                        "Scan: " + id,
                        x,
                        List.of(id),
                        groups.entrySet().stream()
                                .map(group -> series(group.getKey(), id, x, group.getValue()))
                                .toList()))
                .toList();
    }

    private Chart chart(String title, String x, List<String> shown, List<Series> series) {
        String unconverged = shown.stream()
                .filter(id -> points.stream()
                        .anyMatch(point ->
                                Tables.isUnconverged(point.path("steps").path(id))))
                .collect(Collectors.joining(", "));
        return new Chart.Curves(
                title,
                "Energies with one standard error. A click on the legend hides a curve."
                        + (unconverged.isEmpty()
                                ? ""
                                : " At some points not converged, as the table shows: " + unconverged + "."),
                Chart.Style.POINTS,
                new Chart.Axis(x, isNumeric(x) ? List.of() : labels(x)),
                "energy",
                series,
                List.of());
    }

    private Series series(String name, String id, String x, List<JsonNode> members) {
        boolean numeric = isNumeric(x);
        List<String> labels = labels(x);
        List<Point> curve = new ArrayList<>();
        for (JsonNode point : members) {
            JsonNode step = point.path("steps").path(id);
            if (step.path("energy").isNumber()) {
                JsonNode value = value(point, x);
                curve.add(new Point(
                        numeric ? value.asDouble() : labels.indexOf(value.asText()),
                        step.get("energy").asDouble(),
                        step.path("energy_error").asDouble()));
            }
        }
        curve.sort(Comparator.comparingDouble(Point::x));
        return new Series(name, curve);
    }

    private String others(JsonNode point, String x) {
        return variables.stream()
                .filter(variable -> !variable.equals(x))
                .map(variable -> variable + "=" + value(point, variable).asText())
                .collect(Collectors.joining(", "));
    }

    private boolean isNumeric(String variable) {
        return points.stream().allMatch(point -> value(point, variable).isNumber());
    }

    private List<String> labels(String variable) {
        return points.stream()
                .map(point -> value(point, variable).asText())
                .distinct()
                .toList();
    }

    private static JsonNode value(JsonNode point, String variable) {
        return point.path("variables").path(variable);
    }
}
