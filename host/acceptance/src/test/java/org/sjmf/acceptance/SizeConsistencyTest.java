package org.sjmf.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two Hubbard dimers with no integral between them, against each dimer alone. */
class SizeConsistencyTest {
    private static final double[] REPULSIONS = {4, 6};

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"ghf", "pfaffian"})
    void jastrowMakesSzProjectedStatesAdditive(String type) throws IOException {
        assertEquals(0, excessOverFragments("{type: " + type + ", complex: false}", "ghf"), 1e-4);
    }

    @Test
    void bareAgpIsNotAdditive() throws IOException {
        double excess = excessOverFragments("{type: agp, complex: false, jastrow: none}", "rhf");
        assertTrue(excess > 0.1, "excess " + excess);
    }

    private double excessOverFragments(String wavefunction, String meanField) throws IOException {
        double excess = energy(wavefunction, meanField, REPULSIONS);
        for (double u : REPULSIONS) {
            double alone = energy(wavefunction, meanField, u);
            assertEquals(u / 2 - Math.sqrt(u * u / 4 + 4), alone, 1e-6, "each state is exact for one dimer");
            excess -= alone;
        }
        return excess;
    }

    private double energy(String wavefunction, String meanField, double... repulsions) throws IOException {
        int sites = 2 * repulsions.length;
        StringBuilder dump = new StringBuilder("&FCI NORB=" + sites + ", NELEC=" + sites + ", MS2=0 &END\n");
        for (int site = 1; site <= sites; site++) {
            dump.append(repulsions[(site - 1) / 2])
                    .append((" " + site).repeat(4))
                    .append('\n');
        }
        for (int site = 1; site < sites; site += 2) {
            dump.append("-1.0 " + (site + 1) + " " + site + " 0 0\n");
        }
        Files.writeString(folder.resolve("FCIDUMP"), dump + "0.0 0 0 0 0\n");
        String workflow = """
                steps:
                  - import: {file: FCIDUMP}
                  - mean_field: {type: %s}
                  - wavefunction: %s
                  - optimize: {starts: 3}
                """.formatted(meanField, wavefunction);
        return Harness.number(Harness.run(folder, workflow), "optimize", "energy");
    }
}
