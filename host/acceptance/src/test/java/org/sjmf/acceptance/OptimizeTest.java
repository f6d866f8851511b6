package org.sjmf.acceptance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sjmf.acceptance.Harness.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sjmf.api.NdArray;
import org.sjmf.linalg.Matrices;
import org.sjmf.platform.files.Npz;

class OptimizeTest {
    @TempDir
    Path folder;

    /** A ring of six sites, with an exact measurement of what the step leaves. */
    private static String ring(String options) {
        return """
                steps:
                  - hubbard: {lattice: chain, size: 6, u: 4}
                  - fci
                  - mean_field: {type: ghf}
                  - wavefunction: {type: ghf}
                  - optimize: {%s}
                  - measure: {sampler: exact}
                """.formatted(options);
    }

    /** The share of the correlation energy that the final state has. */
    private static double recovered(JsonNode results) {
        double meanField = number(results, "mean_field", "energy");
        return (number(results, "measure", "energy") - meanField) / (number(results, "fci", "energy") - meanField);
    }

    private static JsonNode result(JsonNode results, String key) {
        return results.path("steps").path("optimize").path(key);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "amsgrad | exact | 300",
                "amsgrad | {type: ctmc, samples: 1000} | 300",
                "sr | exact | 100",
                "sr | {type: metropolis, samples: 100} | 300",
                "sr | {type: ctmc, samples: 1000} | 100",
                "linear_method | exact | 30",
                "linear_method | {type: metropolis, samples: 2000} | 30",
                "lbfgs | exact | 100"
            })
    void everyOptimizerNearsTheExactEnergyAndReportsItsOwnState(String optimizer, String sampler, int iterations) {
        JsonNode results = Harness.run(
                folder, ring("optimizer: " + optimizer + ", sampler: " + sampler + ", iterations: " + iterations));
        double share = recovered(results);
        assertTrue(share > 0.95 && share < 1 + 1e-9, "recovered " + share);
        assertEquals(
                number(results, "measure", "energy"),
                number(results, "optimize", "energy"),
                1e-9 + 4 * number(results, "optimize", "energy_error"));
    }

    @ParameterizedTest
    @CsvSource({"'', lbfgs", "'sampler: {type: metropolis, samples: 500}, patience: 0.2', sr"})
    void stopsByItself(String options, String optimizer) {
        JsonNode results = Harness.run(folder, ring(options));
        assertTrue(result(results, "converged").asBoolean());
        assertEquals(optimizer, result(results, "optimizer").asText());
        assertTrue(recovered(results) > 0.97, "recovered " + recovered(results));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "optimizer: amsgrad, sampler: {type: ctmc, samples: 200}",
                "optimizer: sr, sampler: {type: metropolis, samples: 60}, starts: 2",
                "optimizer: linear_method, sampler: {type: metropolis, samples: 200}",
                "optimizer: lbfgs"
            })
    void raisedIterationsEndOnTheBitsOfAnUnbrokenRun(String options) throws IOException {
        Path broken = folder.resolve("broken");
        JsonNode first = Harness.run(broken, ring(options + ", iterations: 23"));
        assertFalse(result(first, "converged").asBoolean());
        JsonNode resumed = Harness.run(broken, ring(options + ", iterations: 60"), "--resume");
        JsonNode whole = Harness.run(folder, ring(options + ", iterations: 60"));
        for (String file : new String[] {"run/optimize/trace.csv", "run/optimize/wavefunction.npz"}) {
            assertArrayEquals(Files.readAllBytes(folder.resolve(file)), Files.readAllBytes(broken.resolve(file)), file);
        }
        assertEquals(number(whole, "optimize", "energy"), number(resumed, "optimize", "energy"));
        assertEquals(number(whole, "measure", "energy"), number(resumed, "measure", "energy"));
    }

    /** Pooling begins at iteration 1,000, and the break falls inside a pool. */
    @Test
    void aLongRunPoolsItsGradientsAndResumesOnTheSameBits() throws IOException {
        String options =
                "optimizer: {type: sr, pooling: %s}, sampler: {type: metropolis, samples: 100}, iterations: %d";
        Path broken = folder.resolve("broken");
        Harness.run(broken, ring(options.formatted(true, 1030)));
        JsonNode plain = Harness.run(folder.resolve("plain"), ring(options.formatted(false, 1300)));
        JsonNode resumed = Harness.run(broken, ring(options.formatted(true, 1300)), "--resume");
        JsonNode whole = Harness.run(folder, ring(options.formatted(true, 1300)));
        assertEquals(number(whole, "measure", "energy"), number(resumed, "measure", "energy"));
        assertNotEquals(number(plain, "measure", "energy"), number(whole, "measure", "energy"));
        assertEquals(recovered(plain), recovered(whole), 0.005);
    }

    @Test
    void aTimeIsSpentPastConvergenceButNotWithoutEnd() {
        JsonNode results =
                Harness.run(folder, ring("sampler: {type: metropolis, samples: 100}, patience: 0.1, max_seconds: 1e6"));
        assertTrue(result(results, "converged").asBoolean());
        assertEquals(40 * 30, result(results, "iterations").asInt(), "forty windows of 3,000 samples");
        assertTrue(recovered(results) > 0.97, "recovered " + recovered(results));
    }

    @Test
    void resumesOnOtherThreadsAndRestoresForAnAppendedStep() throws IOException {
        String options = "sampler: {type: metropolis, samples: 200}, iterations: ";
        Harness.run(folder, ring(options + 20));
        String start = Files.readString(folder.resolve("run/optimize/trace.csv"));
        Harness.run(folder, ring(options + 150), "--resume", "--threads", "3");
        assertTrue(Files.readString(folder.resolve("run/optimize/trace.csv")).startsWith(start));
        JsonNode results = Harness.run(folder, ring(options + 150) + "  - measure: {sampler: exact}\n", "--resume");
        assertTrue(recovered(results) > 0.95, "recovered " + recovered(results));
        assertEquals(number(results, "measure", "energy"), number(results, "measure_2", "energy"), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "optimizer: {type: amsgrad, step: 30, warm_up: 0}, sampler: {type: ctmc, samples: 500}",
                "optimizer: {type: amsgrad, step: 1e4}, sampler: exact",
                "optimizer: {type: sr, step: 1e3, max_change: 1e3, shift: 1e-12}, sampler: exact"
            })
    void wildStepsAreUndoneAndLogged(String options) throws IOException {
        JsonNode results = Harness.run(folder, ring(options + ", iterations: 200"));
        assertTrue(number(results, "optimize", "rollbacks") > 0);
        assertTrue(Files.readString(folder.resolve("run/run.log")).contains("going back to the last good parameters"));
        assertTrue(recovered(results) > 0.5, "recovered " + recovered(results));
    }

    @ParameterizedTest
    @CsvSource({"lbfgs, exact", "sr, exact", "sr, metropolis", "linear_method, ctmc", "amsgrad, exact"})
    void redundantParametersOfADimerDoNoHarm(String optimizer, String sampler) {
        JsonNode results = Harness.run(folder, """
                steps:
                  - hubbard: {lattice: chain, size: 2, u: 4, boundary: open}
                  - mean_field: {type: ghf}
                  - wavefunction: {type: pfaffian}
                  - optimize: {optimizer: %s, sampler: %s}
                """.formatted(optimizer, sampler));
        assertEquals(2 - Math.sqrt(8), number(results, "optimize", "energy"), 1e-4);
        assertTrue(result(results, "converged").asBoolean());
    }

    /** So few samples could not place the 2,000 or more parameters one by one. The exact energy is the Bethe ansatz's. */
    @ParameterizedTest
    @CsvSource({"ghf, full, 0.9", "uhf, charge, 0.6", "agp, full, 0.6"})
    void aLargeStateGainsMostOfItsEnergyInTheCollectiveIterations(String type, String jastrow, double share) {
        JsonNode results = Harness.run(folder, """
                steps:
                  - hubbard: {lattice: chain, size: 42, u: 4}
                  - mean_field: {type: uhf}
                  - wavefunction: {type: %s, jastrow: %s}
                  - optimize: {sampler: {type: metropolis, samples: 200}, iterations: 36}
                """.formatted(type, jastrow));
        double meanField = number(results, "mean_field", "energy");
        double exact = -0.573729 * 42 - 0.016; // The infinite chain, and pi v / 6 L for the spin waves of a ring.
        double recovered = (number(results, "optimize", "energy") - meanField) / (exact - meanField);
        assertTrue(recovered > share && recovered < 1, "recovered " + recovered);
    }

    /** The Fermi sea starts at +30. Steps of the plain max_change would not bring it to zero. The exact energy is the Bethe ansatz's. */
    @Test
    void aLargeTiedStateStridesToItsJastrow() {
        JsonNode results = Harness.run(folder, """
                steps:
                  - hubbard: {size: 42, u: 8}
                  - wavefunction: {type: agp, start: {}, complex: false, jastrow: charge, tie: {cell: 1}}
                  - optimize: {iterations: 12}
                """);
        double recovered = number(results, "optimize", "energy") / (-0.327531 * 42);
        assertTrue(recovered > 0.4 && recovered < 1, "recovered " + recovered);
    }

    /** Noise alone would leave currents of either sign on the 30 bonds, with a mean of a fifth of their size. */
    @Test
    void aLargeAntiferromagnetGainsAStaggeredSpinCurrent() {
        Harness.run(folder, """
                steps:
                  - hubbard: {lattice: square, size: 6, u: 4}
                  - mean_field: {type: uhf}
                  - wavefunction: {type: ghf}
                  - optimize: {sampler: {type: metropolis, samples: 400}, iterations: 36}
                """);
        NdArray orbitals =
                Npz.read(folder.resolve("run/optimize/wavefunction.npz")).get("orbitals");
        double[][] re = Matrices.fromFlat(orbitals.real(), 72);
        double[][] im = Matrices.fromFlat(orbitals.imaginary(), 72);
        IntToDoubleFunction current = p -> Matrices.dot(im[p], re[p + 1]) - Matrices.dot(re[p], im[p + 1]);
        double[] currents = IntStream.range(0, 36)
                .filter(i -> i % 6 < 5)
                .mapToDouble(
                        i -> Math.pow(-1, i / 6 + i % 6) * (current.applyAsDouble(i) - current.applyAsDouble(i + 36)))
                .toArray();
        double mean = Arrays.stream(currents).average().orElseThrow();
        double size =
                Math.sqrt(Arrays.stream(currents).map(j -> j * j).average().orElseThrow());
        assertTrue(Math.abs(mean) > 0.8 * size, mean + " of " + size);
    }

    /** Doublons are rare there, and their Jastrow overshoots unless samples are weighted by their diagonal energy. */
    @Test
    void sampledStepsGainAtStrongCoupling() {
        JsonNode results =
                Harness.run(folder, ring("sampler: metropolis, iterations: 250").replace("u: 4", "u: 100"));
        assertTrue(recovered(results) > 0.9, "recovered " + recovered(results));
    }

    @Test
    void keepsTheLowestStart() {
        JsonNode results = Harness.run(folder, ring("starts: 4, iterations: 5"));
        double[] energies = StreamSupport.stream(
                        result(results, "start_energies").spliterator(), false)
                .mapToDouble(JsonNode::doubleValue)
                .sorted()
                .distinct()
                .toArray();
        assertEquals(4, energies.length);
        assertEquals(energies[0], number(results, "measure", "energy"), 1e-10);
    }

    @Test
    void maxSecondsEndsARunThatWouldGoOn() {
        JsonNode results = Harness.run(folder, ring("sampler: metropolis, max_seconds: 0.5, patience: 10000"));
        assertFalse(result(results, "converged").asBoolean());
        assertTrue(number(results, "optimize", "energy_error") > 0);
    }

    @Test
    void lbfgsRefusesNoise() {
        Harness.Outcome outcome = Harness.attempt(folder, ring("optimizer: lbfgs, sampler: ctmc"));
        assertEquals(2, outcome.status());
        assertTrue(outcome.err().contains("sampler: exact"), outcome.err());
    }

    @Test
    void lbfgsDoesNotSumAHugeSpaceUnasked() {
        Harness.Outcome outcome = Harness.attempt(
                folder, "steps: [hubbard: {size: 18, u: 4}, mean_field, wavefunction, optimize: {optimizer: lbfgs}]");
        assertEquals(2, outcome.status());
        assertTrue(outcome.err().contains("2.4e+09 determinants"), outcome.err());
    }

    @Test
    void aJastrowInCanonicalOrbitalsIsWarnedOf() throws IOException {
        // The Hubbard dimer at U = 4, in its bonding and antibonding orbitals.
        Files.writeString(folder.resolve("FCIDUMP"), """
                &FCI NORB=2, NELEC=2 &END
                2 1 1 1 1
                2 2 2 2 2
                2 1 1 2 2
                2 1 2 1 2
                -1 1 1 0 0
                1 2 2 0 0
                0 0 0 0 0
                """);
        String workflow = "steps: [import: {file: FCIDUMP}, %s mean_field, wavefunction, optimize: {iterations: 1}]";
        assertTrue(result(Harness.run(folder, workflow.formatted("")), "warnings")
                .toString()
                .contains("delocalised"));
        assertTrue(result(Harness.run(folder, workflow.formatted("localize,")), "warnings")
                .isMissingNode());
    }

    /** Without a limit on the Jastrow's attraction, this state falls apart into domains of one spin. */
    @Test
    void aRestrictedStateOnALongChainStaysInOnePiece() {
        JsonNode results = Harness.run(folder, """
                steps:
                  - import: {file: '%s'}
                  - mean_field: {type: rhf}
                  - wavefunction: {type: rhf}
                  - optimize: {sampler: {type: metropolis, samples: 400}, iterations: 20}
                """.formatted(Harness.ROOT.resolve("benchmarks/h50/FCIDUMP.gz")));
        assertEquals(0, number(results, "optimize", "rollbacks"));
        double dmrg = -27.03864;
        double meanField = number(results, "mean_field", "energy");
        assertTrue(number(results, "optimize", "energy") - meanField < 0.75 * (dmrg - meanField));
    }
}
