package org.sjmf.acceptance.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sjmf.acceptance.Harness.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sjmf.acceptance.Harness;
import org.sjmf.testkit.BruteForce;
import org.sjmf.testkit.RandomSystems;

class LanczosTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"ghf", "pfaffian"})
    void matchesBruteForce(String type) {
        SmallSystem system = new SmallSystem(type, 5, 2, 2, 1);
        JsonNode results = Harness.run(
                folder,
                system.workflow(
                        folder,
                        "lanczos",
                        "lanczos: {id: ctmc, sampler: ctmc, samples: 30000}",
                        "lanczos: {id: metropolis, sampler: metropolis, samples: 30000}"));
        double[] best = system.lanczosState();
        double energy = system.brute.energy(best);
        double[] applied = system.brute.apply(best);
        assertEquals(energy, number(results, "lanczos", "energy"), 1e-10);
        assertEquals(BruteForce.dot(applied, applied) - energy * energy, number(results, "lanczos", "variance"), 1e-9);

        double a = number(results, "lanczos", "a");
        double[] stepped = system.brute.apply(system.psi);
        Arrays.setAll(stepped, k -> system.psi[k] + a * stepped[k]);
        assertEquals(energy, system.brute.energy(stepped), 1e-10);

        Runs.assertEnergy(energy, results, "ctmc", 0.05);
        Runs.assertEnergy(energy, results, "metropolis", 0.05);
    }

    @Test
    void thePairsOfALatticesHopsGiveTheSameEnergy() {
        SmallSystem system = new SmallSystem("pfaffian", RandomSystems.hoppingHamiltonian(5, 2, 2, 1), 1);
        JsonNode results =
                Harness.run(folder, system.workflow(folder, "lanczos: {sampler: metropolis, samples: 50000}"));
        Runs.assertEnergy(system.brute.energy(system.lanczosState()), results, "lanczos", 0.05);
    }

    /** Eight orbitals with 3 + 3 electrons have 315 connections. */
    @Test
    void visitingOnlySomeConnectionsGivesTheSameEnergy() {
        SmallSystem system = new SmallSystem("ghf", 8, 3, 3, 2);
        JsonNode results = Harness.run(
                folder, system.workflow(folder, "lanczos", "lanczos: {id: sampled, sampler: ctmc, samples: 100000}"));
        Runs.assertEnergy(number(results, "lanczos", "energy"), results, "sampled", 0.1);
    }
}
