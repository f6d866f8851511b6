package org.sjmf.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run folder that release 0.1.0 wrote. Every later release must open it, so it is never made again. */
class StoredFormatsTest {
    private static final Path STORED = Path.of("src/test/resources/run-0.1.0");

    @TempDir
    Path folder;

    private JsonNode stored;
    private String workflow;

    @BeforeEach
    void copy() throws IOException {
        try (Stream<Path> files = Files.walk(STORED)) {
            for (Path file : files.toList()) {
                Files.copy(
                        file,
                        folder.resolve("run").resolve(STORED.relativize(file)).normalize());
            }
        }
        stored = Harness.results(STORED);
        workflow = Files.readString(STORED.resolve("workflow.yaml"));
    }

    @Test
    void itsReportIsWritten() throws IOException {
        assertEquals(0, Harness.sjmf("report", folder.resolve("run").toString()).status());
        String page = Files.readString(folder.resolve("run/report.html"));
        assertTrue(page.contains("Convergence") && page.contains("GFMC trace") && page.contains("Spin correlation"));
        assertFalse(page.contains("is not drawn"));
    }

    @Test
    void stepsCanBeAppended() {
        JsonNode results = Harness.run(folder, workflow + "  - measure: {id: again, sampler: exact}\n", "--resume");
        assertEquals(stored.at("/steps/gfmc"), results.at("/steps/gfmc"));
        assertEquals(Harness.number(stored, "exact", "energy"), Harness.number(results, "again", "energy"), 1e-10);
    }

    @Test
    void theCheckpointsOfItsMeasurementsContinue() {
        String longer =
                workflow.replace("samples: 2000", "samples: 4000").replace("generations: 100", "generations: 200");
        Harness.Outcome outcome = Harness.attempt(folder, longer, "--resume");
        assertEquals(0, outcome.status(), outcome.err());
        assertTrue(
                outcome.err().contains("measure: continuing") && outcome.err().contains("gfmc: continuing"));
        JsonNode results = Harness.results(folder.resolve("run"));
        assertEquals(4000, Harness.number(results, "measure", "samples"));
        assertEquals(200, Harness.number(results, "gfmc", "generations"));
    }

    @Test
    void theCheckpointOfItsOptimisationContinues() {
        Harness.Outcome outcome =
                Harness.attempt(folder, workflow.replace("iterations: 5", "iterations: 8"), "--resume");
        assertEquals(0, outcome.status(), outcome.err());
        assertTrue(outcome.err().contains("optimize: continuing"));
        assertEquals(8, Harness.number(Harness.results(folder.resolve("run")), "optimize", "iterations"));
    }

    @Test
    void itsWavefunctionLoadsWithItsEnergyAndNoWarning() {
        JsonNode results = Harness.run(folder.resolve("other"), """
                steps:
                  - hubbard: {lattice: chain, size: 4, u: 4, boundary: open}
                  - wavefunction: {load: ../run/optimize/wavefunction.npz}
                  - measure: {sampler: exact}
                """);
        assertEquals(Harness.number(stored, "exact", "energy"), Harness.number(results, "measure", "energy"), 1e-10);
        assertTrue(results.findValues("warnings").isEmpty());
    }
}
