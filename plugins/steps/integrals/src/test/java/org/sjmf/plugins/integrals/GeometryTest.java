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
                "Li 0 0 0\nH 0 0 -1.6e0"
            })
    void readsXyzFiles(String text) {
        assertEquals(LIH, Geometry.xyz(text, "a.xyz"));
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
            value = {"2//H 0 0 0 | cut short", "2//H 0 0 0/H 0 0 | line 4", "1//H 0 0 0/1//H 0 0 1 | one geometry"})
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
