package org.sjmf.acceptance.compatibility;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sjmf.acceptance.Harness;

/** Every release's wavefunctions and exports load, with their exact energies and no warning. */
class StoredStatesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource(Baselines.RELEASES)
    void everyWavefunctionHasItsEnergy(Path release) throws IOException {
        JsonNode states = Baselines.json(release.resolve("states/energies.json"));
        StringBuilder workflow = new StringBuilder("steps:\n");
        for (Map.Entry<String, JsonNode> state : states.properties()) {
            workflow.append("- hubbard: %s\n- wavefunction: {load: %s}\n- measure: {id: %s, sampler: exact}\n"
                    .formatted(state.getValue().get("hubbard"), quoted(release, "states", state), id(state)));
        }
        JsonNode results = Harness.run(folder, workflow.toString());
        assertFalse(states.isEmpty());
        for (Map.Entry<String, JsonNode> state : states.properties()) {
            double stored = state.getValue().get("energy").asDouble();
            assertEquals(stored, Harness.number(results, id(state), "energy"), 1e-9, state.getKey());
        }
        assertEquals(List.of(), results.findValues("warnings"));
    }

    @ParameterizedTest
    @MethodSource(Baselines.RELEASES)
    void everyExportHasPyscfsEnergy(Path release) throws IOException {
        JsonNode exports = Baselines.json(release.resolve("exports/energies.json"));
        assertFalse(exports.isEmpty());
        for (Map.Entry<String, JsonNode> export : exports.properties()) {
            JsonNode results = Harness.run(
                    folder, "steps: [import: {file: %s}, localize, fci]".formatted(quoted(release, "exports", export)));
            assertEquals(export.getValue().asDouble(), Harness.number(results, "fci", "energy"), 1e-8, export.getKey());
            assertEquals(List.of(), results.findValues("warnings"));
        }
    }

    private static String id(Map.Entry<String, JsonNode> file) {
        return file.getKey().replace(".npz", "");
    }

    private static TextNode quoted(Path release, String kind, Map.Entry<String, JsonNode> file) {
        return TextNode.valueOf(release.resolve(kind).resolve(file.getKey()).toString());
    }
}
