package org.sjmf.acceptance.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sjmf.acceptance.Harness.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sjmf.acceptance.Harness;
import org.sjmf.api.Bundle;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.linalg.Matrices;
import org.sjmf.platform.files.Npz;
import org.sjmf.testkit.BruteForce;
import org.sjmf.testkit.RandomSystems;

/** {@code orthogonal_to} and {@code transition}, against dense vectors. */
class ExcitedStatesTest {
    private static final SmallSystem SYSTEM = new SmallSystem("ghf", 3, 2, 1, 1);
    private static final double[] LEVELS = Arrays.stream(
                    Matrices.eigen(SYSTEM.brute.matrix()).values())
            .sorted()
            .toArray();
    private static final String GROUND =
            "wavefunction: {type: pfaffian}\n- optimize: {id: ground, optimizer: linear_method}";

    @TempDir
    Path folder;

    private JsonNode run(String... steps) {
        return Harness.run(folder, SYSTEM.workflow(folder, steps));
    }

    @Test
    void exactSumsClimbTheSpectrum() {
        JsonNode results = run(
                GROUND,
                "optimize: {id: first, orthogonal_to: [ground]}",
                "optimize: {id: second, orthogonal_to: [ground, first]}");
        assertEquals(LEVELS[1], number(results, "first", "energy"), 1e-5);
        assertEquals(LEVELS[2], number(results, "second", "energy"), 1e-5);
        assertEquals(0, results.at("/steps/second/overlaps/first").asDouble(1), 1e-3);
        assertTrue(results.at("/steps/second/orthogonal").asBoolean());
    }

    @ParameterizedTest
    @CsvSource({"sr, metropolis, 120", "linear_method, ctmc, 40", "amsgrad, metropolis, 300"})
    void samplesFindTheFirstExcitedState(String optimizer, String sampler, int iterations) {
        JsonNode results = run(
                GROUND,
                "optimize: {orthogonal_to: [ground], optimizer: %s, sampler: {type: %s, samples: 300}, iterations: %d}"
                        .formatted(optimizer, sampler, iterations),
                "measure");
        double gap = Math.min(LEVELS[1] - LEVELS[0], LEVELS[2] - LEVELS[1]);
        assertEquals(LEVELS[1], number(results, "measure", "energy"), 0.05 * gap);
        assertTrue(results.at("/steps/optimize/overlaps_error/ground").asDouble() > 0);
        assertTrue(results.at("/steps/optimize/orthogonal").asBoolean());
    }

    @Test
    void aResumedRunGoesOnWithTheSameBits() {
        String excited =
                "optimize: {orthogonal_to: [ground], sampler: {type: metropolis, samples: 100}, iterations: %d}";
        double whole = number(run(GROUND, excited.formatted(12)), "optimize", "energy");
        run(GROUND, excited.formatted(5));
        JsonNode resumed = Harness.run(folder, SYSTEM.workflow(folder, GROUND, excited.formatted(12)), "--resume");
        assertEquals(whole, number(resumed, "optimize", "energy"));
    }

    @Test
    void aCollapseIsReportedWithTheEnergyOfHAlone() {
        JsonNode results =
                run(GROUND, "optimize: {orthogonal_to: [ground], penalty: %s}".formatted((LEVELS[1] - LEVELS[0]) / 2));
        assertEquals(LEVELS[0], number(results, "optimize", "energy"), 1e-4);
        assertFalse(results.at("/steps/optimize/orthogonal").asBoolean(true));
        assertTrue(results.at("/steps/optimize/warnings").toString().contains("collapsed"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "optimize: {orthogonal_to: [grund]} | ground",
                "optimize: {orthogonal_to: [import]} | no wavefunction",
                "optimize: {orthogonal_to: [ground, ground]} | twice",
                "optimize: {orthogonal_to: [ground], basis: true} | same orbitals",
                "transition: {from: [wavefunction]} | other orbitals"
            })
    void whatCannotBeComparedIsRefused(String step, String cause) {
        Harness.Outcome outcome = Harness.attempt(
                folder, SYSTEM.workflow(folder, "optimize: {id: ground, basis: true, iterations: 3}", step));
        assertEquals(2, outcome.status());
        assertTrue(outcome.err().contains(cause), outcome.err());
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "{type: metropolis, samples: 10000}", "{type: ctmc, samples: 10000}"})
    void transitionMatricesAreThoseOfTheNormalisedStates(String sampler) {
        Wavefunction other = RandomSystems.determinant(SYSTEM.hamiltonian, 2);
        Npz.write(folder.resolve("ket.npz"), other.arrays());
        run("wavefunction: {type: ghf, load: ket.npz}", "transition: {from: [wavefunction], sampler: " + sampler + "}");
        Bundle found = Npz.read(folder.resolve("run/transition/observables.npz"));
        double[] bra = SYSTEM.psi;
        double[] ket = SYSTEM.brute.vector(other);
        double norms = Matrices.norm(bra) * Matrices.norm(ket);
        assertWithin(BruteForce.dot(bra, ket) / norms, found, "overlaps", 0);
        for (int at = 0; at < 18; at++) {
            double expected = 0;
            for (int k = 0; k < bra.length; k++) {
                expected += bra[k] * SYSTEM.brute.element(k, ket, at / 9 * 3 + at % 3, at / 3) / norms;
            }
            assertWithin(expected, found, "trans_rdm1s", at);
        }
    }

    private static void assertWithin(double expected, Bundle found, String name, int at) {
        double error = found.get(name + "_error").real()[at];
        assertTrue(error < 0.03, name + " has the error " + error);
        assertEquals(expected, found.get(name).real()[at], 4 * error + 1e-10);
    }
}
