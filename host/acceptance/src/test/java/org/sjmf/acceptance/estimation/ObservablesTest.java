package org.sjmf.acceptance.estimation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sjmf.acceptance.Harness.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sjmf.acceptance.Harness;
import org.sjmf.api.Bundle;
import org.sjmf.testkit.BruteForce;

class ObservablesTest {
    static final String ALL = "observables: [rdm1, rdm1s, rdm2, density_correlation, spin_correlation, spin_square]";

    @TempDir
    Path folder;

    static void assertMatches(SmallSystem system, Bundle arrays, double mostError) {
        int m = system.hamiltonian.orbitals();
        double[] bySpin = new double[2 * m * m];
        Arrays.setAll(bySpin, at -> system.brute.expectation(system.psi, at / m, at / (m * m) * m + at % m));
        double[] summed = new double[m * m];
        Arrays.setAll(summed, at -> bySpin[at] + bySpin[m * m + at]);
        double spin = BruteForce.dot(system.psi, system.brute.applySpinSquare(system.psi))
                / BruteForce.dot(system.psi, system.psi);

        Runs.assertArray(summed, arrays, "rdm1", mostError);
        Runs.assertArray(bySpin, arrays, "rdm1s", mostError);
        Runs.assertArray(system.rdm2(), arrays, "rdm2", mostError);
        Runs.assertArray(system.correlation(system.psi, 1, 1), arrays, "density_correlation", mostError);
        Runs.assertArray(system.correlation(system.psi, 0.5, -0.5), arrays, "spin_correlation", mostError);
        Runs.assertArray(new double[] {spin}, arrays, "spin_square", mostError);
    }

    @ParameterizedTest
    @CsvSource({"ghf, 5, 3, 2", "pfaffian, 5, 3, 1", "ghf, 4, 1, 0", "ghf, 4, 3, 0", "ghf, 3, 3, 3", "ghf, 4, 4, 1"})
    void exactSumsMatchBruteForce(String type, int orbitals, int up, int down) {
        SmallSystem system = new SmallSystem(type, orbitals, up, down, 1);
        JsonNode results = Harness.run(folder, system.workflow(folder, "measure: {" + ALL + "}"));
        Bundle arrays = Runs.observables(folder, "measure");

        assertMatches(system, arrays, 0);
        assertEquals(arrays.real("spin_square"), number(results, "measure", "spin_square"));
        JsonNode occupations = results.at("/steps/measure/natural_occupations");
        double[] sums = new double[2];
        occupations.forEach(value -> {
            sums[0] += value.doubleValue();
            sums[1] += value.doubleValue() * value.doubleValue();
        });
        double[] rdm1 = arrays.get("rdm1").real();
        assertArrayEquals(new double[] {up + down, BruteForce.dot(rdm1, rdm1)}, sums, 1e-10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ctmc", "metropolis"})
    void sampledArraysAgreeAndKeepTheirSumRules(String sampler) {
        SmallSystem system = new SmallSystem("ghf", 4, 2, 2, 2);
        String step = "measure: {sampler: {type: " + sampler + ", epsilon: 0, samples: 60000}, " + ALL + "}";
        JsonNode results = Harness.run(folder, system.workflow(folder, step));
        Bundle arrays = Runs.observables(folder, "measure");
        assertMatches(system, arrays, 0.03);

        int m = 4;
        double[] rdm1 = arrays.get("rdm1").real();
        double[] rdm2 = arrays.get("rdm2").real();
        double energy = system.hamiltonian.coreEnergy() + BruteForce.dot(system.hamiltonian.oneBody(), rdm1);
        double[] partialTrace = new double[m * m];
        for (int at = 0; at < rdm2.length; at++) {
            int p = at / (m * m * m);
            int q = at / (m * m) % m;
            int r = at / m % m;
            int s = at % m;
            energy += system.hamiltonian.twoBody().get(p, q, r, s) * rdm2[at] / 2;
            partialTrace[p * m + q] += r == s ? rdm2[at] / 3 : 0;
            assertEquals(rdm2[at], rdm2[((r * m + s) * m + p) * m + q]);
            assertEquals(rdm2[at], rdm2[((q * m + p) * m + s) * m + r]);
        }
        assertArrayEquals(rdm1, partialTrace, 1e-11);
        assertEquals(number(results, "measure", "energy"), energy, 1e-11);
    }

    @Test
    void screeningLeavesTheDensityMatricesWhole() {
        SmallSystem system = new SmallSystem("ghf", 4, 2, 2, 3);
        Harness.run(folder, system.workflow(folder, "measure: {sampler: {type: exact, epsilon: 0.08}, " + ALL + "}"));
        assertMatches(system, Runs.observables(folder, "measure"), 0);
    }

    /** The index orders are those in which PySCF's interfaces to Dice and Block read these files. */
    @ParameterizedTest
    @CsvSource({"dice, spatialRDM.0.0.txt, 2, 3, 1", "block, spatial_twopdm.0.0.txt, 3, 2, 2"})
    void textFilesHoldTheSameMatrix(String layout, String file, int columnOfQ, int columnOfS, double factor)
            throws IOException {
        SmallSystem system = new SmallSystem("ghf", 4, 2, 1, 4);
        Harness.run(folder, system.workflow(folder, "measure: {observables: [{type: rdm2, text: " + layout + "}]}"));
        List<String> lines = Files.readAllLines(folder.resolve("run/measure").resolve(file));
        assertEquals("4", lines.get(0));
        double[] read = new double[256];
        for (String line : lines.subList(1, lines.size())) {
            double[] v = Arrays.stream(line.split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            read[(int) (((v[0] * 4 + v[columnOfQ]) * 4 + v[1]) * 4 + v[columnOfS])] = factor * v[4];
        }
        assertArrayEquals(system.rdm2(), read, 1e-10);
    }

    /** For free electrons in the three lowest orbitals, the exchange hole is -2 (density matrix of one spin)^2. */
    @Test
    void correlationsOfARingAreListedByDistance() throws IOException {
        Harness.run(folder, """
                steps:
                - hubbard: {lattice: chain, size: 6, u: 0}
                - mean_field: {type: rhf}
                - wavefunction: {type: rhf, complex: false, jastrow: none}
                - measure: {observables: [density_correlation]}
                """);
        List<String> rows = Files.readAllLines(folder.resolve("run/measure/density_correlation.csv"));
        assertEquals(5, rows.size());
        for (int distance = 0; distance <= 3; distance++) {
            String[] row = rows.get(distance + 1).split(",", -1);
            double hop = (1 + 2 * Math.cos(Math.PI * distance / 3)) / 6;
            assertEquals(distance, Double.parseDouble(row[0]));
            assertEquals(distance == 3 ? "3" : "6", row[1]);
            assertEquals((distance == 0 ? 2 : 1) - 2 * hop * hop, Double.parseDouble(row[2]), 1e-8);
        }
    }

    @Test
    void aMatrixThatCannotFitIsRefusedBeforeAnyWork() {
        Harness.Outcome outcome = Harness.attempt(
                folder,
                "steps: [hubbard: {lattice: square, size: 16, u: 4}, mean_field, wavefunction, measure: {" + ALL
                        + "}]");
        assertEquals(2, outcome.status());
        assertTrue(outcome.err().matches("(?s).*rdm2 of 256 orbitals.* needs about [0-9,]+ MB.*"), outcome.err());
        assertFalse(Files.exists(folder.resolve("run/mean_field")));
    }
}
