package org.sjmf.plugins.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sjmf.platform.files.Numbers;

/**
 * What the steps on one Hamiltonian have found.
 *
 * @param steps by id, from the one that made the Hamiltonian on
 */
record Finding(List<Map.Entry<String, JsonNode>> steps) {
    private static final String BEST = "best_energy";

    /** One for each Hamiltonian of a run. */
    static List<Finding> of(JsonNode steps) {
        List<Finding> findings = new ArrayList<>();
        for (var step : steps.properties()) {
            if (findings.isEmpty() || step.getValue().has("electrons")) {
                findings.add(new Finding(new ArrayList<>()));
            }
            findings.get(findings.size() - 1).steps.add(step);
        }
        return findings;
    }

    String system() {
        JsonNode first = steps.get(0).getValue();
        String size = first.has("electrons")
                ? "; " + first.path("orbitals").asText() + " orbitals, "
                        + first.at("/electrons/0").asText() + " + "
                        + first.at("/electrons/1").asText() + " electrons"
                : "";
        return first.path("system")
                        .asText("The system of the step " + steps.get(0).getKey())
                + size;
    }

    /**
     * The step with the lowest energy, counted three error bars up, so that a noisy one does not win by luck. An exact
     * diagonalisation is the yardstick, and counts only if it stands alone.
     */
    Optional<Map.Entry<String, JsonNode>> best() {
        return steps.stream()
                .filter(step -> step.getValue().path("energy").isNumber())
                .min(Comparator.comparing((Map.Entry<String, JsonNode> step) -> rank(step.getValue()))
                        .thenComparingDouble(step -> upper(step.getValue())));
    }

    private static int rank(JsonNode step) {
        return step.has("energy_error") ? 0 : isExact(step) ? 1 : 2;
    }

    static double upper(JsonNode step) {
        return step.path(key(step)).asDouble()
                + 3 * step.path(key(step) + "_error").asDouble();
    }

    String energy(JsonNode step) {
        return withUnit(
                step.path(key(step)).asDouble(), step.path(key(step) + "_error").asDouble());
    }

    /** Where an energy comes from, and what there is to compare it with. */
    List<String> remarks(Map.Entry<String, JsonNode> best) {
        JsonNode step = best.getValue();
        List<String> remarks = new ArrayList<>();
        String state = latest(best, "label")
                .filter(found -> step.has("energy_error"))
                .map(found -> ", for the state " + found.get("label").asText())
                .orElse("");
        String method = step.path("best_method").asText("vmc");
        remarks.add("From the step " + best.getKey() + (method.equals("vmc") ? "" : ", by " + method) + state + ".");
        if (step.path("extrapolated_energy").isNumber()) {
            remarks.add("Extrapolated to zero variance: "
                    + withUnit(
                            step.get("extrapolated_energy").asDouble(),
                            step.path("extrapolation_error").asDouble())
                    + ".");
        }
        Optional<JsonNode> exact = results().filter(Finding::isExact).findFirst();
        if (exact.isPresent() && !isExact(step)) {
            double energy = exact.get().path("energy").asDouble();
            remarks.add("The exact energy is " + withUnit(energy, 0) + "; the difference is "
                    + withUnit(
                            step.path(key(step)).asDouble() - energy,
                            step.path(key(step) + "_error").asDouble())
                    + ".");
        } else if (step.has("energy_error")) {
            remarks.add((step.path(key(step) + "_error").asDouble() > 0
                            ? "The error bar is one standard error of the sampling."
                            : "It is an exact sum, with no sampling error.")
                    + " The wavefunction's own error comes on top.");
        }
        return remarks;
    }

    long warnings() {
        return results().mapToLong(step -> step.path("warnings").size()).sum();
    }

    /** Why the best energy is not final, with what to do, if it is not. */
    Optional<String> shortfall() {
        Map.Entry<String, JsonNode> best = best().orElse(null);
        if (best == null || isExact(best.getValue())) {
            return Optional.empty();
        }
        if (Tables.isUnconverged(best.getValue())
                || optimisation(best).filter(Tables::isUnconverged).isPresent()) {
            return Optional.of("Not converged. Raise iterations or max_seconds, and run again with --resume.");
        }
        if (!best.getValue().has("energy_error")) {
            return Optional.of("This energy has no correlated wavefunction behind it. Add a refine step.");
        }
        return Optional.empty();
    }

    /** What can be said for an energy with no shortfall and no warning. */
    String assurance() {
        JsonNode step = best().map(Map.Entry::getValue).orElse(MissingNode.getInstance());
        Optional<JsonNode> made = best().flatMap(this::optimisation);
        if (isExact(step) || made.filter(found -> found.has("converged")).isPresent()) {
            return "Converged, with no warning.";
        }
        return made.filter(found -> found.has("stages")).isPresent()
                ? "No warning. More time may lower the energy: raise max_seconds, and run again with --resume."
                : made.isPresent() ? "No warning, but the state was not optimised in this run." : "No warning.";
    }

    /** The step that last made or improved the state of this one. */
    private Optional<JsonNode> optimisation(Map.Entry<String, JsonNode> step) {
        return latest(step, "label", "iterations");
    }

    private Optional<JsonNode> latest(Map.Entry<String, JsonNode> upTo, String... keys) {
        return results()
                .limit(steps.indexOf(upTo) + 1L)
                .filter(step -> Stream.of(keys).anyMatch(step::has))
                .reduce((earlier, later) -> later);
    }

    private Stream<JsonNode> results() {
        return steps.stream().map(Map.Entry::getValue);
    }

    /** Runs of the first release recorded none. */
    String unit() {
        return steps.get(0).getValue().path("unit").asText("(the Hamiltonian's unit)");
    }

    private String withUnit(double value, double error) {
        return Numbers.estimate(value, error).replace("+-", "±") + " " + unit();
    }

    private static String key(JsonNode step) {
        return step.path(BEST).isNumber() ? BEST : "energy";
    }

    private static boolean isExact(JsonNode step) {
        return step.path("type").asText().equals("fci")
                && step.path("converged").asBoolean();
    }
}
