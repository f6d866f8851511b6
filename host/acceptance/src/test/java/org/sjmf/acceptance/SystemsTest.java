package org.sjmf.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The steps that build systems, against energies from PySCF and from closed forms. */
class SystemsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "h8_1.4, -4.10342586, -4.10342586, -4.18777684",
        "h8_1.8, -4.22147937, -4.22393129, -4.34507940",
        "h8_2.4, -3.96256453, -4.04730433, -4.18182332",
        "h10, -5.27014284, -5.27744870, -5.42438538"
    })
    void hydrogenChains(String name, double rhf, double uhf, double exact) {
        JsonNode results = Harness.run(
                folder, "steps: [" + load(name) + ", localize, mean_field: {type: rhf}, mean_field: {type: uhf}, fci]");
        assertEquals(rhf, Harness.number(results, "mean_field", "energy"), 1e-8);
        assertEquals(uhf, Harness.number(results, "mean_field_2", "energy"), 1e-8);
        assertEquals(exact, Harness.number(results, "fci", "energy"), 1e-8);
    }

    @ParameterizedTest
    @CsvSource({"sp_hybrid, rhf, -108.75708614", "edmiston_ruedenberg, uhf, -108.80891480", "lowdin, ghf, -108.80891480"
    })
    void nitrogen(String method, String type, double energy) {
        JsonNode results = Harness.run(
                folder,
                "steps: [" + load("n2") + ", localize: {method: " + method + "}, mean_field: {type: " + type + "}]");
        assertEquals(energy, Harness.number(results, "mean_field", "energy"), 1e-8);
    }

    @Test
    void theHubbardDimerAndAFreeDegenerateShell() {
        JsonNode results = Harness.run(
                folder,
                "steps: [hubbard: {size: 2, u: 4}, fci, mean_field, hubbard: {size: 8, u: 0}, fci, mean_field]");
        assertEquals(2 - Math.sqrt(8), Harness.number(results, "fci", "energy"), 1e-10);
        assertEquals(-0.5, Harness.number(results, "mean_field", "energy"), 1e-10);
        assertEquals(-4 - 4 * Math.sqrt(2), Harness.number(results, "fci_2", "energy"), 1e-10);
        assertEquals(-4 - 4 * Math.sqrt(2), Harness.number(results, "mean_field_2", "energy"), 1e-10);
    }

    /** The energies are those of a dense diagonalisation with the rungs' hopping t and 2t. */
    @Test
    void aPeriodicSideOfTwoSitesIsExplained() {
        String ladder = "hubbard: {lattice: square, size: [3, 2], u: 4";
        JsonNode results =
                Harness.run(folder, "steps: [" + ladder + "}, fci, " + ladder + ", wrap_short_sides: true}, fci]");
        assertEquals(-3.789823, Harness.number(results, "fci", "energy"), 1e-6);
        assertTrue(results.at("/steps/hubbard/warnings/0").asText().contains("wrap_short_sides"));
        assertEquals(-7.619260, Harness.number(results, "fci_2", "energy"), 1e-6);
        assertFalse(results.at("/steps/hubbard_2").has("warnings"));
    }

    /** The closed shell is the lowest determinant, but the triplet, which shares no symmetry with it, is lower still. */
    @Test
    void fciFindsALowerStateOfAnotherSymmetry() throws IOException {
        Files.writeString(folder.resolve("FCIDUMP"), """
                &FCI NORB=2, NELEC=2, ORBSYM=1,2, ISYM=1 /
                1.0 1 1 1 1
                3.0 2 2 2 2
                0.8 1 1 2 2
                0.2 1 2 1 2
                0.3 2 2 0 0
                0.0 0 0 0 0
                """);
        JsonNode results = Harness.run(folder, "steps: [import: {file: FCIDUMP}, fci]");
        assertEquals(0.3 + 0.8 - 0.2, Harness.number(results, "fci", "energy"), 1e-10);
    }

    @Test
    void localizingKeepsTheMeanField() {
        String end = "wavefunction: {type: uhf, complex: false, jastrow: none}, measure: {sampler: exact}]";
        JsonNode results = Harness.run(
                folder,
                "steps: [" + load("h8_2.4") + ", mean_field: {type: uhf}, localize: {method: edmiston_ruedenberg}, "
                        + end);
        // The wavefunction step adds a little noise.
        assertEquals(-4.04730433, Harness.number(results, "measure", "energy"), 0.02);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "hubbard: {size: 40, u: 4}, fci | determinants",
                "hubbard: {lattice: square, size: 100, u: 4} | limits",
                "hubbard: {size: 4, u: 4, electrons: [5, 1]} | do not fit",
                "hubbard: {size: 4, u: 4, electrons: 4} | [up, down]",
                "hubbard: {size: 4, u: 4}, localize: {method: lowdin} | edmiston_ruedenberg",
                "import: {file: absent} | no such file",
                "pyscf: {basis: sto-3g} | exactly one"
            })
    void faultsAreFoundBeforeAnythingRuns(String steps, String cause) {
        Harness.Outcome outcome = Harness.sjmf(
                "validate", Harness.write(folder, "steps: [" + steps + "]").toString());
        assertEquals(2, outcome.status());
        assertTrue(outcome.err().contains(cause), outcome.err());
    }

    @Test
    void aFileTooLargeForASmallHeapIsRefused() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("FCIDUMP"), "&FCI NORB=2000, NELEC=2 /\n0 0 0 0 0\n");
        ProcessBuilder command = new ProcessBuilder(
                        Harness.LAUNCHER.toString(),
                        "validate",
                        Harness.write(folder, "steps: [import: {file: FCIDUMP}]")
                                .toString())
                .redirectErrorStream(true);
        command.environment().put("SJMF_JAVA_OPTS", "-Xmx48m");
        Process process = command.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(2, process.waitFor(), output);
        assertTrue(output.contains("MB of memory"), output);
        assertFalse(output.contains("OutOfMemoryError"), output);
    }

    private static String load(String name) {
        return "import: {file: '" + Harness.ROOT.resolve("integrals/" + name + ".npz") + "'}";
    }
}
