package org.sjmf.acceptance.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sjmf.acceptance.Harness.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sjmf.acceptance.Harness;
import org.sjmf.testkit.BruteForce;

class MeasureTest {
    private final SmallSystem system = new SmallSystem("ghf", 5, 3, 2, 1);
    private final double energy = system.brute.energy(system.psi);

    @TempDir
    Path folder;

    @Test
    void aSmallSpaceIsSummedExactly() {
        JsonNode results = Harness.run(folder, system.workflow(folder, "measure"));
        double[] applied = system.brute.apply(system.psi);
        double square = BruteForce.dot(applied, applied) / BruteForce.dot(system.psi, system.psi);
        assertEquals(energy, number(results, "measure", "energy"), 1e-10);
        assertEquals(square - energy * energy, number(results, "measure", "variance"), 1e-10);
        assertEquals(0, number(results, "measure", "energy_error"));
        assertEquals(100, number(results, "measure", "samples"));
    }

    /** The error of nearly independent samples falls below that of their local energies, whose variance is still the one reported. */
    @ParameterizedTest
    @CsvSource({"ghf, 4", "pfaffian, 4", "ghf, 3"})
    void aLatticeEnergyHasLessNoiseThanItsLocalValues(String type, int down) {
        String workflow = """
                seed: 1
                steps:
                - hubbard: {lattice: square, size: [4, 2], u: 4, electrons: [4, DOWN]}
                - mean_field: {type: uhf}
                - wavefunction: {type: TYPE}
                - optimize: {iterations: 5, sampler: exact}
                - measure: {id: exact}
                - measure: {sampler: {type: metropolis, sweeps: 4}, samples: COUNT}
                """.replace("TYPE", type).replace("DOWN", String.valueOf(down));
        Harness.run(folder, workflow.replace("COUNT", "10000"));
        JsonNode results = Harness.run(folder, workflow.replace("COUNT", "20000"), "--resume", "--threads", "3");
        double variance = number(results, "exact", "variance");
        Runs.assertEnergy(number(results, "exact", "energy"), results, "measure", Math.sqrt(variance / 2 / 20_000));
        assertEquals(variance, number(results, "measure", "variance"), 0.2 * variance);
        assertTrue(number(results, "measure", "control_gain") > 2);
    }

    @Test
    void theFirstLimitEndsTheStep() {
        JsonNode results = Harness.run(
                folder,
                system.workflow(
                        folder,
                        "measure: {id: count, sampler: {type: ctmc, samples: 20001}, target_error: 1e-9}",
                        "measure: {id: target, sampler: metropolis, target_error: 0.01, max_seconds: 600}",
                        "measure: {id: clock, sampler: ctmc, max_seconds: 0.2}"));
        assertEquals(20_001, number(results, "count", "samples"));
        assertEquals("samples", Runs.stoppedBy(results, "count"));
        assertTrue(Runs.warnings(results, "count").contains("above target_error"));
        Runs.assertEnergy(energy, results, "count", 0.05);
        assertEquals("target_error", Runs.stoppedBy(results, "target"));
        Runs.assertEnergy(energy, results, "target", 0.01);
        assertEquals("", Runs.warnings(results, "target"));
        assertEquals("max_seconds", Runs.stoppedBy(results, "clock"));
    }

    @Test
    void aShortRunWarns() {
        JsonNode results = Harness.run(folder, system.workflow(folder, "measure: {sampler: ctmc, samples: 40}"));
        assertTrue(Runs.warnings(results, "measure").contains("too short"));
    }

    @Test
    void aTightenedTargetContinuesOnOtherThreads() {
        String step = "measure: {sampler: ctmc, observables: [rdm2], target_error: ";
        Harness.run(folder, system.workflow(folder, step + "0.02}"));
        JsonNode results = Harness.run(folder, system.workflow(folder, step + "0.01}"), "--resume", "--threads", "3");
        Runs.assertEnergy(energy, results, "measure", 0.01);
        Runs.assertArray(system.rdm2(), Runs.observables(folder, "measure"), "rdm2", 0.02);
    }

    /** A run that began again would draw other samples, and move the energy by about its error bar. */
    @ParameterizedTest
    @CsvSource({
        "measure, 'sampler: ctmc, samples'",
        "lanczos, 'sampler: ctmc, samples'",
        "gfmc, 'walkers: 32, generations'"
    })
    void aRaisedCountKeepsTheEarlierSamples(String type, String limit) {
        JsonNode before = Harness.run(folder, system.workflow(folder, type + ": {" + limit + ": 4000}"));
        JsonNode after = Harness.run(
                folder, system.workflow(folder, type + ": {" + limit + ": 4001}"), "--resume", "--threads", "1");
        assertEquals(4001, number(after, type, "gfmc".equals(type) ? "generations" : "samples"));
        assertEquals(
                number(before, type, "energy"),
                number(after, type, "energy"),
                0.1 * number(before, type, "energy_error"));
    }

    /** In each case the mean field is exact, so every estimator must give the exact energy with no noise. */
    @ParameterizedTest
    @CsvSource({
        "'lattice: chain, size: 5, u: 4, electrons: [1, 0]'",
        "'lattice: chain, size: 6, u: 4, electrons: [3, 0]'",
        "'lattice: chain, size: 4, u: 4, electrons: [4, 4]'",
        "'lattice: chain, size: 6, u: 0'",
        "'lattice: chain, size: 4, u: 0'",
        "'lattice: square, size: 3, u: 0, electrons: [3, 2]'"
    })
    void exactStatesHaveNoVariance(String lattice) {
        JsonNode results = Harness.run(folder, """
                steps:
                - hubbard: {LATTICE}
                - fci
                - mean_field: {type: uhf}
                - wavefunction: {type: uhf, complex: false}
                - measure: {id: exact}
                - measure: {id: ctmc, sampler: ctmc, target_error: 1e-6, observables: [rdm2, spin_square]}
                - measure: {id: metropolis, sampler: metropolis, target_error: 1e-6}
                - lanczos: {sampler: metropolis, samples: 1000}
                - gfmc: {walkers: 8, target_error: 1e-6, observables: [density_correlation]}
                """.replace("LATTICE", lattice));
        for (String id : List.of("exact", "ctmc", "metropolis", "lanczos", "gfmc")) {
            assertEquals(number(results, "fci", "energy"), number(results, id, "energy"), 1e-7, id);
            assertEquals(0, number(results, id, "energy_error"), 1e-7, id);
        }
    }

    /** No element joins the two dimers, yet the state mixes their electron counts and spins. */
    @Test
    void samplersCrossBetweenSeparatedFragments() throws IOException {
        String workflow = new SmallSystem("ghf", 4, 2, 2, 5)
                .workflow(
                        folder,
                        "measure: {id: exact}",
                        "measure: {id: ctmc, sampler: ctmc, target_error: 0.06}",
                        "measure: {id: metropolis, sampler: metropolis, target_error: 0.06}");
        Files.writeString(folder.resolve("FCIDUMP"), """
                &FCI NORB=4, NELEC=4, MS2=0 &END
                4.0 1 1 1 1
                4.0 2 2 2 2
                4.0 3 3 3 3
                4.0 4 4 4 4
                -1.0 2 1 0 0
                -1.0 4 3 0 0
                0.0 0 0 0 0
                """);
        JsonNode results = Harness.run(folder, workflow);
        Runs.assertEnergy(number(results, "exact", "energy"), results, "ctmc", 0.06);
        Runs.assertEnergy(number(results, "exact", "energy"), results, "metropolis", 0.06);
    }
}
