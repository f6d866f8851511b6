package org.sjmf.platform.files;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sjmf.api.InputException;

/**
 * What precedes the values in an {@code .npy} file.
 *
 * @param kind NumPy's letter for the kind of element
 * @param width the number after it: bytes, but characters for the kind U
 */
record NpyHeader(ByteOrder order, char kind, int width, boolean fortran, List<Integer> shape) {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
    private static final int ALIGNMENT = 64;
    private static final int MAX_LENGTH = 10_000;
    private static final int MAX_DIMENSIONS = 32;
    private static final int MAX_SIZE = Integer.MAX_VALUE - 8;
    private static final Pattern DESCR = Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([^'\"]*)['\"]");
    private static final Pattern DTYPE = Pattern.compile("[<>|=]?(b1|[iu][1248]|f[248]|c8|c16|[SU]\\d{1,8})");
    private static final Pattern FORTRAN = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d\\s,L]*)\\)");
    private static final Pattern NUMBER = Pattern.compile("\\d+");

    static NpyHeader read(DataInputStream in) throws IOException {
        if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
            throw new InputException("it is not a NumPy array");
        }
        int version = in.readUnsignedByte();
        in.readUnsignedByte();
        int length = version == 1
                ? Short.toUnsignedInt(Short.reverseBytes(in.readShort()))
                : Integer.reverseBytes(in.readInt());
        if (length < 0 || length > MAX_LENGTH) {
            throw new InputException("its header is damaged");
        }
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        Matcher descr = DESCR.matcher(text);
        Matcher dtype = DTYPE.matcher(descr.find() ? descr.group(1) : "");
        if (!dtype.matches()) {
            throw new InputException("it holds Python objects, records or an unusual type of number; save it as"
                    + " float64, complex128, int64 or text");
        }
        return new NpyHeader(
                dtype.group().startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                dtype.group(1).charAt(0),
                Integer.parseInt(dtype.group(1).substring(1)),
                field(FORTRAN, text).equals("True"),
                shape(field(SHAPE, text)));
    }

    private static String field(Pattern pattern, String text) {
        Matcher matcher = pattern.matcher(text);
        if (!matcher.find()) {
            throw new InputException("its header is damaged");
        }
        return matcher.group(1);
    }

    private static List<Integer> shape(String text) {
        double[] lengths = NUMBER.matcher(text)
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group()))
                .toArray();
        double extent = Arrays.stream(lengths).reduce(1, (a, b) -> a * Math.max(1, b));
        if (lengths.length > MAX_DIMENSIONS || extent > MAX_SIZE) {
            throw new InputException("it is past the limit of " + MAX_SIZE + " values in " + MAX_DIMENSIONS + " axes");
        }
        return Arrays.stream(lengths).mapToObj(length -> (int) length).toList();
    }

    void write(OutputStream out) throws IOException {
        String lengths = shape.stream().map(String::valueOf).collect(Collectors.joining(", "));
        String text = "{'descr': '" + (order.equals(ByteOrder.BIG_ENDIAN) ? '>' : '<') + kind + width
                + "', 'fortran_order': " + (fortran ? "True" : "False")
                + ", 'shape': (" + lengths + (shape.size() == 1 ? "," : "") + "), }";
        int prefix = MAGIC.length + 4;
        text += " ".repeat(Math.floorMod(-(prefix + text.length() + 1), ALIGNMENT)) + "\n";
        ByteBuffer start = ByteBuffer.allocate(prefix).order(ByteOrder.LITTLE_ENDIAN);
        out.write(start.put(MAGIC)
                .put((byte) 1)
                .put((byte) 0)
                .putShort((short) text.length())
                .array());
        out.write(text.getBytes(StandardCharsets.US_ASCII));
    }

    int size() {
        return shape.stream().reduce(1, (a, b) -> a * b);
    }

    int itemBytes() {
        return kind == 'U' ? 4 * width : width;
    }

    /** Where the k-th stored value belongs in row-major order. */
    int rowMajor(int k) {
        if (!fortran) {
            return k;
        }
        int index = 0;
        int rest = k;
        for (int length : shape) {
            index = index * length + rest % length;
            rest /= length;
        }
        return index;
    }
}
