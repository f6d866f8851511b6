package org.sjmf.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sjmf.acceptance.Harness.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.linalg.Vectors;
import org.sjmf.platform.files.Npz;

/** What {@code optimize} promises of any start. */
class OptimizeSafetyTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{lattice: square, size: [3, 2], u: -4} | ghf | iterations: 1",
                "{size: 6, u: 100} | uhf | sampler: {type: metropolis, samples: 200}, iterations: 20",
                "{size: 9, u: 100} | uhf | sampler: {type: metropolis, samples: 200}, iterations: 2"
            })
    void neverHandsBackAHigherState(String lattice, String type, String options) {
        JsonNode results = Harness.run(
                folder,
                "steps: [hubbard: %s, mean_field, wavefunction: {type: %s}, measure: {id: before}, optimize: {%s}, measure]"
                        .formatted(lattice, type, options));
        assertTrue(number(results, "measure", "energy") <= number(results, "before", "energy") + 1e-12);
        assertFalse(results.at("/steps/optimize/converged").asBoolean());
    }

    /** The ground state of this ring is at -2.102748, and the Neel determinant at 0 with no gradient. */
    @Test
    void leavesASingleDeterminant() throws IOException {
        double[] neel = {1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1};
        Files.write(folder.resolve("neel.npz"), Npz.encode(Bundle.EMPTY.with("orbitals", NdArray.real(neel, 4, 4))));
        JsonNode results = Harness.run(
                folder,
                "steps: [hubbard: {size: 4, u: 4}, wavefunction: {type: uhf, load: neel.npz, jastrow: full}, optimize]");
        assertEquals(-2.102748, number(results, "optimize", "energy"), 0.3);
    }

    @Test
    void aRealStateLoadedAsComplexDoesNotStayReal() {
        String ring = "steps: [hubbard: {size: 6, u: 4}, ";
        Harness.run(folder, ring + "mean_field, wavefunction: {complex: false, jastrow: none}, optimize]");
        Harness.run(
                folder.resolve("wider"),
                ring
                        + "wavefunction: {load: ../run/optimize/wavefunction.npz, complex: true}, optimize: {iterations: 60}]");
        assertTrue(Vectors.maxAbs(Npz.read(folder.resolve("wider/run/optimize/wavefunction.npz"))
                        .get("orbitals")
                        .imaginary())
                > 1e-2);
    }

    @Test
    void aDamagedFileIsMadeAgainAndALaterFormatIsRefused() throws IOException {
        String workflow = "steps: [hubbard: {size: 4, u: 4}, mean_field, wavefunction, optimize: {iterations: %d}%s]";
        double energy = number(Harness.run(folder, workflow.formatted(5, "")), "optimize", "energy");
        Path parameters = folder.resolve("run/optimize/parameters.npz");
        Files.write(parameters, Arrays.copyOf(Files.readAllBytes(parameters), 100));
        assertEquals(
                energy,
                number(Harness.run(folder, workflow.formatted(5, ", measure"), "--resume"), "measure", "energy"),
                1e-10);
        Path checkpoint = folder.resolve("run/optimize/checkpoint.npz");
        Files.write(checkpoint, Npz.encode(Npz.read(checkpoint).with("state.format", 99L)));
        Harness.Outcome outcome = Harness.attempt(folder, workflow.formatted(6, ""), "--resume");
        assertEquals(2, outcome.status(), outcome.err());
        assertTrue(outcome.err().contains("later version"), outcome.err());
    }
}
