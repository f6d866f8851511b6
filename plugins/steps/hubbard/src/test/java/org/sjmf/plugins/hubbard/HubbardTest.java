package org.sjmf.plugins.hubbard;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sjmf.plugins.hubbard.Models.group;
import static org.sjmf.plugins.hubbard.Models.levels;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sjmf.api.InputException;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.hamiltonian.symmetry.SignedPermutation;
import org.sjmf.hamiltonian.symmetry.Symmetries;
import org.sjmf.hamiltonian.symmetry.SymmetryGroup;
import org.sjmf.plugins.hubbard.HubbardStep.Boundary;
import org.sjmf.plugins.hubbard.HubbardStep.Shape;

class HubbardTest {
    @ParameterizedTest
    @EnumSource(Boundary.class)
    void rectanglesHaveTheBandsOfTheirBoundaries(Boundary along) {
        for (Boundary across : Boundary.values()) {
            double[] expected = band(5, along)
                    .flatMap(x -> band(4, across).map(y -> x + y))
                    .sorted()
                    .toArray();
            assertArrayEquals(expected, levels(model(Shape.SQUARE, List.of(5, 4), along, across)), 1e-12);
        }
    }

    @ParameterizedTest
    @CsvSource({"PERIODIC, 0", "ANTIPERIODIC, 0.5"})
    void tiltedLatticesHaveTheBandOfTheirPeriods(Boundary boundary, double twist) {
        // kx + ky and kx - ky are 2 pi (n + twist) / L, and the band has two branches over them.
        double[] expected = IntStream.range(0, 18)
                .mapToDouble(k -> (k < 9 ? 4 : -4)
                        * Math.cos(Math.PI * (k % 3 + twist) / 3)
                        * Math.cos(Math.PI * (k / 3 % 3 + twist) / 3))
                .sorted()
                .toArray();
        assertArrayEquals(expected, levels(model(Shape.TILTED, List.of(3), boundary)), 1e-12);
    }

    @Test
    void twoSitesHaveOneBond() {
        assertArrayEquals(new double[] {-1, 1}, levels(model(Shape.CHAIN, List.of(2), Boundary.PERIODIC)), 1e-12);
    }

    @ParameterizedTest
    @CsvSource({"2, PERIODIC, twice", "2, ANTIPERIODIC, cancel", "1, PERIODIC, adds -2t", "1, ANTIPERIODIC, adds 2t"})
    void aShortSideIsOpenWithAWarningOrHasItsBand(int length, Boundary boundary, String effect) {
        List<Integer> size = List.of(3, length);
        List<Boundary> boundaries = List.of(Boundary.PERIODIC, boundary);
        HubbardStep plain = Models.lattice(Shape.SQUARE, size, boundaries, null, 0, 0);
        assertArrayEquals(
                model(Shape.SQUARE, size, Boundary.PERIODIC, Boundary.OPEN).oneBody(),
                plain.hamiltonian().oneBody());
        assertEquals(1, plain.shortSides().size());
        assertTrue(
                plain.shortSides().get(0).contains(effect), plain.shortSides().get(0));

        Hamiltonian wrapped =
                Models.lattice(Shape.SQUARE, size, boundaries, true, 0, 0).hamiltonian();
        double[] expected = band(3, Boundary.PERIODIC)
                .flatMap(x -> band(length, boundary).map(y -> x + y))
                .sorted()
                .toArray();
        assertArrayEquals(expected, levels(wrapped), 1e-12);
        assertEquals(
                3 * length, group(wrapped, Symmetries.translations(wrapped)).order());
    }

    @ParameterizedTest
    @CsvSource({
        "CHAIN, 2, PERIODIC, 1",
        "CHAIN, 2, OPEN, 0",
        "CHAIN, 3, PERIODIC, 0",
        "SQUARE, 2, PERIODIC, 2",
        "TILTED, 2, PERIODIC, 0"
    })
    void onlyShortClosedSidesWarn(Shape shape, int size, Boundary boundary, int count) {
        assertEquals(
                count,
                Models.lattice(shape, List.of(size), List.of(boundary), null, 0, 0)
                        .shortSides()
                        .size());
    }

    @ParameterizedTest
    @CsvSource({
        "CHAIN, 6, PERIODIC, 6, 2",
        "CHAIN, 6, ANTIPERIODIC, 6, 2",
        "CHAIN, 7, OPEN, 1, 2",
        "SQUARE, 4, PERIODIC, 16, 8",
        "SQUARE, 4, ANTIPERIODIC, 16, 8",
        "SQUARE, 4, OPEN, 1, 8",
        "TILTED, 3, PERIODIC, 18, 8",
        "TILTED, 3, ANTIPERIODIC, 18, 8",
        "LADDER, 5, PERIODIC, 5, 4",
        "TRIANGULAR, 3, PERIODIC, 9, 12",
        "TRIANGULAR, 4, PERIODIC, 16, 12",
        "TRIANGULAR, 4, OPEN, 1, 4",
        "HONEYCOMB, 2, PERIODIC, 4, 12",
        "HONEYCOMB, 3, PERIODIC, 9, 12",
        "HONEYCOMB, 3, OPEN, 1, 4",
        "KAGOME, 3, PERIODIC, 9, 12",
        "KAGOME, 3, ANTIPERIODIC, 9, 4",
        "KAGOME, 3, OPEN, 1, 2"
    })
    void theWholeSpaceGroupIsFound(Shape shape, int size, Boundary boundary, int translations, int pointOperations) {
        Hamiltonian model = model(shape, List.of(size), boundary);
        assertEquals(translations, group(model, Symmetries.translations(model)).order());
        assertEquals(pointOperations, group(model, Symmetries.pointGroup(model)).order());
    }

    @Test
    void mixedBoundariesHaveNoQuarterTurn() {
        Hamiltonian model = model(Shape.SQUARE, List.of(4), Boundary.PERIODIC, Boundary.ANTIPERIODIC);
        assertEquals(4, group(model, Symmetries.pointGroup(model)).order());
    }

    @Test
    void impossibleCharactersAreRefused() {
        List<SignedPermutation> odd = Symmetries.translations(model(Shape.CHAIN, List.of(5), Boundary.PERIODIC));
        assertThrows(InputException.class, () -> SymmetryGroup.of(5, 4, odd, List.of(-1)));
        // Once round an antiperiodic ring, an odd number of electrons changes sign.
        List<SignedPermutation> even = Symmetries.translations(model(Shape.CHAIN, List.of(6), Boundary.ANTIPERIODIC));
        assertThrows(InputException.class, () -> SymmetryGroup.of(6, 5, even, List.of(1)));
        assertEquals(-1, SymmetryGroup.of(6, 4, even, List.of(-1)).character(1));
    }

    @Test
    void aGeneratorWithoutItsSignsIsRefusedWithThem() {
        Hamiltonian ring = model(Shape.CHAIN, List.of(4), Boundary.ANTIPERIODIC);
        SignedPermutation step = SignedPermutation.of(new int[] {1, 2, 3, 0});
        String message = assertThrows(InputException.class, () -> Symmetries.check(ring, step))
                .getMessage();
        assertTrue(message.contains("h[3, 0]") && message.contains("signs [1, 1, 1, -1]"), message);
    }

    private static Hamiltonian model(Shape shape, List<Integer> size, Boundary... boundaries) {
        return Models.lattice(shape, size, Arrays.asList(boundaries), null, 0, 0)
                .hamiltonian();
    }

    private static DoubleStream band(int length, Boundary boundary) {
        return IntStream.range(0, length)
                .mapToDouble(n -> switch (boundary) {
                    case PERIODIC -> 2.0 * n / length;
                    case ANTIPERIODIC -> (2.0 * n + 1) / length;
                    case OPEN -> (n + 1.0) / (length + 1);
                })
                .map(k -> -2 * Math.cos(Math.PI * k));
    }
}
