package org.sjmf.hamiltonian.io;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.platform.files.TextFiles;
import org.sjmf.platform.machine.Memory;

/** Reads FCIDUMP files and MRCC's fort.55, plain or gzipped, with real integrals in restricted orbitals. */
public final class Fcidump {
    /** Programs that list an integral twice differ in its last digits. */
    private static final double SAME_VALUE = 1e-6;

    private static final long MAX_CHARACTERS = 1L << 36;
    private static final long MAX_FILLER = 1 << 22;
    private static final long CHARACTERS_PER_INTEGRAL = 256;
    private static final int MEMORY_CHECK_INTERVAL = 1 << 16;
    private static final int BUFFER_BYTES = 1 << 16;

    private final LineScanner lines;
    private final int m;
    private final FcidumpHeader header;
    private final ListedIntegrals twoBody;

    /** NaN stands for a value that the file has not given. */
    private final double[] oneBody;

    /** Where h was listed, as opposed to its transpose. */
    private final BitSet oneBodyListed = new BitSet();

    private double core = Double.NaN;
    private boolean endsWithCore;
    private long distinct;

    private Fcidump(LineScanner lines, FcidumpHeader header) {
        this.lines = lines;
        this.header = header;
        m = header.orbitals();
        twoBody = new ListedIntegrals(m);
        oneBody = new double[m * m];
        Arrays.fill(oneBody, Double.NaN);
    }

    /** The Hamiltonian in a file; an {@link InputException} with the line and the cause if there is none. */
    public static Hamiltonian read(Path file) {
        return read(file, null, warning -> {});
    }

    /** Reads a file, with other electrons than its header's if they are given. */
    public static Hamiltonian read(Path file, @Nullable Electrons electrons, Consumer<String> warnings) {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, file.toString(), electrons, warnings);
        } catch (ZipException | EOFException e) {
            throw new InputException(file + ": the gzip file is cut short or damaged; write or copy it again", e);
        } catch (IOException e) {
            throw TextFiles.unreadable(file, e);
        }
    }

    static Hamiltonian read(InputStream stream, String name, @Nullable Electrons given, Consumer<String> warnings)
            throws IOException {
        try (InputStream in = decompressed(stream)) {
            LineScanner lines = new LineScanner(TextFiles.reader(in));
            Fcidump reader;
            Electrons electrons;
            try {
                FcidumpHeader header = new FcidumpHeader(lines);
                reader = new Fcidump(lines, header);
                electrons = given != null ? given : header.electrons();
                electrons.requireFit(reader.m);
                reader.readIntegrals();
                if (!reader.endsWithCore) {
                    reader.requireComplete();
                }
                if (Double.isNaN(reader.core)) {
                    warnings.accept(name + " has no core-energy line, so that is taken as 0; if it should have one, the"
                            + " file is cut short, so write it again");
                }
            } catch (InputException e) {
                throw new InputException(name + ", line " + lines.line() + ": " + e.getMessage(), e);
            }
            try {
                return reader.hamiltonian(electrons, warning -> warnings.accept(name + " " + warning));
            } catch (InputException e) {
                throw new InputException(name + ": " + e.getMessage(), e);
            }
        }
    }

    static boolean same(double one, double other) {
        return !(Math.abs(one - other) > SAME_VALUE * Math.max(1, Math.abs(other)));
    }

    private static InputStream decompressed(InputStream stream) throws IOException {
        BufferedInputStream in = new BufferedInputStream(stream, BUFFER_BYTES);
        in.mark(2);
        boolean gzip = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
        in.reset();
        return gzip ? new GZIPInputStream(in, BUFFER_BYTES) : in;
    }

    private void readIntegrals() throws IOException {
        while (lines.advance()) {
            // Bounds the work on a small gzip file that unpacks to endless blanks or repeats.
            if (lines.characters() > Math.min(MAX_CHARACTERS, MAX_FILLER + 8 * CHARACTERS_PER_INTEGRAL * distinct)) {
                throw new InputException("the text is past the limit on size: 64 GB, and 4 MB plus 2 kB for each"
                        + " distinct integral; remove blank and repeated lines");
            }
            int fields = lines.split();
            if (fields > 0 && !(header.isMrcc() && endsWithCore && MrccHeader.listsOrbitals(lines))) {
                readIntegral(fields);
            }
        }
    }

    private void readIntegral(int fields) {
        double value = lines.real(0);
        if (fields != 5 || !Double.isFinite(value)) {
            throw malformed(fields);
        }
        int p = index(1);
        int q = index(2);
        int r = index(3);
        int s = index(4);
        double before;
        if (p >= 0 && q >= 0 && r >= 0 && s >= 0) {
            before = twoBody.set(p, q, r, s, value);
        } else if (r >= 0 || s >= 0 || (p < 0 && q >= 0)) {
            throw new InputException(lines.quoted() + " is no integral: the indices are 'i j k l', 'i j 0 0',"
                    + " 'i 0 0 0' or '0 0 0 0', and orbitals count from 1");
        } else if (q >= 0) {
            before = oneBody[p * m + q];
            oneBody[p * m + q] = value;
            oneBody[q * m + p] = value;
            oneBodyListed.set(p * m + q);
        } else if (p >= 0) {
            // An orbital energy is no part of the Hamiltonian.
            return;
        } else {
            before = core;
            core = value;
        }
        endsWithCore = p < 0;
        if (!same(before, value)) {
            boolean conjugate = r >= 0 ? twoBody.hasConjugate(p, q, r, s) : p != q && oneBodyListed.get(q * m + p);
            throw new InputException(lines.quoted() + " conflicts with the value " + before + " given earlier for "
                    + (conjugate
                            ? "its Hermitian conjugate. Keep one; if both are meant, " + FcidumpHeader.NOT_HERMITIAN
                            : "the same integral. Keep one; if they belong to different spins, "
                                    + FcidumpHeader.UNRESTRICTED));
        }
        if (Double.isNaN(before) && ++distinct % MEMORY_CHECK_INTERVAL == 0) {
            Memory.require(12.0 * distinct / 4, "reading beyond " + distinct + " integrals");
        }
    }

    private InputException malformed(int fields) {
        if (lines.text().strip().startsWith("(")) {
            return new InputException(lines.quoted() + ": " + FcidumpHeader.COMPLEX);
        }
        if (fields == 7 && IntStream.range(1, fields).allMatch(field -> lines.natural(field) >= 0)) {
            return new InputException(lines.quoted() + " has six indices: three-body integrals, as of a transcorrelated"
                    + " Hamiltonian, are not supported; write the untransformed integrals");
        }
        if (fields == 5) {
            return new InputException("the value in " + lines.quoted() + " is not a finite number; check the"
                    + " calculation that wrote the file");
        }
        return new InputException("expected a value and four indices, but found " + lines.quoted() + "; "
                + (fields == 6
                        ? "a decimal comma must be a point, and " + FcidumpHeader.COMPLEX
                        : "the file is cut short or damaged, so write or copy it again"));
    }

    /** An orbital counted from 0, or -1 for the file's 0. */
    private int index(int field) {
        int index = lines.natural(field);
        if (index < 0) {
            throw new InputException("the indices in " + lines.quoted() + " must be whole numbers from 0 to NORB");
        }
        if (index > m) {
            throw new InputException("the index " + index + " is above NORB=" + m + ". Correct NORB; if the indices"
                    + " count spin orbitals, " + FcidumpHeader.UNRESTRICTED);
        }
        return index - 1;
    }

    /** Programs write h after the two-body integrals, so a file cut between two lines lacks the end of h. */
    private void requireComplete() {
        boolean rowMissing = IntStream.range(0, m)
                .anyMatch(p -> Arrays.stream(oneBody, p * m, (p + 1) * m).allMatch(Double::isNaN));
        IntPredicate hasDiagonal = p -> !Double.isNaN(oneBody[p * m + p]);
        int given = (int) IntStream.range(0, m).takeWhile(hasDiagonal).count();
        // One level alone is an impurity, unless its row is full.
        boolean begun = given > 1
                || (given == 1 && m > 2 && Arrays.stream(oneBody, 0, m).noneMatch(Double::isNaN));
        if (rowMissing || (begun && given < m && IntStream.range(given, m).noneMatch(hasDiagonal))) {
            throw new InputException("the file seems cut short (truncated): it ends with one-body integrals missing."
                    + " Write or copy it again; if it is complete, end it with the core energy, as in '0.0 0 0 0 0'");
        }
    }

    private Hamiltonian hamiltonian(Electrons electrons, Consumer<String> warnings) {
        Arrays.setAll(oneBody, k -> Double.isNaN(oneBody[k]) ? 0 : oneBody[k]);
        double constant = Double.isNaN(core) ? 0 : core;
        PermutationSymmetry symmetry = new PermutationSymmetry(twoBody, oneBody, header, warnings);
        return symmetry.isFourfold()
                ? Hamiltonian.ofFourfold(electrons, constant, oneBody, symmetry.fourfold(), Bundle.EMPTY)
                : new Hamiltonian(electrons, constant, oneBody, symmetry.eightfold(), Bundle.EMPTY);
    }
}
