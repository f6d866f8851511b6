package org.sjmf.plugins.hubbard;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sjmf.api.InputException;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.hamiltonian.symmetry.SignedPermutation;
import org.sjmf.hamiltonian.symmetry.Symmetries;
import org.sjmf.plugins.hubbard.HubbardStep.Boundary;
import org.sjmf.plugins.hubbard.HubbardStep.Shape;

class GraphTest {
    @ParameterizedTest
    @CsvSource({
        "CHAIN, 8, PERIODIC, 8, 2",
        "CHAIN, 6, ANTIPERIODIC, 6, 2",
        "CHAIN, 6, OPEN, 1, 2",
        "LADDER, 5, PERIODIC, 5, 4",
        "SQUARE, 3, PERIODIC, 9, 8",
        "SQUARE, 4, PERIODIC, 16, 8",
        "SQUARE, 6, ANTIPERIODIC, 36, 8",
        "SQUARE, 4, OPEN, 1, 8",
        "TILTED, 3, PERIODIC, 18, 8",
        "TRIANGULAR, 5, PERIODIC, 25, 12",
        "HONEYCOMB, 4, PERIODIC, 16, 12",
        "KAGOME, 4, PERIODIC, 16, 12"
    })
    void aLatticeGivenAsBondsHasItsSymmetriesInAnyNumbering(
            Shape shape, int size, Boundary boundary, int translations, int pointOperations) {
        Hamiltonian lattice = Models.lattice(shape, List.of(size), List.of(boundary), null, 0, 0)
                .hamiltonian();
        int m = lattice.orbitals();
        List<Double> names =
                new ArrayList<>(IntStream.range(0, m).asDoubleStream().boxed().toList());
        Collections.shuffle(names, new Random(1));
        List<List<Double>> bonds = IntStream.range(0, m * m)
                .filter(k -> k / m < k % m && lattice.oneBody(k / m, k % m) != 0)
                .mapToObj(k -> List.of(names.get(k / m), names.get(k % m), -lattice.oneBody(k / m, k % m)))
                .toList();
        Hamiltonian graph = Models.graph(m, bonds).hamiltonian();
        assertArrayEquals(Models.levels(lattice), Models.levels(graph), 1e-12);
        assertEquals(
                translations,
                Models.group(graph, Symmetries.translations(graph)).order());
        assertEquals(
                pointOperations,
                Models.group(graph, Symmetries.pointGroup(graph)).order());
    }

    @Test
    void unequalHoppingsHalveTheTranslationsOfARing() {
        List<List<Double>> bonds = IntStream.range(0, 8)
                .mapToObj(p -> List.of((double) p, (p + 1.0) % 8, 1 + 0.2 * (p % 2)))
                .toList();
        assertEquals(
                List.of(SignedPermutation.of(new int[] {2, 3, 4, 5, 6, 7, 0, 1})),
                Symmetries.translations(Models.graph(8, bonds).hamiltonian()));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCompleteGraphAndAStarGiveASmallGroup(boolean complete) {
        List<List<Double>> bonds = IntStream.range(0, 144)
                .filter(k -> k / 12 < k % 12 && (complete || k < 12))
                .mapToObj(k -> List.of((double) (k / 12), k % 12.0))
                .toList();
        Hamiltonian graph = Models.graph(12, bonds).hamiltonian();
        List<SignedPermutation> generators = new ArrayList<>(Symmetries.translations(graph));
        generators.addAll(Symmetries.pointGroup(graph));
        int order = Models.group(graph, generators).order();
        assertTrue(order > 1 && order <= 12 * 48, "the order is " + order);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1 4 1;   [1, 4, 1], names the site 4
            -1 2 1;  [-1, 2, 1], names the site -1
            1.5 2 1; [1.5, 2, 1], names the site 1.5
            2 2 1;   [2, 2, 1], joins the site 2 to itself
            1 0 0.5; [1, 0, 0.5], repeats entry 1, [0, 1, 1]
            1 2 1 1; [1, 2, 1, 1], must be [i, j, t]
            """)
    void aBadEntryIsNamed(String entry, String expected) {
        List<Double> numbers = Stream.of(entry.split(" ")).map(Double::valueOf).toList();
        String message = assertThrows(
                        InputException.class,
                        () -> Models.graph(4, List.of(List.of(0.0, 1.0, 1.0), numbers))
                                .hamiltonian())
                .getMessage();
        assertTrue(message.contains("entry 2, " + expected), message);
    }
}
