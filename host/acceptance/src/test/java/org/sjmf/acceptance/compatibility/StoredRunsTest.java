package org.sjmf.acceptance.compatibility;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sjmf.acceptance.Harness;
import org.sjmf.api.Bundle;
import org.sjmf.platform.files.Npz;

/**
 * Every release's run folders continue, with its plugins, and the same workflows still write all that they wrote.
 * Nothing here depends on the path that an optimisation takes.
 */
class StoredRunsTest {
    @TempDir
    Path folder;

    static List<Named<Path>> finished() throws IOException {
        return Baselines.runs("finished");
    }

    static List<Named<Path>> interrupted() throws IOException {
        return Baselines.runs("interrupted");
    }

    @ParameterizedTest
    @MethodSource("finished")
    void aFinishedRunIsReportedAndTakesFurtherSteps(Path stored) throws IOException {
        Path run = Baselines.copy(stored, folder);
        assertEquals(0, Harness.sjmf("report", run.toString()).status());
        String page = Files.readString(run.resolve("report.html"));
        assertTrue(page.contains("Convergence") && !page.contains("is not drawn"));

        Files.writeString(
                run.resolve("workflow.yaml"), "  - measure: {id: again, sampler: exact}\n", StandardOpenOption.APPEND);
        String log = execute(stored, run, run, "--resume");
        assertFalse(log.contains("warning"), log);
        List<JsonNode> before = points(stored);
        List<JsonNode> after = points(run);
        for (int k = 0; k < before.size(); k++) {
            JsonNode point = after.get(k);
            before.get(k)
                    .get("steps")
                    .properties()
                    .forEach(step ->
                            assertEquals(step.getValue(), point.get("steps").get(step.getKey())));
            assertEquals(energy(before.get(k), "exact"), energy(point, "again"), 1e-9);
        }
    }

    @ParameterizedTest
    @MethodSource("finished")
    void itsWorkflowStillGivesEveryKeyFileColumnAndArray(Path stored) throws IOException {
        Path run = folder.resolve("run");
        execute(stored, stored, run);
        Set<String> lost = offered(stored);
        lost.removeAll(offered(run));
        assertEquals(Set.of(), lost);
        if (usesPlugins(stored)) {
            JsonNode results = Harness.results(run);
            assertTrue(energy(results, "exact") < energy(results, "mean_field") - 0.1);
            assertEquals(energy(results, "exact"), energy(results, "measure"), margin(results, "measure"));
            assertEquals(6, Harness.number(results, "exact", "count"), 1e-9);
        }
    }

    @ParameterizedTest
    @MethodSource("interrupted")
    void anInterruptedStepContinuesToASoundEnergy(Path stored) throws IOException {
        Path run = Baselines.copy(stored, folder);
        String log = execute(stored, run, run, "--resume");
        assertTrue(log.contains("stopped: continuing from its checkpoint"), log);
        JsonNode results = Harness.results(run);
        assertEquals("complete", results.get("status").asText());
        double ground = energy(results, "fci");
        double exact = energy(results, "exact");
        double energy = energy(results, "stopped");
        switch (results.at("/steps/stopped/type").asText()) {
            case "optimize" -> {
                double share = (exact - energy(results, "before")) / (ground - energy(results, "before"));
                assertTrue(share > 0.5 && share < 1, "share of the correlation energy: " + share);
            }
            case "measure" -> assertEquals(exact, energy, margin(results, "stopped"));
            default -> assertTrue(energy > ground - margin(results, "stopped") && energy < exact, "energy: " + energy);
        }
    }

    /** Runs the workflow that is in one folder into another, and returns the messages. */
    private static String execute(Path stored, Path source, Path out, String... flags) {
        List<String> words = new ArrayList<>(
                List.of("run", source.resolve("workflow.yaml").toString(), "--out", out.toString(), "--threads", "2"));
        words.addAll(List.of(flags));
        if (usesPlugins(stored)) {
            words.addAll(List.of("--plugins", stored.resolve("../../plugins").toString()));
        }
        Harness.Outcome outcome = Harness.sjmf(words.toArray(String[]::new));
        assertEquals(0, outcome.status(), outcome.err());
        return outcome.err();
    }

    private static boolean usesPlugins(Path stored) {
        return stored.endsWith("plugins");
    }

    private static List<JsonNode> points(Path run) {
        JsonNode results = Harness.results(run);
        return results.has("points") ? results.get("points").valueStream().toList() : List.of(results);
    }

    private static double energy(JsonNode results, String id) {
        return Harness.number(results, id, "energy");
    }

    private static double margin(JsonNode results, String id) {
        double error = Harness.number(results, id, "energy_error");
        assertTrue(error > 0 && error < 0.1, id + " has the error " + error);
        return 4 * error;
    }

    /** Each public file of a run, with its keys and their types, its columns, or its arrays and their shapes. */
    private static Set<String> offered(Path run) throws IOException {
        Set<String> offered = new TreeSet<>();
        for (Path file : Baselines.files(run)) {
            String name = run.relativize(file).toString();
            if (name.matches("(.*/)?(state\\.json|checkpoint.*|parameters\\.npz)")) {
                continue;
            }
            offered.add(name);
            if (name.endsWith(".json")) {
                addKeys(offered, name + " ", Baselines.json(file));
            } else if (name.endsWith(".csv")) {
                List.of(Files.readAllLines(file).get(0).split(",")).forEach(column -> offered.add(name + " " + column));
            } else if (name.endsWith(".npz")) {
                Bundle arrays = Npz.read(file);
                arrays.names()
                        .forEach(key -> offered.add(name + " " + key
                                + Arrays.toString(arrays.get(key).shape())));
            }
        }
        return offered;
    }

    private static void addKeys(Set<String> offered, String path, JsonNode node) {
        // Warnings come and go, and plugins may be regrouped.
        if (!path.endsWith("/warnings") && !path.endsWith("/versions/plugins")) {
            offered.add(path + " " + node.getNodeType());
            node.properties().forEach(entry -> addKeys(offered, path + "/" + entry.getKey(), entry.getValue()));
            if (node.isArray()) {
                node.forEach(item -> addKeys(offered, path + "[]", item));
            }
        }
    }
}
