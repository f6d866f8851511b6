package org.sjmf.plugins.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The top of the report: the system, its best energy, and whether to trust that.
 *
 * @param sound whether nothing speaks against the energy
 */
record Headline(String system, String caption, String energy, boolean sound, String verdict, List<String> remarks) {
    /** One for each Hamiltonian of a single run, or one for a whole scan. */
    static List<Headline> of(JsonNode run) {
        if (run.has("points")) {
            return ofScan(run).stream().toList();
        }
        return Finding.of(run.path("steps")).stream()
                .map(finding -> of(finding, "Best energy", doubt(run, finding.warnings(), finding.shortfall())))
                .toList();
    }

    private static Headline of(Finding finding, String caption, Optional<String> doubt) {
        var best = finding.best();
        return new Headline(
                finding.system(),
                caption,
                best.map(step -> finding.energy(step.getValue())).orElse("none"),
                doubt.isEmpty(),
                doubt.orElseGet(finding::assurance),
                best.map(finding::remarks).orElse(List.of()));
    }

    /** The energy is that of the lowest point, and the verdict is on all of them. */
    private static Optional<Headline> ofScan(JsonNode run) {
        Map<String, Finding> points = new LinkedHashMap<>();
        long warnings = 0;
        for (JsonNode point : run.get("points")) {
            for (Finding finding : Finding.of(point.path("steps"))) {
                points.put(point.path("folder").asText(), finding);
                warnings += finding.warnings();
            }
        }
        Optional<String> shortfall = points.entrySet().stream()
                .flatMap(point ->
                        point.getValue().shortfall().map(text -> "At " + point.getKey() + ": " + text).stream())
                .findFirst();
        Optional<String> doubt = doubt(run, warnings, shortfall);
        return points.entrySet().stream()
                .min(Comparator.comparingDouble(point -> point.getValue()
                        .best()
                        .map(step -> Finding.upper(step.getValue()))
                        .orElse(Double.POSITIVE_INFINITY)))
                .map(lowest -> of(
                        lowest.getValue(),
                        "Lowest energy of " + run.get("points").size() + " points, at " + lowest.getKey(),
                        doubt));
    }

    private static Optional<String> doubt(JsonNode run, long warnings, Optional<String> shortfall) {
        String status = run.path("status").asText();
        if (!status.equals("complete")) {
            return Optional.of(
                    status.equals("failed")
                            ? "The run failed. Mend the error below, and run again with --resume."
                            : "The run is not finished. If it has stopped, run it again with --resume.");
        }
        String read = warnings == 0
                ? ""
                : " Read the " + (warnings == 1 ? "warning" : warnings + " warnings") + " below before you use this.";
        return Optional.of((shortfall.orElse("") + read).strip()).filter(text -> !text.isEmpty());
    }
}
