package org.sjmf.plugins.hubbard;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sjmf.linalg.Matrices;
import org.sjmf.plugins.hubbard.HubbardStep.Boundary;
import org.sjmf.plugins.hubbard.HubbardStep.Shape;

/** The levels of each lattice against its textbook bands, at sizes where bonds coincide too. */
class BandsTest {
    private static final double PRIME = -0.3;

    @ParameterizedTest
    @EnumSource(names = {"SQUARE", "TRIANGULAR", "HONEYCOMB", "KAGOME"})
    void levelsAreTheBandsAtTheAllowedMomenta(Shape shape) {
        for (List<Integer> size : List.of(List.of(5, 4), List.of(3, 2), List.of(1, 3), List.of(2, 2))) {
            for (Boundary across : List.of(Boundary.PERIODIC, Boundary.ANTIPERIODIC)) {
                double twist = across == Boundary.PERIODIC ? 0 : 0.5;
                double[] expected = IntStream.range(0, size.get(0) * size.get(1))
                        .boxed()
                        .flatMapToDouble(k -> bands(
                                shape,
                                2 * Math.PI * (k % size.get(0)) / size.get(0),
                                2 * Math.PI * (k / size.get(0) + twist) / size.get(1)))
                        .sorted()
                        .toArray();
                HubbardStep step = Models.lattice(shape, size, List.of(Boundary.PERIODIC, across), true, PRIME, 0);
                assertArrayEquals(expected, Models.levels(step.hamiltonian()), 1e-7, size + " " + across);
            }
        }
    }

    @Test
    void aLadderHasABondingAndAnAntibondingBand() {
        HubbardStep step = new HubbardStep(
                Shape.LADDER,
                List.of(5),
                4,
                1,
                List.of(Boundary.PERIODIC),
                null,
                null,
                PRIME,
                1.7,
                0,
                null,
                null,
                null);
        double[] expected = IntStream.range(0, 10)
                .mapToDouble(k -> {
                    double cosine = Math.cos(2 * Math.PI * k / 5);
                    return -2 * cosine + (k < 5 ? 1 : -1) * (1.7 + 2 * PRIME * cosine);
                })
                .sorted()
                .toArray();
        assertArrayEquals(expected, Models.levels(step.hamiltonian()), 1e-12);
        assertEquals(List.of(), step.shortSides());
    }

    @ParameterizedTest
    @CsvSource({
        "HONEYCOMB, 2, 2, 0, 12, 0",
        "KAGOME, 2, 2, 0, 24, 0",
        "TRIANGULAR, 3, 3, 0, 27, 0",
        "TRIANGULAR, 3, 2, 0, 15, 1",
        "TRIANGULAR, 2, 2, 0, 6, 1",
        "HONEYCOMB, 3, 1, 0, 6, 1",
        "CHAIN, 4, 0, 1, 6, 1",
        "CHAIN, 5, 0, 1, 10, 0"
    })
    void byDefaultNoBondCountsTwice(Shape shape, int lx, int ly, double prime, int bonds, int warnings) {
        HubbardStep step = Models.lattice(
                shape, ly == 0 ? List.of(lx) : List.of(lx, ly), List.of(Boundary.PERIODIC), null, prime, 0);
        double[] hoppings =
                Arrays.stream(step.hamiltonian().oneBody()).filter(h -> h != 0).toArray();
        assertEquals(2 * bonds, hoppings.length);
        assertTrue(Arrays.stream(hoppings).allMatch(h -> h == -1));
        assertEquals(warnings, step.shortSides().size());
    }

    /** At the phases a and b along the cell's vectors. */
    private static DoubleStream bands(Shape shape, double a, double b) {
        double three = Math.cos(a) + Math.cos(b) + Math.cos(a - b);
        double root = Math.sqrt(Math.max(0, 3 + 2 * three));
        return switch (shape) {
            case TRIANGULAR ->
                DoubleStream.of(-2 * (Math.cos(a) + Math.cos(b) + Math.cos(a + b))
                        - 2 * PRIME * (Math.cos(a - b) + Math.cos(2 * a + b) + Math.cos(a + 2 * b)));
            case HONEYCOMB -> DoubleStream.of(root, -root).map(level -> level - 2 * PRIME * three);
            case KAGOME -> {
                double ab = -2 * Math.cos(a / 2) - 2 * PRIME * Math.cos(a / 2 - b);
                double ac = -2 * Math.cos(b / 2) - 2 * PRIME * Math.cos(b / 2 - a);
                double bc = -2 * Math.cos((a - b) / 2) - 2 * PRIME * Math.cos((a + b) / 2);
                yield Arrays.stream(Matrices.eigen(new double[][] {{0, ab, ac}, {ab, 0, bc}, {ac, bc, 0}})
                        .values());
            }
            default -> DoubleStream.of(-2 * (Math.cos(a) + Math.cos(b)) - 4 * PRIME * Math.cos(a) * Math.cos(b));
        };
    }
}
