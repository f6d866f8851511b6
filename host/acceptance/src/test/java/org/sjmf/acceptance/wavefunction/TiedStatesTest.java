package org.sjmf.acceptance.wavefunction;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sjmf.acceptance.Harness.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sjmf.acceptance.Harness;
import org.sjmf.api.Bundle;
import org.sjmf.platform.files.Npz;

/** Tied parameters and ordered starts, through whole workflows. Small systems are summed exactly. */
class TiedStatesTest {
    private static final String RING = "hubbard: {size: 6, u: 4, boundary: antiperiodic, electrons: [2, 2]}";
    private static final String SQUARE =
            "hubbard: {lattice: square, size: 4, u: 4, boundary: [periodic, antiperiodic], electrons: [%d, %d]}";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rhf | rhf | periodic | 3, 1", "uhf | uhf | periodic | 3, 3", "ghf | uhf | periodic | 3, 3",
                        "agp | rhf | periodic | 3, 1",
                "ubcs | uhf | antiperiodic | 2, 4", "ubcs, complex: false | uhf | periodic | 3, 3",
                        "pfaffian | uhf | periodic | 3, 1", "pfaffian | rhf | periodic | 1, 0"
            })
    void aSymmetricMeanFieldKeepsItsEnergy(String type, String meanField, String boundary, String electrons) {
        JsonNode results = Harness.run(
                folder, """
                steps: [hubbard: {size: 6, u: %d, boundary: %s, electrons: [%s]}, mean_field: {type: %s},
                  wavefunction: {type: %s, tie: {cell: 2}}, measure, wavefunction: {id: free, keep: true, tie: {}}]
                """.formatted(electrons.equals("3, 3") ? 4 : 1, boundary, electrons, meanField, type));
        assertEquals(number(results, "mean_field", "energy"), number(results, "measure", "energy"), 1e-8);
        assertTrue(number(results, "wavefunction", "parameters") < 0.4 * number(results, "free", "parameters"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"type: ghf", "type: ubcs, references: 2, total_spin: 0, spin_grid: 2"})
    void aProjectedStateGainsResumesLoadsAndIsSetFree(String state) {
        String tied =
                "steps: [%s, fci, mean_field: {type: rhf}, wavefunction: {%s, tie: {cell: 2}, symmetry: {translations: true}}, optimize: {iterations: 25}"
                        .formatted(RING, state);
        String rest = ", optimize: {id: more, iterations: 3}, wavefunction: {id: free, keep: true, tie: {}}, measure]";
        JsonNode straight = Harness.run(folder.resolve("straight"), tied + rest);
        Harness.run(folder, tied + "]");
        JsonNode results = Harness.run(folder, tied + rest, "--resume");
        double energy = number(results, "more", "energy");
        assertEquals(number(straight, "more", "energy"), energy);
        assertEquals(number(results, "fci", "energy"), energy, 0.02);
        assertEquals(energy, number(results, "measure", "energy"), 1e-10);
        assertEquals(3 * number(results, "wavefunction", "terms"), number(results, "free", "terms"));
        JsonNode loaded = Harness.run(
                folder.resolve("loaded"),
                "steps: [" + RING + ", wavefunction: {load: ../run/more/wavefunction.npz}, measure]");
        assertEquals(energy, number(loaded, "measure", "energy"), 1e-10);
        assertEquals(number(results, "wavefunction", "parameters"), number(loaded, "wavefunction", "parameters"));
        assertEquals(List.of(), loaded.findValues("warnings"));
    }

    @Test
    void aTiedDeterminantFitsInsideATiedPfaffianAndBackflow() {
        JsonNode results = Harness.run(folder, """
                steps: [%s, mean_field: {type: rhf}, wavefunction: {tie: {cell: 2}}, optimize: {iterations: 10, basis: true},
                  wavefunction: {id: pairs, keep: true, type: pfaffian}, measure]
                """.formatted(RING));
        JsonNode backflow = Harness.run(
                folder.resolve("backflow"),
                "steps: [" + RING
                        + ", wavefunction: {load: ../run/optimize/wavefunction.npz, backflow: true}, measure]");
        assertEquals(number(results, "optimize", "energy"), number(results, "measure", "energy"), 1e-8);
        assertEquals(number(results, "optimize", "energy"), number(backflow, "measure", "energy"), 1e-8);
        assertTrue(results.at("/steps/pairs/warnings").isMissingNode());
    }

    @Test
    void tiesByThePointGroupNeedNoProjectionOnIt() {
        JsonNode results = Harness.run(
                folder,
                "steps: [" + RING
                        + ", wavefunction: {type: agp, start: {}, tie: {cell: 1, point_group: true}, symmetry: {translations: true, point_group: true}, jastrow: none, complex: false}]");
        assertEquals(1, number(results, "wavefunction", "terms"));
        // One amplitude for each distance but 3, which the antiperiodic edge makes its own negative.
        assertEquals(3, number(results, "wavefunction", "parameters"));
    }

    /** Each has closed shells, so that the Fermi sea is the ground state. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "lattice: triangular, size: 3, electrons: [1, 1] | type: agp, tie: {cell: 1, point_group: true}",
                "lattice: honeycomb, size: 2, electrons: [4, 1] | type: uhf, tie: {cell: [1, 2]}",
                "sites: 4, bonds: [[0, 1], [1, 2], [2, 3], [3, 0]], electrons: [3, 1] | type: pfaffian, tie: {cell: 1}"
            })
    void otherLatticesAreTiedToo(String lattice, String options) {
        JsonNode results = Harness.run(
                folder,
                "steps: [hubbard: {u: 0, %s}, fci, wavefunction: {start: {}, %s}, measure]"
                        .formatted(lattice, options));
        assertEquals(number(results, "fci", "energy"), number(results, "measure", "energy"), 1e-8);
        assertTrue(results.at("/steps/wavefunction/warnings").isMissingNode());
    }

    @Test
    void aStartWithoutTheSymmetryIsWarnedOf() {
        JsonNode results = Harness.run(
                folder,
                "steps: [" + RING + ", wavefunction: {type: ubcs, start: {antiferromagnet: 1}, tie: {cell: 3}}]");
        assertTrue(results.at("/steps/wavefunction/warnings").toString().contains("lacks the symmetries"));
    }

    /** F(k) = v / u = gap / (xi + E). This lattice has no k on a node, so the small field on the sites is all that differs. */
    @Test
    void theDWaveIsThatOfBcsTheory() {
        Bundle arrays = start(SQUARE.formatted(6, 6), "{start: {d_wave: 0.8}, tie: {cell: 1}}");
        double[] band = IntStream.range(0, 16)
                .mapToDouble(k -> -2 * (Math.cos(kx(k)) + Math.cos(ky(k))))
                .sorted()
                .toArray();
        double mu = (band[5] + band[6]) / 2;
        double[] expected = new double[256];
        for (int k = 0; k < 16; k++) {
            double xi = -2 * (Math.cos(kx(k)) + Math.cos(ky(k))) - mu;
            double gap = 0.8 * (2 * (Math.cos(kx(k)) - Math.cos(ky(k))) + 0.01);
            for (int p = 0; p < 16; p++) {
                for (int q = 0; q < 16; q++) {
                    expected[16 * p + q] += gap
                            / (xi + Math.hypot(xi, gap))
                            * Math.cos(kx(k) * (p % 4 - q % 4) + ky(k) * (p / 4 - q / 4))
                            / 16;
                }
            }
        }
        assertArrayEquals(expected, arrays.get("pairing").real(), 1e-8);
    }

    /** A weak pairing field leaves the Fermi sea, with either spin in excess. */
    @ParameterizedTest
    @ValueSource(strings = {"3, 1", "1, 3"})
    void unpairedElectronsFillTheLowestOrbitals(String electrons) {
        JsonNode results = Harness.run(
                folder,
                "steps: [hubbard: {size: 6, u: 0, electrons: [" + electrons
                        + "]}, wavefunction: {start: {d_wave: 0.01}}, measure]");
        assertEquals(-6, number(results, "measure", "energy"), 1e-3);
    }

    /** On a periodic 4 x 4 lattice the Fermi level holds nodes of the d wave, which must be filled all the same. */
    @Test
    void weakPairsLeaveAHalfFilledAntiferromagnetAsItIs() {
        JsonNode results = Harness.run(folder, """
                steps: [hubbard: {lattice: square, size: 4, u: 0},
                  wavefunction: {start: {antiferromagnet: 0.8, d_wave: 0.02}, tie: {cell: 2}}, measure: {samples: 4000}]
                """);
        double kinetic = IntStream.range(0, 16)
                .mapToDouble(k -> 2 * (Math.cos(Math.PI / 2 * (k % 4)) + Math.cos(Math.PI / 2 * (k / 4 % 4))))
                .map(level -> -level * level / Math.hypot(0.8, level))
                .sum();
        assertEquals(kinetic, number(results, "measure", "energy"), 4 * number(results, "measure", "energy_error"));
        assertTrue(results.at("/steps/wavefunction/warnings").isMissingNode());
    }

    /** At half filling the moment is the mean of field / E over the band. */
    @Test
    void theAntiferromagnetHasTheMomentOfItsField() {
        double moment = IntStream.range(0, 16)
                .mapToDouble(k -> 0.7 / Math.hypot(0.7, 2 * (Math.cos(kx(k)) + Math.cos(ky(k)))))
                .average()
                .orElseThrow();
        double[][] density = densities(start(SQUARE.formatted(8, 8), "{type: uhf, start: {antiferromagnet: 0.7}}"));
        for (int p = 0; p < 16; p++) {
            assertEquals((p + p / 4) % 2 == 0 ? moment : -moment, density[0][p] - density[1][p], 1e-10);
        }
    }

    @Test
    void stripesHoldTheHolesAndReverseTheOrder() {
        double[][] density = densities(start(
                "hubbard: {lattice: square, size: [4, 16], u: 8, electrons: [28, 28]}",
                "{type: uhf, start: {stripes: 8, antiferromagnet: 2}, sector: []}"));
        for (int p = 0; p < 64; p++) {
            int y = p / 4;
            int sign = ((p + y) % 2 == 0 ? 1 : -1) * (y >= 4 && y < 12 ? -1 : 1);
            assertTrue(sign * (density[0][p] - density[1][p]) > 0, "site " + p);
            assertTrue(density[0][p] + density[1][p] > density[0][12] + density[1][12] - 1e-10, "site " + p);
        }
        assertTrue(density[0][0] + density[1][0] > density[0][12] + density[1][12] + 0.05);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "size: 6 | start: {}, tie: {cell: 4} | does not tile",
                "size: 6 | start: {}, tie: {cell: [2, 2]} | one for each",
                "size: 6, boundary: open | start: {}, tie: {cell: 2} | needs a periodic",
                "size: 5 | start: {antiferromagnet: 1} | odd length",
                "size: 6 | type: agp, start: {stripes: 3} | holds no magnetic order",
                "size: 6 | type: ghf, start: {d_wave: 1} | use ubcs or pfaffian",
                "size: 6 | start: {}, tie: {cell: 2}, symmetry: {translations: true, momentum: 1} | tie by a larger cell"
            })
    void badOptionsAreExplained(String lattice, String options, String message) {
        Harness.Outcome outcome =
                Harness.attempt(folder, "steps: [hubbard: {u: 4, " + lattice + "}, wavefunction: {" + options + "}]");
        assertEquals(2, outcome.status());
        assertTrue(outcome.err().contains(message), outcome.err());
    }

    private Bundle start(String lattice, String options) {
        Harness.run(folder, "steps: [" + lattice + ", wavefunction: " + options + "]");
        return Npz.read(folder.resolve("run/wavefunction/wavefunction.npz"));
    }

    /** Of each spin on each site, for a UHF with as many up as down electrons. */
    private static double[][] densities(Bundle arrays) {
        int[] shape = arrays.get("orbitals").shape();
        double[] c = arrays.get("orbitals").real();
        double[][] density = new double[2][shape[0]];
        for (int k = 0; k < c.length; k++) {
            density[2 * (k % shape[1]) / shape[1]][k / shape[1]] += c[k] * c[k];
        }
        return density;
    }

    private static double kx(int k) {
        return Math.PI / 2 * (k % 4);
    }

    private static double ky(int k) {
        return Math.PI / 2 * (k / 4 + 0.5);
    }
}
