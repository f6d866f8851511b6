package org.sjmf.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sjmf.api.InputException;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.hamiltonian.io.Fcidump;

/** A Hamiltonian in complex orbitals must have the energy that it has in real ones. */
class FourfoldTest {
    /** The Slater integrals F0 and F2 / 25 of a p shell. */
    private static final double F0 = 0.9;

    private static final double F2 = 0.02;

    @TempDir
    Path folder;

    private interface Integrals {
        double at(int p, int q, int r, int s);
    }

    @ParameterizedTest
    @CsvSource({
        "3, 1, 1, true, ''",
        "4, 2, 2, true, ''",
        "5, 3, 2, true, IGENERAL=1",
        "3, 1, 1, false, ''",
        "4, 2, 1, false, ''",
        "6, 3, 3, false, ''",
        "5, 2, 3, false, IGENERAL=1"
    })
    void aRingInMomentumOrbitalsHasTheEnergyOfItsSites(int size, int up, int down, boolean all, String flag)
            throws IOException {
        writeRing(size, up, down, all, flag);
        JsonNode results = Harness.run(
                folder,
                "steps: [import: {file: FCIDUMP}, fci, hubbard: {u: 4, size: " + size + ", electrons: [" + up + ", "
                        + down + "]}, fci]");
        assertEquals(Harness.number(results, "fci_2", "energy"), Harness.number(results, "fci", "energy"), 1e-9);
        assertEquals(
                Harness.number(results, "fci_2", "spin_square"), Harness.number(results, "fci", "spin_square"), 1e-6);
    }

    /** Two electrons in a p shell have the term 3P at F0 - 5 F2 (Condon and Shortley). */
    @ParameterizedTest
    @CsvSource({"'SYMLZ=-1,0,1', false", "'', false", "'', true"})
    void aShellInEigenfunctionsOfLzHasItsLowestTerm(String flag, boolean all) throws IOException {
        // The coefficients c2(m, m') of p orbitals, times 5.
        double[][] c = {
            {-1, Math.sqrt(3), -Math.sqrt(6)}, {-Math.sqrt(3), 2, -Math.sqrt(3)}, {-Math.sqrt(6), Math.sqrt(3), -1}
        };
        write(
                "NELEC=2, " + flag,
                new double[3],
                all,
                (p, q, r, s) -> p + r != q + s ? 0 : (p == q ? F0 : 0) + F2 * c[p][q] * c[s][r]);
        JsonNode results = Harness.run(folder, "steps: [import: {file: FCIDUMP}, fci]");
        assertEquals(F0 - 5 * F2, Harness.number(results, "fci", "energy"), 1e-10);
        assertEquals(2, Harness.number(results, "fci", "spin_square"), 1e-8);
    }

    /** The bonding and antibonding orbitals of a dimer are real, whatever the header says. */
    @ParameterizedTest
    @CsvSource({"IGENERAL=1, true", "'SYMLZ=0,1', true", "'SYMLZ=0,1', false", "ST=1, true"})
    void aFlagOnEightfoldIntegralsChangesNothing(String flag, boolean all) throws IOException {
        writeRing(2, 1, 1, all, flag);
        JsonNode results = Harness.run(folder, "steps: [import: {file: FCIDUMP}, fci, localize, mean_field]");
        assertEquals(2 - Math.sqrt(20), Harness.number(results, "fci", "energy"), 1e-10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"localize", "mean_field", "wavefunction: {load: FCIDUMP}"})
    void otherStepsRefuseBeforeAnythingRuns(String step) throws IOException {
        writeRing(3, 1, 1, true, "");
        Path workflow = Harness.write(folder, "steps: [import: {file: FCIDUMP}, " + step + "]");
        Harness.Outcome outcome = Harness.sjmf("validate", workflow.toString());
        assertEquals(2, outcome.status());
        assertTrue(outcome.err().contains("four-fold"), outcome.err());
    }

    @Test
    void aPluginThatKnowsOnlyEightfoldIntegralsIsRefused() throws IOException {
        writeRing(3, 1, 1, true, "");
        Hamiltonian ring = Fcidump.read(folder.resolve("FCIDUMP"));
        assertTrue(
                assertThrows(InputException.class, ring::twoBody).getMessage().contains("four-fold"));
        assertEquals(4.0 / 3, ring.fourfold().orElseThrow().get(0, 1, 1, 0));
        assertEquals(0, ring.fourfold().orElseThrow().get(0, 1, 0, 1));
    }

    private void writeRing(int size, int up, int down, boolean all, String flag) throws IOException {
        write(
                "NELEC=" + (up + down) + ", MS2=" + (up - down) + ", " + flag,
                IntStream.range(0, size)
                        .mapToDouble(k -> -2 * Math.cos(2 * Math.PI * k / size))
                        .toArray(),
                all,
                (p, q, r, s) -> (p - q + r - s) % size == 0 ? 4.0 / size : 0);
    }

    /** Lists all integrals that are not zero, or one of each four equal ones. */
    private void write(String keys, double[] levels, boolean all, Integrals integrals) throws IOException {
        int m = levels.length;
        StringBuilder text = new StringBuilder("&FCI NORB=" + m + ", " + keys + " &END\n");
        for (int pq = 0; pq < m * m; pq++) {
            for (int rs = 0; rs < m * m; rs++) {
                int qp = pq % m * m + pq / m;
                int sr = rs % m * m + rs / m;
                double value = integrals.at(pq / m, pq % m, rs / m, rs % m);
                boolean first = pq <= rs && pq * m * m + rs <= Math.min(qp, sr) * m * m + Math.max(qp, sr);
                if (value != 0 && (all || first)) {
                    text.append(String.format(
                            Locale.ROOT, "%s %d %d %d %d\n", value, pq / m + 1, pq % m + 1, rs / m + 1, rs % m + 1));
                }
            }
        }
        for (int p = 1; p <= m; p++) {
            text.append(levels[p - 1] + " " + p + " " + p + " 0 0\n");
        }
        Files.writeString(folder.resolve("FCIDUMP"), text + "0.0 0 0 0 0\n");
    }
}
