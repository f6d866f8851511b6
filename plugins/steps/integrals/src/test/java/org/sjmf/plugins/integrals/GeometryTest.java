package org.sjmf.plugins.integrals;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;

class GeometryTest {
    private static final String LIH = "Li 0 0 0\nH 0 0 -1.6e0";

    @ParameterizedTest
    @ValueSource(
            strings = {"Li 0 0 0; H 0 0 -1.6e0;", "Li,0,0,0\n\nH, 0, 0, -1.6D0 # a; b", "Li\t0 0 0;H 0 0 \u22121.6e0"})
    void readsInlineAtoms(String text) {
        assertEquals(LIH, Geometry.inline(text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2\nHe 1,5 2 3\nLi 0 0 0\nH 0 0 -1.6e0\n\n",
                "\n 2 \n\nLi 0 0 0 0.3\n\nH 0 0 -1.6e0 -0.3",
                "Li 0 0 0\nH 0 0 -1.6e0",
                "2\nGAMESS\nLi 3.0 0 0 0\nH 1.0 0 0 -1.6e0",
                "Li 3 0 0 0 0.3\nH 1 0 0 -1.6e0 -0.3",
                "2\nProperties=species:S:1:forces:R:3:pos:R:3\nLi 1 2 3 0 0 0\nH 4 5 6 0 0 -1.6e0",
                "2\ne=1 properties = \"pos:R:3:tag:S:1:species:S:1\"\n0 0 0 \"a, #b\" Li\n0 0 -1.6e0 c \"H\"",
                "2\nLattice=\"9 0 0 0 9 0 0 0 9\" pbc=\"F F F\"\nLi 0 0 0\nH 0 0 -1.6e0",
                "2\npbc=[False, False, False] Lattice=[[9,0,0],[0,9,0],[0,0,9]]\nLi 0 0 0\nH 0 0 -1.6e0",
                "2\ncut from a lattice=rocksalt, properties=unknown\nLi 0 0 0\nH 0 0 -1.6e0"
            })
    void readsXyzFiles(String text) {
        assertEquals(LIH, Geometry.xyz(text, "a.xyz"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "H 1.0 0 0 0/H 1.0 0 0 0.74 | H 0 0 0/H 0 0 0.74",
                "N 7.0 0 0 0/N 7.0 1.1 0 0 | N 0 0 0/N 1.1 0 0",
                "H 1.0 0 0 0.1/H 2.0 0 0 0.2 | H 1.0 0 0/H 2.0 0 0",
                "1/Properties=Z:I:1:pos:R:3/2 0 0 1 | 2 0 0 1"
            })
    void findsTheCoordinatesOfLikeAtoms(String text, String atoms) {
        assertEquals(atoms.replace('/', '\n'), Geometry.xyz(text.replace('/', '\n'), "a.xyz"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "H 0 0 1+1 | not evaluated",
                "H; H 1 abs(1) | not evaluated",
                "H; H 2 1.0 | earlier atoms",
                "H 0 0 nan | finite",
                "H 0 0 1,5 | decimal comma",
                "H 0 0 0 H 0 0 1 | separate atoms",
                "Hydrogen 0 0 0 | symbol",
                "water.mol | symbol"
            })
    void namesFaultsInline(String text, String cause) {
        String message =
                assertThrows(InputException.class, () -> Geometry.inline(text)).getMessage();
        assertTrue(message.contains(cause), message);
        GeometryFuzzer.fuzzerTestOneInput(text.getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2//H 0 0 0 | cut short",
                "2//H 0 0 0/H 0 0 | line 4",
                "1//H 0 0 0/1//H 0 0 1 | one geometry",
                "1/Lattice=\"3 0 0 0 3 0 0 0 3\"/H 0 0 0 | line 2: the file has a periodic cell",
                "1/Lattice=\"3 0 0 0 3 0 0 0 3\" pbc=\"F F T\"/H 0 0 0 | periodic",
                "1/# CELL(abcABC): 3 3 3 90 90 90/H 0 0 0 | periodic",
                "1//H 0 0 0/VEC1 3 0 0 | periodic",
                "H 0 0 0/Tv 3 0 0 | periodic",
                "1/Properties=species:S:1:forces:R:3/H 0 0 0 | pos:R:3",
                "1/Properties=species:S:1:pos:R/H 0 0 0 | name:type:count",
                "1/Properties=species:S:1:q:R:1:pos:R:3/H 0 0 0 | the 5 columns",
                "H 1.0 0 0 0.1/H 1.0 0 0.7 -0.1 | the nuclear charge",
                "Li 6.94 0 0 0/H 1.008 0 0 1.6 | the mass",
                "Li 1 0 0 0/H 2 0 0 1.6 | an index",
                "Li -1 0.0 0.0 0.0/H 0 0.0 0.0 1.6 | a flag"
            })
    void namesFaultsInFiles(String text, String cause) {
        String message = assertThrows(InputException.class, () -> Geometry.xyz(text.replace('/', '\n'), "a.xyz"))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }

    @Test
    void aMissingPythonIsNamedWithTheRemedy() {
        String message = assertThrows(InputException.class, () -> new Python("/no/such/python").ask(Bundle.EMPTY, 1))
                .getMessage();
        assertTrue(message.contains("SJMF_PYTHON") && message.contains("pip install pyscf"), message);
    }
}
