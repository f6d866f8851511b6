package org.sjmf.platform.files;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.NdArray;

class NpzTest {
    private static final Bundle SAMPLE = Bundle.EMPTY
            .with("real", NdArray.real(new double[] {1, 2, 3, 4, 5, 6}, 2, 3))
            .with("complex", NdArray.complex(new double[] {1, 2}, new double[] {-3, 4}, 2))
            .with("count", -7L)
            .with("text", NdArray.text(new String[] {"Löwdin \uD835\uDF13", ""}, 2));

    @TempDir
    Path folder;

    @Test
    void keepsEveryKindOfArray() throws IOException {
        Path file = folder.resolve("a.npz");
        Npz.write(file, SAMPLE);
        Bundle read = Npz.read(file);
        assertArrayEquals(SAMPLE.get("real").real(), read.finite("real", 2, 3).real());
        assertArrayEquals(new double[] {-3, 4}, read.get("complex").imaginary());
        assertEquals(-7, read.integer("count"));
        assertArrayEquals(SAMPLE.get("text").texts(), read.get("text").texts());
        assertArrayEquals(Files.readAllBytes(file), Npz.encode(read));
    }

    @ParameterizedTest
    @CsvSource({
        ">f8, c004000000000000, -2.5",
        "<f4, 000020c0, -2.5",
        "<f2, 00c1, -2.5",
        "<f2, 0100, 5.9604644775390625e-8",
        ">c8, c02000003f800000, -2.5",
        "|u1, fe, 254",
        "|i1, fe, -2",
        ">i2, fffe, -2",
        "<u4, feffffff, 4294967294",
        "|b1, 01, 1"
    })
    void readsEachTypeOfNumber(String type, String hex, double expected) throws IOException {
        assertEquals(expected, Npz.decode(compressed(type, "False", "()", hex)).real("a"));
    }

    @Test
    void turnsFortranOrderIntoRows() throws IOException {
        Bundle read = Npz.decode(compressed("|i1", "True", "(2, 3)", "010402050306"));
        assertArrayEquals(new long[] {1, 2, 3, 4, 5, 6}, read.finite("a", 2, 3).integers());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "|O; (1,); Python objects",
                "<f8; (100000, 100000); limit",
                "<U9999999; (1000000,); memory",
                "<f8; (5,); cut short",
                "|i1; (1,); more values"
            })
    void refusesWhatCannotBeRead(String type, String shape, String cause) throws IOException {
        byte[] bytes = compressed(type, "False", shape, "0000");
        String message =
                assertThrows(InputException.class, () -> Npz.decode(bytes)).getMessage();
        assertTrue(message.contains(cause), message);
    }

    @Test
    void noticesEveryTruncation() throws IOException {
        byte[] whole = Npz.encode(SAMPLE);
        for (int length = 0; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            Path file = Files.write(folder.resolve("cut.npz"), cut);
            assertThrows(InputException.class, () -> Npz.decode(cut));
            assertThrows(InputException.class, () -> Npz.read(file));
        }
    }

    @Test
    void noticesAChangedValue() throws IOException {
        byte[] bytes = Npz.encode(Bundle.EMPTY.with("a", new double[100]));
        bytes[500] ^= 1;
        Path file = Files.write(folder.resolve("changed.npz"), bytes);
        assertThrows(InputException.class, () -> Npz.decode(bytes));
        assertThrows(InputException.class, () -> Npz.read(file));
    }

    private static byte[] compressed(String type, String fortran, String shape, String hex) throws IOException {
        String header = "{'descr': '" + type + "', 'fortran_order': " + fortran + ", 'shape': " + shape + "}\n";
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("a.npy"));
            zip.write(
                    ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header).getBytes(StandardCharsets.ISO_8859_1));
            zip.write(HexFormat.of().parseHex(hex));
        }
        return bytes.toByteArray();
    }
}
