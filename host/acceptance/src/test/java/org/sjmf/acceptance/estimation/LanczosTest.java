package org.sjmf.acceptance.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sjmf.acceptance.Harness.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sjmf.acceptance.Harness;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.linalg.Davidson;
import org.sjmf.testkit.Amplitudes;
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

    @ParameterizedTest
    @CsvSource({"ghf, metropolis", "pfaffian, ctmc"})
    void aSecondStepFindsTheLowestStateAmongItsTerms(String type, String sampler) {
        SmallSystem system = new SmallSystem(type, RandomSystems.hoppingHamiltonian(5, 2, 2, 1), 1);
        JsonNode results = Harness.run(
                folder, system.workflow(folder, "lanczos: {order: 2, sampler: " + sampler + ", samples: 200000}"));
        double energy = system.secondLanczosEnergy();
        assertTrue(energy < system.brute.energy(system.lanczosState()) - 0.2);
        Runs.assertEnergy(energy, results, "lanczos", 0.02);
    }

    /** Each electron keeps to three sites, so H psi is not zero on the nodes. */
    @Test
    void aSecondStepKeepsTheZerosOfPsi() {
        Hamiltonian hamiltonian = RandomSystems.hoppingHamiltonian(6, 2, 2, 1);
        SplittableRandom random = new SplittableRandom(1);
        double[] orbitals = new double[12 * 4];
        Arrays.setAll(orbitals, at -> at / 4 / 3 == at % 4 ? random.nextDouble(0.5, 1) : 0);
        Bundle arrays = Bundle.EMPTY.with("orbitals", NdArray.real(orbitals, 12, 4));
        double[] psi = new BruteForce(hamiltonian).vector((int[] n) -> Amplitudes.reference("ghf", arrays, 6, n));
        SmallSystem system = new SmallSystem("ghf", hamiltonian, arrays, psi);
        JsonNode results = Harness.run(folder, system.workflow(folder, "lanczos: {order: 2, samples: 100000}"));
        Runs.assertEnergy(system.secondLanczosEnergy(), results, "lanczos", 0.02);
    }

    @Test
    void aResumedSecondStepGoesOnWithItsSums() {
        SmallSystem system = new SmallSystem("ghf", RandomSystems.hoppingHamiltonian(5, 2, 2, 1), 1);
        String step = "lanczos: {order: 2, samples: %d}";
        JsonNode first = Harness.run(folder, system.workflow(folder, step.formatted(100_000)));
        JsonNode results = Harness.run(folder, system.workflow(folder, step.formatted(101_000)), "--resume");
        // The new samples alone would give ten times the error.
        double error = number(first, "lanczos", "energy_error");
        assertEquals(101_000, number(results, "lanczos", "samples"));
        assertEquals(error, number(results, "lanczos", "energy_error"), 0.2 * error);
        assertEquals(number(first, "lanczos", "energy"), number(results, "lanczos", "energy"), 0.5 * error);
    }

    /** The third has more down than up electrons, and so the other layout of the vector. */
    @ParameterizedTest
    @CsvSource({"2, 2", "3, 1", "1, 2"})
    void anExactSecondStepIsTwoOfDavidsons(int up, int down) {
        SmallSystem system = new SmallSystem("ghf", 5, up, down, 1);
        JsonNode results = Harness.run(folder, system.workflow(folder, "lanczos: {order: 2, sampler: exact}"));
        double[][] h = system.brute.matrix();
        double[] diagonal =
                IntStream.range(0, h.length).mapToDouble(k -> h[k][k]).toArray();
        Davidson expected = new Davidson(system.brute::apply, diagonal, system.psi, 4);
        assertTrue(expected.step() && expected.step());
        assertEquals(expected.value(), number(results, "lanczos", "energy"), 1e-9);
        assertTrue(expected.value() > SmallSystem.lowestEigenvalue(new SimpleMatrix(h)));
        assertEquals(0, number(results, "lanczos", "energy_error"));
    }

    @Test
    void refusesToSampleASecondStepOfAMolecule() {
        Harness.Outcome outcome =
                Harness.attempt(folder, new SmallSystem("ghf", 3, 1, 1, 1).workflow(folder, "lanczos: {order: 2}"));
        assertEquals(2, outcome.status());
        assertTrue(outcome.err().contains("depends only on the occupations"), outcome.err());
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
