package org.sjmf.acceptance.wavefunction;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sjmf.acceptance.Harness.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sjmf.acceptance.Harness;
import org.sjmf.linalg.Matrices;
import org.sjmf.platform.files.Npz;

/** Sums, backflow, factors and a turned basis, through whole workflows. */
class RicherStatesTest {
    private static final String MOLECULE =
            "import: {file: '" + Harness.ROOT.resolve("integrals/h8_1.8.npz") + "', electrons: [2, 1]}, localize";
    private static final String RING = "hubbard: {size: 6, u: 4, electrons: [2, 2]}";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "references: 3",
                "type: pfaffian, references: 2",
                "backflow: {}",
                "backflow: {}, references: 2",
                "backflow: {type: local}",
                "factors: [rbm, {type: rbm, hidden: 3}]"
            })
    void theCurrentStateFitsInsideAndThenGainsAndLoadsAlone(String richer) {
        JsonNode results = Harness.run(folder, """
                steps: [%s, fci, mean_field, wavefunction, optimize: {iterations: 60}, wavefunction: {%s},
                  measure: {id: promoted}, optimize: {id: richer, iterations: 40}, wavefunction: {keep: true}, measure]
                """.formatted(RING, richer));
        double before = number(results, "optimize", "energy");
        double after = number(results, "richer", "energy");
        double exact = number(results, "fci", "energy");
        assertEquals(before, number(results, "promoted", "energy"), 1e-10);
        assertTrue(
                after > exact - 1e-9 && after - exact < 0.8 * (before - exact),
                after + " after " + before + ", exact " + exact);
        assertEquals(after, number(results, "measure", "energy"), 1e-10);
        JsonNode loaded = Harness.run(
                folder.resolve("loaded"),
                "steps: [" + RING + ", wavefunction: {load: ../run/richer/wavefunction.npz}, measure]");
        assertEquals(after, number(loaded, "measure", "energy"), 1e-10);
        assertTrue(loaded.findValues("warnings").isEmpty());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "backflow: true, symmetry: {spin_flip: true}",
                "backflow: {type: local, neighbours: 1}",
                "type: ubcs, backflow: {type: local}, symmetry: {spin_flip: true}",
                "references: 2, factors: rbm, symmetry: {translations: true}"
            })
    void everySamplerAndGfmcAgree(String state) {
        JsonNode results = Harness.run(folder, """
                steps: [%s, fci, mean_field, wavefunction: {%s}, optimize: {iterations: 8}, measure: {id: exact},
                  measure: {id: metropolis, sampler: metropolis, samples: 4000}, measure: {id: ctmc, sampler: ctmc, samples: 4000},
                  lanczos, gfmc: {walkers: 32, generations: 300}]
                """.formatted(RING, state));
        double energy = number(results, "exact", "energy");
        for (String sampler : List.of("metropolis", "ctmc")) {
            assertEquals(energy, number(results, sampler, "energy"), 4 * number(results, sampler, "energy_error"));
        }
        for (String step : List.of("lanczos", "gfmc")) {
            double margin = 4 * number(results, step, "energy_error") + 1e-9;
            double bound = number(results, step, "energy");
            assertTrue(
                    bound < energy + margin && bound > number(results, "fci", "energy") - margin, step + " " + bound);
        }
    }

    @Test
    void pairsFitInsideLocalBackflowAndASumOfThoseLoads() {
        JsonNode results = Harness.run(folder, """
                steps: [%s, fci, mean_field: {type: uhf}, wavefunction: {type: ubcs}, optimize: {iterations: 10},
                  wavefunction: {keep: true, backflow: {type: local}, references: 2}, measure, optimize: {id: richer, iterations: 10}]
                """.formatted(RING));
        double after = number(results, "richer", "energy");
        assertEquals(number(results, "optimize", "energy"), number(results, "measure", "energy"), 1e-10);
        assertTrue(after < number(results, "measure", "energy") && after > number(results, "fci", "energy") - 1e-9);
        JsonNode loaded = Harness.run(
                folder.resolve("loaded"),
                "steps: [" + RING + ", wavefunction: {load: ../run/richer/wavefunction.npz}, measure]");
        assertEquals(after, number(loaded, "measure", "energy"), 1e-10);
    }

    @Test
    void tiedBackflowKeepsTheTiesOfItsPairsAndOutlivesALoad() {
        JsonNode results = Harness.run(folder, """
                steps: [%s, wavefunction: {id: plain, start: {antiferromagnet: 0.5, d_wave: 0.3}, tie: {cell: 2}},
                  optimize: {iterations: 5}, wavefunction: {keep: true, backflow: {type: local, tied: true}}, measure,
                  optimize: {id: richer, iterations: 10}]
                """.formatted(RING));
        assertEquals(number(results, "plain", "parameters") + 16, number(results, "wavefunction", "parameters"));
        assertEquals(number(results, "optimize", "energy"), number(results, "measure", "energy"), 1e-10);
        assertTrue(number(results, "richer", "energy") < number(results, "measure", "energy") - 1e-4);
        JsonNode loaded = Harness.run(
                folder.resolve("loaded"),
                "steps: [" + RING + ", wavefunction: {load: ../run/richer/wavefunction.npz}, measure]");
        assertEquals(number(results, "richer", "energy"), number(loaded, "measure", "energy"), 1e-10);
        assertEquals(number(results, "wavefunction", "parameters"), number(loaded, "wavefunction", "parameters"));
    }

    @Test
    void backflowUnderTotalSpinIsAPureSpinState() {
        JsonNode results = Harness.run(
                folder,
                "steps: [" + RING
                        + ", mean_field, wavefunction: {backflow: true, total_spin: 1, jastrow: charge}, optimize: {iterations: 3}]");
        assertEquals(2, number(results, "optimize", "spin_square"), 1e-9);
    }

    @Test
    void backflowRefusesAPfaffian() {
        Harness.Outcome outcome = Harness.attempt(
                folder, "steps: [" + RING + ", mean_field, wavefunction: {type: pfaffian, backflow: true}]");
        assertEquals(2, outcome.status());
        assertTrue(outcome.err().contains("backflow needs a determinant"), outcome.err());
    }

    @Test
    void aTurnedBasisGainsAndIsStoredRestoredAndReported() {
        String first = "steps: [" + MOLECULE
                + ", fci, mean_field: {type: rhf}, wavefunction: {type: rhf, complex: false, jastrow: charge}, optimize: {iterations: 30}, optimize: {id: turned, basis: true, iterations: 5}, optimize: {id: again, basis: true, iterations: 15}";
        Harness.run(folder, first + "]");
        JsonNode results = Harness.run(
                folder,
                first
                        + ", measure: {observables: rdm1}, fci: {id: same}, wavefunction: {type: ghf}, measure: {id: wider}]",
                "--resume");
        double energy = number(results, "again", "energy");
        assertTrue(energy < number(results, "optimize", "energy") - 1e-5);
        assertEquals(energy, number(results, "measure", "energy"), 1e-10);
        assertEquals(energy, number(results, "wider", "energy"), 1e-10);
        assertEquals(number(results, "fci", "energy"), number(results, "same", "energy"), 1e-8);
        double[][] local = Matrices.fromFlat(
                Npz.read(folder.resolve("run/localize/rotation.npz"))
                        .get("rotation")
                        .real(),
                8);
        double[][] turn = Matrices.fromFlat(
                Npz.read(folder.resolve("run/again/wavefunction.npz"))
                        .get("turn")
                        .real(),
                8);
        assertArrayEquals(
                Matrices.flat(Matrices.multiply(local, turn)),
                Npz.read(folder.resolve("run/measure/observables.npz"))
                        .get("rotation")
                        .real(),
                1e-12);
        JsonNode loaded = Harness.run(folder.resolve("loaded"), """
                steps: [%s, wavefunction: {load: ../run/turned/wavefunction.npz}, measure: {id: once},
                  wavefunction: {load: ../run/again/wavefunction.npz}, measure]
                """.formatted(MOLECULE));
        assertEquals(number(results, "turned", "energy"), number(loaded, "once", "energy"), 1e-8);
        assertEquals(energy, number(loaded, "measure", "energy"), 1e-8);
        assertTrue(loaded.findValues("warnings").isEmpty());
    }

    /** Brute force gives this ring the ground state -4.354950, at a momentum of a third of a turn or a sixth. */
    @Test
    void aComplexMomentumIsFoundAndOtherCharactersAreWarnedOf() {
        String workflow =
                "steps: [hubbard: {size: 6, u: 4, electrons: [3, 2]}, mean_field, wavefunction: {symmetry: {translations: true%s}}, optimize: {iterations: %d}]";
        JsonNode results = Harness.run(folder, workflow.formatted("", 100));
        assertEquals(-4.354950, number(results, "optimize", "energy"), 5e-3);
        long momentum =
                Math.round(6 * results.at("/steps/wavefunction/phases/0").asDouble());
        assertEquals(
                number(results, "optimize", "energy"),
                number(
                        Harness.run(folder, workflow.formatted(", momentum: [" + -momentum + "]", 100)),
                        "optimize",
                        "energy"),
                5e-3);
        assertTrue(Harness.run(folder, workflow.formatted(", characters: [1]", 1))
                .at("/steps/wavefunction/warnings")
                .toString()
                .contains("cannot reach"));
    }
}
