package org.sjmf.acceptance.wavefunction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sjmf.acceptance.Harness;

/** The fixed states under benchmarks/, whose energies come from a separate program. */
class BenchmarkStatesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "h10, metropolis, 100000, -5.42351, 0.00003",
        // A shorter walk seldom visits the rare determinants that hold half of this state's variance.
        "h20, ctmc, 400000, -10.8171, 0.0002",
        "h50, metropolis, 10000, -27.0013, 0.0004",
        "n2, metropolis, 30000, -109.0204, 0.0003",
        "n2, ctmc, 40000, -109.0204, 0.0003",
        "hubbard18, ctmc, 400000, -17.1563, 0.0005",
        "hubbard98, metropolis, 10000, -83.490, 0.006"
    })
    void haveTheirKnownEnergies(String name, String sampler, int samples, double energy, double error) {
        JsonNode results = Harness.run(folder, workflow(name, "{type: " + sampler + ", samples: " + samples + "}"));
        double found = Harness.number(results, "measure", "energy_error");
        assertTrue(found < 20 * error, "an error bar of " + found + " tests too little");
        assertEquals(energy, Harness.number(results, "measure", "energy"), 4 * Math.hypot(error, found));
    }

    @Test
    void summingWeakElementsSeldomKeepsTheMeanAndTheVariance() {
        JsonNode exact = Harness.run(folder, workflow("h10", "exact"));
        JsonNode sampled = Harness.run(folder, workflow("h10", "{type: metropolis, samples: 400000}"));
        assertTrue(Harness.number(sampled, "measure", "weak_threshold") > 0);
        assertEquals(
                Harness.number(exact, "measure", "energy"),
                Harness.number(sampled, "measure", "energy"),
                4 * Harness.number(sampled, "measure", "energy_error"));
        assertEquals(
                1, Harness.number(sampled, "measure", "variance") / Harness.number(exact, "measure", "variance"), 0.1);
    }

    @Test
    void thePlainKernelsGiveTheSameEnergyAndSayWhyTheyRun() throws IOException, InterruptedException {
        String workflow = workflow("h10", "exact");
        double vector = Harness.number(Harness.run(folder, workflow), "measure", "energy");
        Path log = folder.resolve("log");
        ProcessBuilder plain = new ProcessBuilder(
                        Harness.LAUNCHER.toString(),
                        "run",
                        Harness.write(folder, workflow).toString(),
                        "--out",
                        folder.resolve("plain").toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        plain.environment().put("SJMF_JAVA_OPTS", "-Dsjmf.vector=false");
        assertEquals(0, plain.start().waitFor());
        assertTrue(Files.readString(log).contains("-Dsjmf.vector=false is set"), Files.readString(log));
        assertEquals(vector, Harness.number(Harness.results(folder.resolve("plain")), "measure", "energy"), 1e-11);
    }

    private static String workflow(String name, String sampler) {
        Path files = Harness.ROOT.resolve("benchmarks").resolve(name);
        return """
                seed: 1
                steps:
                  - import: {file: '%s'}
                  - wavefunction: {load: '%s'}
                  - measure: {sampler: %s}
                """.formatted(files.resolve("FCIDUMP.gz"), files.resolve("wavefunction.npz"), sampler);
    }
}
