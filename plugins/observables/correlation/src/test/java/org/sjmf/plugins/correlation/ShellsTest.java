package org.sjmf.plugins.correlation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sjmf.hamiltonian.lattice.Periods;

class ShellsTest {
    @Test
    void aRingUsesTheNearestImage() {
        Shells shells = new Shells(
                new double[][] {{0, 0, 0}, {1, 0, 0}, {2, 0, 0}, {3, 0, 0}}, new Periods(new double[][] {{4, 0, 0}}));
        assertArrayEquals(
                new double[] {0, 1, 2},
                IntStream.range(0, 3).mapToDouble(shells::distance).toArray());
        assertArrayEquals(
                new int[] {4, 4, 2}, IntStream.range(0, 3).map(shells::pairs).toArray());
    }

    @Test
    void aLongObliqueCellUsesAFarImage() {
        double height = Math.sqrt(3);
        Periods periods = new Periods(new double[][] {{40, 0, 0}, {-1, height, 0}});
        // Four short periods bring (16, 0) to (12, 4 sqrt 3).
        assertEquals(8 * height, new Shells(new double[][] {{0, 0, 0}, {16, 0, 0}}, periods).distance(1), 1e-12);
    }

    @Test
    void orbitalsOfOneAtomAreSummed() {
        Shells shells = new Shells(new double[][] {{0, 0, 0}, {0, 0, 2.5}, {0, 0, 0}}, new Periods(new double[0][]));
        double[] ones = new double[9];
        Arrays.fill(ones, 1);
        assertEquals(2.5, shells.distance(1));
        assertArrayEquals(new double[] {(4 + 1) / 2.0, 2}, shells.average(ones), 1e-14);
    }
}
