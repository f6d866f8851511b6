package org.sjmf.acceptance.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sjmf.acceptance.Harness;
import org.sjmf.testkit.RandomSystems;

/** The quick coverage study, on a random system whose answers brute force gives. {@link CoverageStudy} is the full one. */
class CoverageTest {
    private static final int REPEATS = Integer.getInteger("repeats", 100);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            energy     | measure | sampler: ctmc, samples: 4000
            energy     | measure | sampler: metropolis, target_error: 0.02
            rdm2       | measure | sampler: ctmc, samples: 4000, observables: [rdm2]
            lanczos    | lanczos | sampler: ctmc, samples: 3000
            second     | lanczos | order: 2, samples: 8000
            fixed-node | gfmc    | walkers: 24, generations: 500
            """)
    void oneErrorBarCoversTheTruthTwoTimesInThree(String quantity, String type, String options) {
        SmallSystem system = "second".equals(quantity)
                ? new SmallSystem("ghf", RandomSystems.hoppingHamiltonian(4, 2, 2, 2), 2)
                : new SmallSystem("ghf", 4, 2, 2, 2);
        Coverage.Judge judge = switch (quantity) {
            case "energy" -> Coverage.energy(system.brute.energy(system.psi));
            case "rdm2" -> Coverage.array("rdm2", system.rdm2());
            case "lanczos" -> Coverage.energy(system.brute.energy(system.lanczosState()));
            case "second" -> Coverage.energy(system.secondLanczosEnergy());
            default -> Coverage.energy(SmallSystem.lowestEigenvalue(system.fixedNodeHamiltonian()));
        };
        JsonNode results = Coverage.repeat(folder, system.workflow(folder, "fci"), type, options, REPEATS);
        judge("| Random | `" + type + ": {" + options + "}` | " + quantity, results, judge);
    }

    /** A random state has no use for control variates, so this one is from a mean field, and its truth from the exact sum. */
    @Test
    void soDoesThatOfALatticeEnergyWithControlVariates() {
        String start = """
                seed: 1
                steps:
                - hubbard: {lattice: square, size: [4, 2], u: 4}
                - mean_field: {type: uhf}
                - wavefunction: {type: ghf}
                - optimize: {iterations: 5, sampler: exact}
                - measure: {id: exact}
                """;
        JsonNode results = Coverage.repeat(folder, start, "measure", "samples: 4000", REPEATS);
        assertTrue(results.findValues("control_gain").size() > REPEATS / 2);
        judge(
                "| Hubbard, U = 4 | `measure: {samples: 4000}` | energy",
                results,
                Coverage.energy(Harness.number(results, "exact", "energy")));
    }

    private void judge(String row, JsonNode results, Coverage.Judge judge) {
        Coverage coverage = new Coverage(results, folder, REPEATS, judge);
        System.out.println(row + " | " + coverage + " |");
        assertEquals(Coverage.ONE_SIGMA, coverage.within(1), 3 * coverage.noise());
        assertEquals(1, coverage.scatter(), 3 / Math.sqrt(2.0 * REPEATS));
    }
}
