package org.sjmf.acceptance.wavefunction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sjmf.acceptance.Harness;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.platform.files.Npz;

class WavefunctionStepTest {
    private static final String RING = "hubbard: {lattice: chain, size: 6, u: 4}";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "rhf, agp, 3, 3",
        "rhf, agp, 4, 1",
        "uhf, ubcs, 3, 3",
        "uhf, ubcs, 2, 4",
        "uhf, ghf, 3, 2",
        "uhf, pfaffian, 2, 3"
    })
    void aStartHasTheEnergyOfItsMeanField(String meanField, String type, int up, int down) {
        JsonNode results = run(
                chain(up, down),
                "mean_field: {type: " + meanField + "}",
                "wavefunction: {type: " + type + "}",
                "measure");
        assertEquals(energy(results, "mean_field"), energy(results, "measure"), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({
        "rhf, agp, 3, 3",
        "rhf, agp, 1, 3",
        "rhf, uhf, 3, 2",
        "uhf, ubcs, 3, 2",
        "uhf, ghf, 2, 2",
        "agp, ubcs, 4, 2",
        "ghf, pfaffian, 3, 3",
        "ghf, pfaffian, 3, 2",
        "ghf, pfaffian, 4, 2",
        "ubcs, pfaffian, 4, 2",
        "agp, pfaffian, 1, 4"
    })
    void promotionKeepsTheEnergyOfAnOptimisedState(String from, String to, int up, int down) {
        JsonNode results = run(
                chain(up, down),
                "mean_field: {type: ghf}",
                "wavefunction: {type: " + from + ", jastrow: charge}",
                "optimize: {iterations: 5}",
                "wavefunction: {type: " + to + "}",
                "measure");
        assertEquals(energy(results, "optimize"), energy(results, "measure"), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"uhf, 3, 3, 0", "ghf, 3, 3, 1", "pfaffian, 3, 2, 1.5", "ubcs, 4, 2, 2"})
    void aChargeJastrowLeavesAPureSpinState(String type, int up, int down, double spin) {
        JsonNode results = run(
                chain(up, down),
                "mean_field: {type: uhf}",
                "wavefunction: {type: " + type + ", jastrow: charge, total_spin: " + spin + "}",
                "optimize: {iterations: 3}",
                "measure: {observables: [spin_square]}");
        assertEquals(spin * (spin + 1), Harness.number(results, "measure", "spin_square"), 1e-9);
    }

    @Test
    void projectionLowersTheEnergyMakesSitesAlikeAndIsStored() throws IOException {
        JsonNode results = run(
                RING,
                "fci",
                "mean_field: {type: uhf}",
                "wavefunction: {type: uhf, jastrow: charge}",
                "optimize: {iterations: 20}",
                "wavefunction: {jastrow: charge, total_spin: 0, symmetry: {translations: true, point_group: true}}",
                "optimize: {iterations: 10}",
                "measure: {observables: [spin_correlation]}");
        assertTrue(energy(results, "measure") < energy(results, "optimize") - 1e-3);
        assertTrue(energy(results, "measure") > energy(results, "fci") - 1e-9);
        double[] correlation = Npz.read(folder.resolve("run/measure/observables.npz"))
                .get("spin_correlation")
                .real();
        for (int p = 1; p < 6; p++) {
            assertEquals(correlation[1], correlation[p * 6 + (p + 1) % 6], 1e-10);
        }
        Files.copy(folder.resolve("run/optimize_2/wavefunction.npz"), folder.resolve("kept.npz"));
        JsonNode again = run(RING, "wavefunction: {load: kept.npz}", "measure");
        assertEquals(energy(results, "measure"), energy(again, "measure"), 1e-12);
        assertEquals(results.at("/steps/wavefunction_2/parameters"), again.at("/steps/wavefunction/parameters"));
        assertFalse(again.toString().contains("another Hamiltonian"));
        assertTrue(run(chain(3, 3), "wavefunction: {load: kept.npz}").toString().contains("another Hamiltonian"));
    }

    @Test
    void aStoredStateLoadsIntoAWiderTypeButNotANarrowerOne() throws IOException {
        JsonNode results = run(RING, "mean_field", "wavefunction", "optimize: {iterations: 5}");
        Files.copy(folder.resolve("run/optimize/wavefunction.npz"), folder.resolve("kept.npz"));
        JsonNode wider = run(RING, "wavefunction: {type: pfaffian, load: kept.npz}", "measure");
        assertEquals("J-KSzPfaffian", wider.at("/steps/wavefunction/label").asText());
        assertEquals(energy(results, "optimize"), energy(wider, "measure"), 1e-9);
        Harness.Outcome narrower = Harness.attempt(folder, workflow(RING, "wavefunction: {type: rhf, load: kept.npz}"));
        assertTrue(narrower.err().contains("does not fit inside"), narrower.err());
    }

    @Test
    void aScanPointStartsFromItsNeighboursLastStateOfThatType() {
        String steps = workflow(
                RING,
                "mean_field",
                "wavefunction: {type: ghf, from_previous_point: true}",
                "measure",
                "optimize: {iterations: 5}",
                "wavefunction: {type: pfaffian}");
        JsonNode points = Harness.run(folder, "scan: {again: [1, 2]}\n" + steps).path("points");
        assertEquals(energy(points.get(0), "optimize"), energy(points.get(1), "measure"), 1e-9);
    }

    @Test
    void resumingUsesTheStoredOrbitalsAndStateWhateverItWouldFindNow() throws IOException {
        String system = "import: {file: '" + Harness.ROOT.resolve("integrals/h8_1.8.npz") + "'}";
        String other = "wavefunction: {type: uhf, jastrow: none}";
        JsonNode hybrid = run(
                system,
                "localize: {method: edmiston_ruedenberg}",
                "mean_field: {type: rhf}",
                other,
                "optimize: {iterations: 3}");
        Path rotation = Files.move(folder.resolve("run/localize/rotation.npz"), folder.resolve("a.npz"));
        Path state = Files.move(folder.resolve("run/optimize/wavefunction.npz"), folder.resolve("b.npz"));
        String start = workflow(system, "localize: {method: lowdin}", "mean_field: {type: rhf}", other);
        Harness.run(folder, start);
        Files.move(rotation, folder.resolve("run/localize/rotation.npz"), StandardCopyOption.REPLACE_EXISTING);
        Files.move(state, folder.resolve("run/wavefunction/wavefunction.npz"), StandardCopyOption.REPLACE_EXISTING);
        JsonNode resumed = Harness.run(folder, start + "  - measure\n", "--resume");
        assertEquals(energy(hybrid, "optimize"), energy(resumed, "measure"), 1e-9);
    }

    /** The Jastrow favours the last site by e^12, and the orbitals leave it empty. */
    @Test
    void theNoiseOnAPromotedStateDoesNotWakeADormantJastrow() throws IOException {
        double[] jastrow = new double[64];
        jastrow[3 * 8 + 3] = 12;
        Npz.write(
                folder.resolve("psi.npz"),
                Bundle.EMPTY
                        .with("orbitals", NdArray.real(new double[] {0.5, 0.7, 0.5, 1e-9}, 4, 1))
                        .with("jastrow", NdArray.real(jastrow, 8, 8)));
        JsonNode results = run(
                "hubbard: {lattice: chain, size: 4, u: 1, boundary: open, electrons: [1, 1]}",
                "wavefunction: {load: psi.npz}",
                "measure",
                "wavefunction: {type: ghf}",
                "optimize: {iterations: 1}");
        assertEquals(energy(results, "measure"), energy(results, "optimize"), 0.3);
    }

    @Test
    void aDroppedProjectionIsNamed() {
        JsonNode results = run(RING, "mean_field", "wavefunction: {total_spin: 0}", "wavefunction: {type: pfaffian}");
        assertTrue(results.at("/steps/wavefunction_2/warnings").toString().contains("is dropped"));
    }

    @Test
    void theSectorIsReportedAndCanBeChosen() {
        Path files = Harness.ROOT.resolve("benchmarks/n2");
        String system = "import: {file: '" + files.resolve("FCIDUMP.gz") + "'}";
        String load = "wavefunction: {load: '" + files.resolve("wavefunction.npz") + "'";
        JsonNode results = run(system, load + "}", load + ", sector: []}", "measure: {samples: 40000}");
        assertEquals("[0,0]", results.at("/steps/wavefunction/sector").toString());
        // The same state over all sectors, from a separate program.
        assertEquals(
                -109.0026,
                energy(results, "measure"),
                4 * Math.hypot(2e-4, Harness.number(results, "measure", "energy_error")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{total_spin: 0.5} | from 0.0 to 3.0",
                "{spin_grid: [2, 2]} | needs total_spin",
                "{sector: [1]} | conserves 0 parities",
                "{symmetry: {generators: [{permutation: [1, 0, 2, 3, 4, 5]}]}} | not a symmetry",
                "{symmetry: {translations: true, characters: [1, 1]}} | each of the 1 generators",
                "{type: agp, load: ones.npz} | must be symmetric",
                "{type: pfaffian, load: ones.npz} | [12, 12] is needed",
                "{type: ghf, load: ones.npz} | 'orbitals' is missing"
            })
    void badInputIsNamed(String options, String message) {
        double[] pairing = new double[36];
        pairing[1] = 1;
        Npz.write(folder.resolve("ones.npz"), Bundle.EMPTY.with("pairing", NdArray.real(pairing, 6, 6)));
        Harness.Outcome outcome = Harness.attempt(folder, workflow(RING, "mean_field", "wavefunction: " + options));
        assertEquals(2, outcome.status(), outcome.err());
        assertTrue(outcome.err().contains(message), outcome.err());
    }

    private static String chain(int up, int down) {
        return "hubbard: {lattice: chain, size: 6, u: 4, boundary: open, electrons: [" + up + ", " + down + "]}";
    }

    private JsonNode run(String... steps) {
        return Harness.run(folder, workflow(steps));
    }

    private static String workflow(String... steps) {
        return "seed: 1\nsteps:\n  - " + String.join("\n  - ", steps) + "\n";
    }

    private static double energy(JsonNode results, String id) {
        return Harness.number(results, id, "energy");
    }
}
