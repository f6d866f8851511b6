package org.sjmf.plugins.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.sjmf.platform.files.Numbers;

/** Results as the text of tables. */
final class Tables {
    private static final Set<String> SHOWN_ELSEWHERE =
            Set.of("type", "energy", "energy_error", "seconds", "warnings", "system");
    private static final MathContext DIGITS = new MathContext(6);
    private static final int LONGEST_LIST = 6;

    private Tables() {}

    static List<List<String>> energies(JsonNode steps) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("step", "energy", "seconds", "note")));
        for (var step : steps.properties()) {
            JsonNode results = step.getValue();
            rows.add(List.of(
                    step.getKey(),
                    energy(results),
                    results.has("seconds")
                            ? String.format(
                                    Locale.ROOT, "%.1f", results.get("seconds").asDouble())
                            : "not finished",
                    results.path("label").asText()));
        }
        return rows;
    }

    /** The energy with its error, and beside it any word that the step did not converge. */
    static String energy(JsonNode step) {
        String energy = step.path("energy").isNumber()
                ? Numbers.estimate(
                                step.get("energy").asDouble(),
                                step.path("energy_error").asDouble())
                        .replace("+-", "±")
                : "";
        return isUnconverged(step) ? (energy + " (not converged)").strip() : energy;
    }

    static boolean isUnconverged(JsonNode step) {
        return !step.path("converged").asBoolean(true);
    }

    /** A step's other results, apart from long lists. */
    static Map<String, String> details(JsonNode step) {
        Map<String, String> details = new LinkedHashMap<>();
        for (var result : step.properties()) {
            if (!SHOWN_ELSEWHERE.contains(result.getKey()) && result.getValue().size() <= LONGEST_LIST) {
                details.put(result.getKey(), text(result.getValue()));
            }
        }
        return details;
    }

    static Map<String, String> provenance(JsonNode run) {
        Map<String, String> facts = new LinkedHashMap<>();
        List.of("seed", "ranks", "threads")
                .forEach(key -> facts.put(key, run.path(key).asText()));
        facts.put("SJMF", run.at("/versions/sjmf").asText());
        facts.put("Java", run.at("/versions/java").asText());
        run.at("/versions/plugins")
                .propertyStream()
                .collect(Collectors.groupingBy(
                        plugin -> "plugins of version " + plugin.getValue().asText(),
                        Collectors.mapping(Map.Entry::getKey, Collectors.joining(", "))))
                .forEach(facts::put);
        return facts;
    }

    private static String text(JsonNode value) {
        if (value.isFloatingPointNumber()) {
            BigDecimal rounded = value.decimalValue().round(DIGITS).stripTrailingZeros();
            return rounded.scale() < 0 ? rounded.toPlainString() : rounded.toString();
        }
        if (value.isArray()) {
            return value.valueStream().map(Tables::text).collect(Collectors.joining(", ", "[", "]"));
        }
        return value.isTextual() ? value.asText() : value.toString();
    }
}
