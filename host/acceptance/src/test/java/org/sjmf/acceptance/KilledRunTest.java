package org.sjmf.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A real study, killed at a random moment in each of its long steps, ends on the bits of an undisturbed one. */
class KilledRunTest {
    private static final List<String> LONG_STEPS = List.of("optimize", "measure", "gfmc");
    private static final String WORKFLOW = """
            steps:
              - hubbard: {lattice: chain, size: 6, u: 4}
              - mean_field: {type: uhf}
              - wavefunction: {type: uhf, complex: false}
              - optimize: {iterations: 60, sampler: {type: metropolis, samples: 500}}
              - measure: {sampler: {type: ctmc, samples: 200000}, observables: [spin_correlation]}
              - gfmc: {walkers: 32, generations: 2000, observables: [density_correlation]}
            """;

    @Test
    @Timeout(600)
    void endsOnTheSameBits(@TempDir Path folder) throws IOException, InterruptedException {
        Path killed = folder.resolve("killed");
        Path log = folder.resolve("process.log");
        SplittableRandom random = new SplittableRandom(1);
        for (String step : LONG_STEPS) {
            Process process = new ProcessBuilder(
                            Harness.LAUNCHER.toString(),
                            "run",
                            Harness.write(killed, WORKFLOW).toString(),
                            "--out",
                            killed.resolve("run").toString(),
                            "--threads",
                            "2",
                            "--resume",
                            "--checkpoint-seconds",
                            "0")
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            try {
                while (process.isAlive()
                        && !Files.exists(killed.resolve("run").resolve(step).resolve("checkpoint.previous.npz"))) {
                    Thread.sleep(1);
                }
                Thread.sleep(random.nextInt(20));
            } finally {
                assertEquals(128 + 9, process.destroyForcibly().waitFor(), Files.readString(log));
            }
        }
        JsonNode resumed = Harness.run(killed, WORKFLOW, "--resume");
        JsonNode undisturbed = Harness.run(folder.resolve("undisturbed"), WORKFLOW);
        for (String step : LONG_STEPS) {
            assertTrue(
                    Files.readString(killed.resolve("run/run.log")).contains(step + ": continuing from its checkpoint"),
                    step);
            for (String key : List.of("energy", "energy_error")) {
                assertEquals(Harness.number(undisturbed, step, key), Harness.number(resumed, step, key), step);
            }
        }
        for (String arrays : List.of("run/measure/observables.npz", "run/gfmc/observables.npz")) {
            assertEquals(
                    -1,
                    Files.mismatch(
                            killed.resolve(arrays),
                            folder.resolve("undisturbed").resolve(arrays)));
        }
    }
}
