package org.sjmf.platform.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import org.sjmf.api.InputException;
import org.slf4j.LoggerFactory;

/** Text as people save it: UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, or Windows-1252. */
public final class TextFiles {
    private static final int SIGNATURE_BYTES = 4;
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private TextFiles() {}

    /** A whole file, as {@link #decode} gives it; an {@link InputException} if it is unreadable or too large. */
    public static String read(Path file, int maxBytes) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(maxBytes);
            if (in.read() >= 0) {
                throw new InputException(
                        file + ": the file is larger than the limit of " + maxBytes + " bytes; is it the right one?");
            }
            if (isLegacy(bytes)) {
                LoggerFactory.getLogger(TextFiles.class)
                        .warn(
                                "{} is not UTF-8, so it is read as Windows-1252; if names come out wrong, save it as UTF-8",
                                file);
            }
            return decode(bytes);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** The text, without a byte-order mark, and with every line ended by a line feed alone. */
    public static String decode(byte[] bytes) {
        String text = new String(bytes, isLegacy(bytes) ? Charset.forName("windows-1252") : charset(bytes));
        return text.substring(text.startsWith(BYTE_ORDER_MARK) ? 1 : 0)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /** Whether the bytes have no mark of their encoding and are not UTF-8. */
    private static boolean isLegacy(byte[] bytes) {
        if (!charset(bytes).equals(StandardCharsets.UTF_8) || startsWith(bytes, 0xef, 0xbb, 0xbf)) {
            return false;
        }
        try {
            StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return false;
        } catch (CharacterCodingException e) {
            return true;
        }
    }

    /** Streams a large file of numbers. The byte-order mark and the line ends are left for the caller. */
    public static Reader reader(InputStream stream) throws IOException {
        PushbackInputStream in = new PushbackInputStream(stream, SIGNATURE_BYTES);
        byte[] start = in.readNBytes(SIGNATURE_BYTES);
        in.unread(start);
        return new InputStreamReader(in, charset(start));
    }

    /** The error for a file that could not be read. */
    public static InputException unreadable(Path file, IOException cause) {
        String reason;
        if (cause instanceof NoSuchFileException) {
            reason = "there is no such file; check the path, which is relative to the workflow's folder";
        } else if (cause instanceof AccessDeniedException) {
            reason = "there is no permission to read it";
        } else if (Files.isDirectory(file)) {
            reason = "this is a folder; name a file";
        } else {
            reason = "cannot be read: " + cause.getMessage();
        }
        return new InputException(file + ": " + reason, cause);
    }

    /** With no mark, the zeros in the first character show the encoding, since that character is ASCII. */
    private static Charset charset(byte[] bytes) {
        if (bytes.length >= SIGNATURE_BYTES && bytes[0] == 0 && bytes[1] == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (bytes.length >= SIGNATURE_BYTES && bytes[2] == 0 && bytes[3] == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith(bytes, 0xfe, 0xff) || startsWith(bytes, 0)) {
            return StandardCharsets.UTF_16BE;
        }
        if (startsWith(bytes, 0xff, 0xfe) || (bytes.length >= 2 && bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        int[] start = new int[Math.min(bytes.length, prefix.length)];
        Arrays.setAll(start, k -> Byte.toUnsignedInt(bytes[k]));
        return Arrays.equals(start, prefix);
    }
}
