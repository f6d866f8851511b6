package org.sjmf.plugins.refine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExtrapolationTest {
    /** From variances and errors in mEh, in turn. */
    private static Optional<Extrapolation> of(double noise, double... points) {
        return Extrapolation.of(IntStream.range(0, points.length / 2)
                .mapToObj(k -> new Rung(
                        Move.LONGER, "", points[2 * k + 1], noise, points[2 * k], 1, k, 1, 0, true, noise == 0, false))
                .toList());
    }

    @Test
    void findsTheEndOfALine() {
        assertEquals(-3, of(0.01, 0.04, 1, 0.02, -1, 0.005, -2.5).orElseThrow().energy(), 1e-12);
    }

    /** Ladders of N2 and [2Fe-2S], whose exact energies are 0. The second bends, and meets zero variance too high. */
    @Test
    void itsUncertaintyCoversLaddersThatBend() {
        for (Optional<Extrapolation> zero : List.of(
                of(0, 0.0171, 11.3, 0.0100, 5.6, 0.0031, 1.5, 0.0013, 0.5),
                of(0.1, 0.0054, 10, 0.0029, 6, 0.0025, 5.3))) {
            assertEquals(0, zero.orElseThrow().energy(), 2 * zero.orElseThrow().error());
        }
    }

    @Test
    void givesNoneWithoutALine() {
        assertTrue(of(0.1, 0.04, 4, 0.01, 1).isEmpty());
        assertTrue(of(0.1, 0.012, 4, 0.011, 3, 0.010, 2).isEmpty());
        assertTrue(of(0.1, 0.01, 4, 0.02, 3, 0.04, 2).isEmpty());
    }
}
