package org.sjmf.platform.files;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.NdArray;

/**
 * NumPy's {@code .npz} files. Reading checks every checksum, and any fault is an {@link InputException}. Writing gives
 * the same bytes for the same arrays.
 */
public final class Npz {
    private static final String SUFFIX = ".npy";
    private static final String DAMAGED = "the .npz file is cut short or damaged; write or copy it again";
    private static final int MAX_ARRAYS = 1_000_000;
    private static final int END_RECORD_BYTES = 22;
    private static final int END_RECORD_SIGNATURE = 0x504b0506;

    /** Any fixed time will do, except the start of 1980, for which Java also stores the time zone's offset. */
    private static final LocalDateTime TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private Npz() {}

    /** Whether a file begins as an {@code .npz} file does. */
    public static boolean isNpz(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return in.read() == 'P' && in.read() == 'K';
        } catch (IOException e) {
            throw TextFiles.unreadable(file, e);
        }
    }

    /** Whether every checksum holds. It needs no room for the arrays, and throws if the file cannot be read. */
    public static boolean isWhole(Path file) {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                    in.transferTo(OutputStream.nullOutputStream());
                    if (in.getChecksum().getValue() != entry.getCrc()) {
                        return false;
                    }
                }
            }
            return true;
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            return false;
        } catch (IOException e) {
            throw TextFiles.unreadable(file, e);
        }
    }

    public static Bundle read(Path file) {
        return read(file, name -> true);
    }

    /** Reads only the arrays whose names are wanted. */
    public static Bundle read(Path file, Predicate<String> wanted) {
        if (!isNpz(file)) {
            throw new InputException(file + ": this is not an .npz file; save the arrays with numpy.savez");
        }
        Map<String, NdArray> arrays = new LinkedHashMap<>();
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (!wanted.test(entry.getName().replaceFirst("\\.npy$", ""))) {
                    continue;
                }
                try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                    if (add(arrays, entry, in) && in.getChecksum().getValue() != entry.getCrc()) {
                        throw new ZipException("wrong checksum");
                    }
                }
            }
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw new InputException(file + ": " + DAMAGED, e);
        } catch (IOException e) {
            throw TextFiles.unreadable(file, e);
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
        return Bundle.of(arrays);
    }

    public static Bundle decode(byte[] bytes) {
        // A stream of entries cannot tell that later ones are missing.
        if (bytes.length < END_RECORD_BYTES
                || ByteBuffer.wrap(bytes).getInt(bytes.length - END_RECORD_BYTES) != END_RECORD_SIGNATURE) {
            throw new InputException(DAMAGED);
        }
        Map<String, NdArray> arrays = new LinkedHashMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
            int entries = 0;
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                add(arrays, entry, zip);
                entries++;
            }
            int listed = Short.toUnsignedInt(
                    Short.reverseBytes(ByteBuffer.wrap(bytes).getShort(bytes.length - 12)));
            if (Math.min(entries, 0xffff) != listed) {
                throw new ZipException("entries are missing");
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(DAMAGED, e);
        }
        return Bundle.of(arrays);
    }

    /** Writes a file, not atomically. A failure is an {@link UncheckedIOException}. */
    public static void write(Path file, Bundle arrays) {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            write(out, arrays);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes to a stream and closes it. */
    public static void write(OutputStream out, Bundle arrays) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (String name : arrays.names()) {
                // An uncompressed entry states its size and checksum before its content.
                Tally tally = new Tally();
                Npy.write(arrays.get(name), tally);
                ZipEntry entry = new ZipEntry(name + SUFFIX);
                entry.setMethod(ZipEntry.STORED);
                entry.setTimeLocal(TIME);
                entry.setSize(tally.bytes);
                entry.setCrc(tally.crc.getValue());
                zip.putNextEntry(entry);
                Npy.write(arrays.get(name), zip);
            }
        }
    }

    public static byte[] encode(Bundle arrays) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            write(out, arrays);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** Reads the entry, and returns true, if it is an array. */
    private static boolean add(Map<String, NdArray> arrays, ZipEntry entry, InputStream in) throws IOException {
        if (!entry.getName().endsWith(SUFFIX)) {
            return false;
        }
        String name = entry.getName().substring(0, entry.getName().length() - SUFFIX.length());
        if (arrays.size() == MAX_ARRAYS) {
            throw new InputException("there are more arrays than the limit of " + MAX_ARRAYS);
        }
        if (arrays.containsKey(name)) {
            throw new InputException("there are two arrays named '" + name + "'");
        }
        try {
            arrays.put(name, Npy.read(in));
        } catch (InputException e) {
            throw new InputException("cannot read the array '" + name + "': " + e.getMessage(), e);
        }
        return true;
    }

    private static final class Tally extends OutputStream {
        private final CRC32 crc = new CRC32();
        private long bytes;

        @Override
        public void write(int b) {
            crc.update(b);
            bytes++;
        }

        @Override
        public void write(byte[] b, int offset, int length) {
            crc.update(b, offset, length);
            bytes += length;
        }
    }
}
