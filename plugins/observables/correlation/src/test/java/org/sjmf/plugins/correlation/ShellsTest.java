package org.sjmf.plugins.correlation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShellsTest {
    @Test
    void aRingUsesTheNearestImage() {
        Shells shells = new Shells(new double[] {0, 0, 0, 1, 0, 0, 2, 0, 0, 3, 0, 0}, new double[] {4, 0, 0});
        assertArrayEquals(
                new double[] {0, 1, 2},
                IntStream.range(0, 3).mapToDouble(shells::distance).toArray());
        assertArrayEquals(
                new int[] {4, 4, 2}, IntStream.range(0, 3).map(shells::pairs).toArray());
    }

    @Test
    void orbitalsOfOneAtomAreSummed() {
        Shells shells = new Shells(new double[] {0, 0, 0, 0, 0, 2.5, 0, 0, 0}, new double[0]);
        double[] ones = new double[9];
        Arrays.fill(ones, 1);
        assertEquals(2.5, shells.distance(1));
        assertArrayEquals(new double[] {(4 + 1) / 2.0, 2}, shells.average(ones), 1e-14);
    }
}
