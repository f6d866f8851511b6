package org.sjmf.acceptance.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sjmf.acceptance.Harness.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sjmf.acceptance.Harness;
import org.sjmf.testkit.BruteForce;

class TotalSpinTest {
    @TempDir
    Path folder;

    /** Four electrons on a ring of five sites fill half a degenerate shell, and Hund's rule makes a triplet. */
    @Test
    void theTerminalShowsAHiddenTriplet() {
        Harness.Outcome outcome = Harness.attempt(folder, "steps: [hubbard: {size: 5, u: 4, electrons: [2, 2]}, fci]");
        assertTrue((outcome.out() + outcome.err()).contains("fci: S^2 = 2.0000"), outcome.err());
    }

    @Test
    void everyStepGivesTheSpinOfBruteForceUnasked() {
        SmallSystem system = new SmallSystem("ghf", 5, 3, 2, 1);
        double spin = BruteForce.dot(system.psi, system.brute.applySpinSquare(system.psi))
                / BruteForce.dot(system.psi, system.psi);
        JsonNode results = Harness.run(
                folder,
                system.workflow(
                        folder,
                        "measure",
                        "measure: {id: sampled, sampler: metropolis, samples: 20000}",
                        "lanczos",
                        "gfmc: {walkers: 8, generations: 10}"));
        assertEquals(spin, number(results, "measure", "spin_square"), 1e-10);
        assertEquals(spin, number(results, "lanczos", "trial_spin_square"), 1e-10);
        assertSampled(spin, results, "sampled", "spin_square");
        assertSampled(spin, results, "gfmc", "trial_spin_square");
    }

    private static void assertSampled(double expected, JsonNode results, String id, String key) {
        double error = number(results, id, key + "_error");
        assertTrue(error > 0 && error < 0.3, id + " has the error " + error);
        assertEquals(expected, number(results, id, key), 4 * error, id);
    }
}
