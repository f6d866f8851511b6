package org.sjmf.hamiltonian.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sjmf.api.InputException;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.platform.files.TextFiles;

class FcidumpTest {
    private static final String HEADER = " &FCI NORB=3,NELEC=3,MS2=1,\n  ORBSYM=1,1,1,\n  ISYM=1,\n &END\n";
    private static final String MRCC = "\t3\t3\n 1 1\n 1\n 150000\n";
    private static final String BODY = """
            0.75 1 1 1 1
            0.125 2 1 3 1
            0.5 3 3 2 2
            -1.5 1 1 0 0
            -0.25 2 1 0 0
            -1.25 2 2 0 0
            -0.5 3 1 0 0
            -1.0 3 3 0 0
            """;
    private static final String CORE = "2.5 0 0 0 0\n";
    private static final String CLEAN = HEADER + BODY + CORE;

    private final List<String> warnings = new ArrayList<>();

    static Stream<String> forms() {
        return Stream.of(
                CLEAN,
                CLEAN.toLowerCase(Locale.ROOT),
                CLEAN.replace("&END", "/"),
                CLEAN.replace('&', '$'),
                CLEAN.replace(',', ' '),
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r'),
                CLEAN.replace("\n", " \t\n\n"),
                CLEAN.strip(),
                "! written in a/b, NORB=9\n\n" + CLEAN,
                "&FCI NORB = 3 NELEC = 3 /\n" + BODY + CORE,
                "&FCI\nNORB=3,\nNELEC=\n3,\nUHF=.FALSE.,\nIUHF=0,\nTITLE='a/b NORB=5',\n&END\n" + BODY + CORE,
                CLEAN.replace("1,1,1,", "3*1,").replace("ISYM=1", "ISYM=0"),
                CLEAN.replace("1,1,1,", "0,11,\n10, FOCK=-0.1,\n0.2,"),
                CLEAN.replace("0.75", "7.5D-01").replace("0.125", "+.125d0").replace("2.5", "0.25+001"),
                HEADER + BODY.replace(' ', ',') + CORE,
                HEADER + CORE + BODY,
                CLEAN + "0.125 1 3 1 2\n0.1250000000001 1 2 1 3\n0.125 3 1 2 1\n-0.25 1 2 0 0\n",
                CLEAN + "-9.5 1 0 0 0\n",
                CLEAN.replace("ISYM=1", "IGENERAL=1, ST=1"),
                CLEAN.replace("ISYM=1", "SYMLZ=0,1,-2"),
                CLEAN.replace("2 1 3 1", "1 2 3 1"),
                MRCC + BODY + CORE,
                MRCC + BODY + CORE + "1 2\n3\n");
    }

    @ParameterizedTest
    @MethodSource("forms")
    void readsEachForm(String text) throws IOException {
        assertClean(read(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsEachEncodingWithOrWithoutAMark(String charset) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            assertClean(read((mark + "! Löwdin\n" + CLEAN).getBytes(charset)));
            assertEquals("a\nö\n", TextFiles.decode((mark + "a\r\nö\r").getBytes(charset)));
        }
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("", "empty"),
                arguments("steps: []", "line 1: expected '&FCI'"),
                arguments(CLEAN.replace("&END", ""), "never ends"),
                arguments(CLEAN.replace("NORB=3,", ""), "needs NORB"),
                arguments(CLEAN.replace("NORB=3", "NORB=3,NORB=4"), "twice"),
                arguments(CLEAN.replace("NORB=3", "NORB=100000"), "limits"),
                arguments(CLEAN.replace("MS2=1", "MS2=0"), "impossible"),
                arguments(CLEAN.replace("NELEC=3", "NELEC=7"), "do not fit"),
                arguments(CLEAN.replace("ISYM", "IUHF"), "unrestricted"),
                arguments(CLEAN.replace("ISYM=1", "uhf=.true."), "unrestricted"),
                arguments(CLEAN + "0.5 4 4 1 1", "unrestricted"),
                arguments(CLEAN.replace("0.75", "(0.75, 0.0)"), "complex"),
                arguments(CLEAN.replace("0.75", "0,75"), "decimal comma"),
                arguments(CLEAN.replace("0.75", "NaN"), "line 5: the value"),
                arguments(CLEAN.replace("0.75", "1e999"), "finite"),
                arguments(CLEAN.replace("0.75", "0.75D"), "finite"),
                arguments(CLEAN + "0.25 1 3 1 2", "line 14: '0.25 1 3 1 2' conflicts"),
                arguments(CLEAN + "0.25 1 2 0 0", "transcorrelated"),
                arguments(CLEAN + "0.25 1 2 1 3", "transcorrelated"),
                arguments(CLEAN + "0.25 3 1 2 1", "different spins"),
                arguments(CLEAN + "0.25 1 2 3 1", "conflicts"),
                arguments(CLEAN + "0.25 1 2 3 1 2 3", "transcorrelated"),
                arguments(CLEAN.replace("ISYM", "ST") + "0.125 1 2 1 3\n0.25 1 1 2 3", "transcorrelated"),
                arguments(MRCC.replace("150000", "-3") + BODY + CORE, "relativistic"),
                arguments(MRCC.replace(" 150000\n", "") + BODY + CORE, "fort.55"),
                arguments(MRCC + "0.7 1 1 1 1\n0.0 0 0 0 0\n" + BODY + CORE, "unrestricted"),
                arguments(CLEAN + "0.25 1 0 1 1", "no integral"),
                arguments(CLEAN + "0.25 1 -1 1 1", "whole numbers"),
                arguments(CLEAN + " ".repeat(LineScanner.MAX_LINE), "longer than the limit"),
                arguments(CLEAN + CORE.repeat(400_000), "limit on size"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("faults")
    void namesEachFault(String text, String cause) {
        String message = assertThrows(InputException.class, () -> read(text)).getMessage();
        assertTrue(message.contains(cause), message);
    }

    @Test
    void refusesEveryTruncationBeforeTheCoreEnergy() {
        for (int length = 0; length < (HEADER + BODY).length() - 1; length++) {
            String cut = CLEAN.substring(0, length);
            assertThrows(InputException.class, () -> read(cut), cut);
        }
    }

    @Test
    void refusesATruncationInOtherOrdersOfLines() {
        String start = "&FCI NORB=4, NELEC=2 &END\n";
        String rows = "1 1 1 1 1\n1 1 1 0 0\n1 1 2 0 0\n1 1 3 0 0\n1 1 4 0 0\n";
        for (String cut : List.of(rows, rows + "1 2 2 0 0\n", "7 0 0 0 0\n1 1 1 1 1\n")) {
            String message =
                    assertThrows(InputException.class, () -> read(start + cut)).getMessage();
            assertTrue(message.contains("cut short"), message);
        }
    }

    @Test
    void warnsOfAMissingCoreEnergy() throws IOException {
        assertEquals(0, read(HEADER + BODY).coreEnergy());
        assertEquals(1, warnings.size());
    }

    @Test
    void readsGzipAndNoticesItsTruncation(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("integrals.txt");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(CLEAN.getBytes(StandardCharsets.US_ASCII));
        }
        assertClean(Fcidump.read(file));
        assertEquals(
                new Electrons(1, 1),
                Fcidump.read(file, new Electrons(1, 1), warnings::add).electrons());
        byte[] bytes = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(bytes, bytes.length - 3));
        assertThrows(InputException.class, () -> Fcidump.read(file));
    }

    private void assertClean(Hamiltonian read) {
        assertEquals(new Electrons(2, 1), read.electrons());
        assertEquals(2.5, read.coreEnergy());
        assertArrayEquals(new double[] {-1.5, -0.25, -0.5, -0.25, -1.25, 0, -0.5, 0, -1}, read.oneBody());
        assertEquals(3, read.twoBody().count());
        assertEquals(0.75, read.twoBody().get(0, 0, 0, 0));
        assertEquals(0.125, read.twoBody().get(0, 1, 0, 2));
        assertEquals(0.5, read.twoBody().get(1, 1, 2, 2));
        assertEquals(List.of(), warnings);
    }

    private Hamiltonian read(String text) throws IOException {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    private Hamiltonian read(byte[] bytes) throws IOException {
        return Fcidump.read(new ByteArrayInputStream(bytes), "FCIDUMP", null, warnings::add);
    }
}
