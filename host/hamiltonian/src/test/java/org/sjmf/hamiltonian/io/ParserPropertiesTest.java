package org.sjmf.hamiltonian.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.NdArray;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.TwoBodyIntegrals;
import org.sjmf.platform.files.Npz;

class ParserPropertiesTest {
    /** The larger files span several buffers, so that line ends fall on their edges. */
    @Property(seed = "1", tries = 60)
    void integralsInAnyOrderAndSpellingKeepTheirBits(@ForAll @IntRange(min = 1, max = 14) int m, @ForAll long seed)
            throws IOException {
        Random random = new Random(seed);
        TwoBodyIntegrals.Builder builder = TwoBodyIntegrals.builder(m);
        for (int k = 0; k < m * m * m * m / 4; k++) {
            double value = random.nextGaussian() * Math.pow(10, -random.nextInt(20));
            builder.set(random.nextInt(m), random.nextInt(m), random.nextInt(m), random.nextInt(m), value);
        }
        TwoBodyIntegrals written = builder.build();
        List<String> lines = new ArrayList<>();
        written.forEach((p, q, r, s, value) -> {
            String left = random.nextBoolean() ? " " + (p + 1) + " " + (q + 1) : "\t" + (q + 1) + "  " + (p + 1);
            String right = " " + (r + 1) + " " + (s + 1);
            String number = Double.toString(value).replace('E', "EeDd".charAt(random.nextInt(4)));
            lines.add(number + (random.nextBoolean() ? left + right : right + left));
        });
        Collections.shuffle(lines, random);
        lines.add(0, "&FCI NORB=" + m + ", NELEC=1 /");
        lines.add("0 0 0 0 0");
        byte[] file = String.join(random.nextBoolean() ? "\r\n" : "\n", lines)
                .getBytes(random.nextBoolean() ? StandardCharsets.UTF_8 : StandardCharsets.UTF_16);
        Hamiltonian read = Fcidump.read(new ByteArrayInputStream(file), "FCIDUMP", null, warning -> {});
        assertEquals(written.count(), read.twoBody().count());
        written.forEach(
                (p, q, r, s, value) -> assertEquals(value, read.twoBody().get(p, q, r, s)));
    }

    @Property(seed = "2", tries = 200)
    void arraysKeepTheirBits(@ForAll double[] reals, @ForAll long[] integers) {
        Bundle read = Npz.decode(Npz.encode(Bundle.EMPTY.with("x", reals).with("n", integers)));
        assertArrayEquals(reals, read.get("x").real());
        assertArrayEquals(integers, read.get("n").integers());
    }

    @Property(seed = "3", tries = 2000)
    void aDamagedArrayFileIsRefusedOrStillRight(@ForAll @IntRange(max = 10_000) int place, @ForAll byte value) {
        double[] values = {1, 2, 3, 4};
        byte[] bytes = Npz.encode(Bundle.EMPTY.with("a", NdArray.real(values, 2, 2)));
        bytes[place % bytes.length] = value;
        Bundle read;
        try {
            read = Npz.decode(bytes);
        } catch (InputException refused) {
            return;
        }
        // No checksum covers a name.
        read.names()
                .forEach(name ->
                        assertArrayEquals(values, read.finite(name, 2, 2).real()));
    }

    @Property(seed = "4", tries = 2000)
    void aDamagedFcidumpNeverCrashesTheReader(@ForAll @IntRange(max = 10_000) int place, @ForAll byte value)
            throws IOException {
        byte[] bytes = "&FCI NORB=2,NELEC=2,MS2=0 /\n0.5D0 2 2 1 1\n-1 2 1 0 0\n1.5 0 0 0 0\n"
                .getBytes(StandardCharsets.US_ASCII);
        bytes[place % bytes.length] = value;
        ParserFuzzer.fuzzerTestOneInput(bytes);
    }
}
