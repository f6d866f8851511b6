package org.sjmf.acceptance.wavefunction;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sjmf.acceptance.Harness;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.platform.files.Npz;

class PromotedPairsTest {
    private static final int SITES = 6;
    private static final String RING = "hubbard: {lattice: chain, size: 6, u: 4}";

    @TempDir
    Path folder;

    /** One determinant gives one Pfaffian, however its columns are mixed, and that has singlet pairs alone. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void aFermiSeaInMixedOrbitalsBecomesEqualSingletPairs(long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        double[] orbitals = new double[2 * SITES * SITES];
        for (int column = 0; column < SITES; column++) {
            for (int spin = 0; spin < 2; spin++) {
                double[] mix = random.doubles(3, -1, 1).toArray();
                for (int p = 0; p < SITES; p++) {
                    orbitals[(spin * SITES + p) * SITES + column] =
                            mix[0] + mix[1] * Math.cos(Math.PI * p / 3) + mix[2] * Math.sin(Math.PI * p / 3);
                }
            }
        }
        Npz.write(folder.resolve("psi.npz"), Bundle.EMPTY.with("orbitals", NdArray.real(orbitals, 2 * SITES, SITES)));
        run(RING, "wavefunction: {load: psi.npz, type: ghf}", "wavefunction: {type: pfaffian, complex: false}");
        double[] pairing;
        try (Stream<Path> files = Files.walk(folder)) {
            Path stored = files.filter(file -> file.endsWith("wavefunction_2/wavefunction.npz"))
                    .findFirst()
                    .orElseThrow();
            pairing = Npz.read(stored).get("pairing").real();
        }
        // Equal pairs of k and -k, for the three lowest waves.
        for (int p = 0; p < SITES; p++) {
            for (int q = 0; q < SITES; q++) {
                double expected = (1 + 2 * Math.cos(Math.PI * (p - q) / 3)) / 3;
                assertEquals(expected, pairing[2 * SITES * p + SITES + q] / pairing[SITES], 1e-9);
                assertEquals(0, pairing[2 * SITES * p + q] / pairing[SITES], 1e-9);
            }
        }
    }

    /** The terms' sizes, signs and phases all count in a sum. */
    @ParameterizedTest
    @CsvSource({
        "ghf, pfaffian, false, 2, 2",
        "ghf, pfaffian, true, 3, 2",
        "uhf, ubcs, false, 1, 3",
        "rhf, agp, true, 3, 2"
    })
    void aPromotedSumKeepsItsEnergy(String from, String to, boolean complex, int up, int down) {
        String options = ", references: 4, complex: " + complex + "}";
        JsonNode results = run(
                "hubbard: {lattice: chain, size: 6, u: 4, boundary: open, electrons: [" + up + ", " + down + "]}",
                "mean_field: {type: " + from + "}",
                "wavefunction: {type: " + from + options,
                "optimize: {iterations: 5}",
                "wavefunction: {type: " + to + options,
                "measure");
        assertEquals(Harness.number(results, "optimize", "energy"), Harness.number(results, "measure", "energy"), 1e-9);
    }

    private JsonNode run(String... steps) {
        return Harness.run(folder, "seed: 1\nsteps:\n  - " + String.join("\n  - ", steps) + "\n");
    }
}
