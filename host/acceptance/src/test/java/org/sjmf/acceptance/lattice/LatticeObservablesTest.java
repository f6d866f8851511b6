package org.sjmf.acceptance.lattice;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sjmf.acceptance.Harness;
import org.sjmf.acceptance.estimation.Runs;
import org.sjmf.api.Bundle;
import org.sjmf.linalg.Vectors;
import org.sjmf.platform.files.Npz;
import org.sjmf.testkit.BruteForce;

/** Structure factors and pair correlations against operators applied to the whole vector. */
class LatticeObservablesTest {
    private static final String BOTH = "observables: [structure_factor, pair_correlation]";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "triangular, 3, 3, true, 2, 1, 9, false",
        "honeycomb, 2, 2, false, 1, 1, 12, false",
        "kagome, 2, 2, true, 1, 1, 16, false",
        "chain, 5, 1, false, 3, 2, 5, true"
    })
    void exactSumsMatchBruteForce(
            String name, int lx, int ly, boolean twisted, int up, int down, int momenta, boolean asGraph)
            throws IOException {
        SmallLattice lattice = new SmallLattice(name, lx, ly, twisted, up, down);
        double[] psi = lattice.writeState(folder);
        Bundle arrays = measure(asGraph ? lattice.asGraph() : lattice.asLattice(), "measure: {" + BOTH + "}");
        assertEquals(3 * momenta, arrays.get("momenta").size());
        assertMatches(lattice, psi, arrays, 0);
        String page = Files.readString(folder.resolve("run/report.html"));
        assertTrue(page.contains("Pair correlation on the lattice") && page.contains("Charge structure factor"));
        assertFalse(page.contains("is not drawn"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ctmc", "metropolis"})
    void samplesAgreeWithinTheirErrorBars(String sampler) {
        SmallLattice lattice = new SmallLattice("ladder", 3, 2, true, 2, 2);
        double[] psi = lattice.writeState(folder);
        assertMatches(
                lattice,
                psi,
                measure(lattice.asLattice(), "measure: {sampler: " + sampler + ", samples: 40000, " + BOTH + "}"),
                0.03);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "type: pfaffian, references: 2, tie: {cell: 2}, symmetry: {translations: true}",
                "type: ubcs, total_spin: 1",
                "backflow: true, factors: [rbm], symmetry: {translations: true, momentum: [1]}"
            })
    void richerStatesAgreeWithTheirTwoBodyMatrix(String options) {
        int m = 4;
        Harness.run(folder, """
                steps:
                - hubbard: {size: 4, u: 4, v: 0.7, electrons: [2, 2]}
                - mean_field: {type: uhf}
                - wavefunction: {%s}
                - optimize: {iterations: 2, optimizer: sr, sampler: exact}
                - measure: {observables: [rdm2s, structure_factor, pair_correlation]}
                """.formatted(options));
        Bundle arrays = Npz.read(folder.resolve("run/measure/observables.npz"));
        double[] upDown = Arrays.copyOfRange(arrays.get("rdm2s").real(), m * m * m * m, 2 * m * m * m * m);
        long[] ends = arrays.get("pair_bonds").integers();
        double[] pairs = new double[m * m];
        for (int from = 0; from < ends.length; from++) {
            for (int to = 0; to < ends.length; to++) {
                pairs[from / 2 * m + to / 2] +=
                        upDown[(int) (((ends[from] * m + ends[to]) * m + ends[from ^ 1]) * m + ends[to ^ 1])] / 2;
            }
        }
        Runs.assertArray(pairs, arrays, "pair_correlation", 0);
        double[] spins = arrays.get("spin_correlation").real();
        for (int p = 0; p < m; p++) {
            spins[p * m + p] += arrays.get("density").real()[p] / 2;
            for (int q = 0; q < m; q++) {
                spins[p * m + q] -= upDown[((p * m + q) * m + q) * m + p];
            }
        }
        Runs.assertArray(spins, arrays, "vector_spin_correlation", 0);
    }

    @Test
    void turnedOrbitalsDoNotPassForSites() {
        String measure = "measure: {observables: [structure_factor, pair_correlation, spin_correlation], id: %s}";
        JsonNode results = Harness.run(
                folder,
                "steps: [hubbard: {size: 4, u: 4, electrons: [1, 1]}, mean_field: {type: uhf}, wavefunction, "
                        + measure.formatted("sites") + ", optimize: {basis: true, iterations: 2}, "
                        + measure.formatted("turned") + "]");
        assertEquals(0, results.at("/steps/sites/warnings").size());
        assertEquals(3, results.at("/steps/turned/warnings").size());
        assertTrue(results.at("/steps/turned/warnings/0").asText().contains("not that of the sites"));
    }

    /** Every term is a product of two elements of the density matrix, by Wick's theorem. */
    @Test
    void freeElectronsHaveTheirSAndDWaveParts() throws IOException {
        Harness.run(folder, """
                steps:
                - hubbard: {lattice: square, size: 3, u: 0, electrons: [1, 1]}
                - mean_field: {type: rhf}
                - wavefunction: {type: rhf, complex: false, jastrow: none}
                - measure: {observables: [pair_correlation]}
                - gfmc: {generations: 20, walkers: 32, observables: [structure_factor]}
                """);
        List<String> rows = Files.readAllLines(folder.resolve("run/measure/pair_correlation.csv"));
        // The squared distances between midpoints are 0, 1/2, 1, 2, 5/2 and 9/2.
        assertEquals(1 + 6, rows.size());
        for (String row : rows.subList(1, rows.size())) {
            double[] cells =
                    Stream.of(row.split(",")).mapToDouble(Double::parseDouble).toArray();
            boolean parallel = Math.abs(Math.IEEEremainder(cells[0] * cells[0], 1)) < 0.1;
            assertEquals(2.0 / 81, cells[2], 1e-9);
            assertEquals((parallel ? 2.0 : -2.0) / 81, cells[4], 1e-9);
        }
        Bundle projected = Npz.read(folder.resolve("run/gfmc/observables.npz"));
        assertFalse(projected.has("vector_spin_structure_factor"));
        // The electrons are independent, so every momentum but zero has N / M.
        assertEquals(
                2.0 / 9,
                projected.get("charge_structure_factor").real()[0],
                5 * projected.get("charge_structure_factor_error").real()[0]);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            structure_factor;                          give a graph 'positions'
            {type: pair_correlation, bonds: [[0, 3]]}; the bond [0, 3] is out of range
            """)
    void whatCannotBeMeasuredIsRefused(String observable, String message) {
        Harness.Outcome outcome = Harness.attempt(
                folder,
                "steps: [hubbard: {sites: 3, bonds: [[0, 1], [1, 2]], u: 4}, mean_field: {type: uhf}, wavefunction, measure: {observables: ["
                        + observable + "]}]");
        assertEquals(2, outcome.status());
        assertTrue(outcome.err().contains(message), outcome.err());
    }

    private Bundle measure(String system, String step) {
        Harness.run(folder, "seed: 1\nsteps: [" + system + ", wavefunction: {type: ghf, load: psi.npz}, " + step + "]");
        return Npz.read(folder.resolve("run/measure/observables.npz"));
    }

    private static void assertMatches(SmallLattice lattice, double[] psi, Bundle arrays, double mostError) {
        int m = lattice.m;
        BruteForce brute = lattice.brute;
        double filling = (double) lattice.hamiltonian.electrons().total() / m;
        double norm = BruteForce.dot(psi, psi);
        double[][] sites = new double[3][m * m];
        for (int at = 0; at < m * m; at++) {
            int p = at / m;
            int q = at % m;
            for (int k = 0; k < psi.length; k++) {
                double[] n = new double[2 * m];
                Arrays.stream(brute.occupied(k)).forEach(orbital -> n[orbital] = 1);
                double probability = psi[k] * psi[k] / norm;
                sites[0][at] += probability * (n[p] + n[m + p] - filling) * (n[q] + n[m + q] - filling);
                sites[1][at] += probability * (n[p] - n[m + p]) * (n[q] - n[m + q]) / 4;
            }
            // S+(p) S-(q) = c+(p up) c(p down) c+(q down) c(q up), and its mean is that of S-(p) S+(q).
            sites[2][at] = p == q ? 3 * sites[1][at] : sites[1][at] - brute.expectation(psi, p, m + q, m + p, q);
        }
        double[] momenta = arrays.get("momenta").real();
        List<String> names = List.of("charge", "spin", "vector_spin");
        for (int kind = 0; kind < 3; kind++) {
            double[] expected = new double[momenta.length / 3];
            for (int k = 0; k < expected.length; k++) {
                for (int at = 0; at < m * m; at++) {
                    double[] d = Vectors.plus(lattice.position(at / m), -1, lattice.position(at % m));
                    expected[k] += Math.cos(momenta[3 * k] * d[0] + momenta[3 * k + 1] * d[1]) * sites[kind][at] / m;
                }
            }
            // Only if the momenta fill the zone, each once, is their mean the term with i = j.
            double[] matrix = sites[kind];
            assertEquals(
                    IntStream.range(0, m)
                            .mapToDouble(p -> matrix[p * m + p])
                            .average()
                            .orElseThrow(),
                    Arrays.stream(expected).average().orElseThrow(),
                    1e-10);
            Runs.assertArray(expected, arrays, names.get(kind) + "_structure_factor", mostError);
        }
        Runs.assertArray(
                pairs(lattice, psi, arrays.get("pair_bonds").integers()), arrays, "pair_correlation", mostError);
    }

    private static double[] pairs(SmallLattice lattice, double[] psi, long[] ends) {
        int m = lattice.m;
        int count = lattice.bonds.size();
        assertEquals(2 * count, ends.length);
        List<int[]> bonds = IntStream.range(0, count)
                .mapToObj(b -> lattice.bonds.stream()
                        .filter(bond ->
                                Set.of((long) bond[0], (long) bond[1]).equals(Set.of(ends[2 * b], ends[2 * b + 1])))
                        .findFirst()
                        .orElseThrow())
                .toList();
        double[] expected = new double[count * count];
        for (int at = 0; at < expected.length; at++) {
            int[] b = bonds.get(at / count);
            int[] c = bonds.get(at % count);
            for (int spins = 0; spins < 4; spins++) {
                int s = spins / 2 * m;
                int t = spins % 2 * m;
                expected[at] += (s == t ? 0.5 : -0.5)
                        * b[2]
                        * c[2]
                        * lattice.brute.expectation(psi, m - s + b[1], s + b[0], t + c[0], m - t + c[1]);
            }
        }
        return expected;
    }
}
