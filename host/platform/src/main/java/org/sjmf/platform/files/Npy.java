package org.sjmf.platform.files;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.sjmf.api.InputException;
import org.sjmf.api.NdArray;
import org.sjmf.platform.machine.Memory;

/** One array in NumPy's {@code .npy} format. Values pass through a small buffer, so none is held twice. */
public final class Npy {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int STRING_OVERHEAD = 64;

    private Npy() {}

    public static NdArray read(InputStream stream) throws IOException {
        DataInputStream in = new DataInputStream(stream);
        NpyHeader header = NpyHeader.read(in);
        int[] shape = header.shape().stream().mapToInt(Integer::intValue).toArray();
        int size = header.size();
        int width = header.width();
        double bytesEach = switch (header.kind()) {
            case 'c' -> 16;
            case 'S', 'U' -> STRING_OVERHEAD + 3.0 * header.itemBytes();
            default -> 8;
        };
        Memory.require(bytesEach * size, "its shape " + header.shape());
        return switch (header.kind()) {
            case 'f' -> {
                double[] values = new double[size];
                readItems(in, header, (buffer, at) -> values[at] = real(buffer, width));
                yield NdArray.real(values, shape);
            }
            case 'c' -> {
                double[] real = new double[size];
                double[] imaginary = new double[size];
                readItems(in, header, (buffer, at) -> {
                    real[at] = real(buffer, width / 2);
                    imaginary[at] = real(buffer, width / 2);
                });
                yield NdArray.complex(real, imaginary, shape);
            }
            case 'S', 'U' -> {
                String[] values = new String[size];
                readItems(in, header, (buffer, at) -> values[at] = text(buffer, header));
                yield NdArray.text(values, shape);
            }
            default -> {
                long[] values = new long[size];
                readItems(in, header, (buffer, at) -> values[at] = integer(buffer, width, header.kind() == 'i'));
                yield NdArray.integer(values, shape);
            }
        };
    }

    static void write(NdArray array, OutputStream out) throws IOException {
        switch (array.type()) {
            case REAL -> {
                double[] values = array.real();
                writeItems(out, array, 'f', 8, (buffer, k) -> buffer.putDouble(values[k]));
            }
            case COMPLEX -> {
                double[] real = array.real();
                double[] imaginary = array.imaginary();
                writeItems(
                        out,
                        array,
                        'c',
                        16,
                        (buffer, k) -> buffer.putDouble(real[k]).putDouble(imaginary[k]));
            }
            case INTEGER -> {
                long[] values = array.integers();
                writeItems(out, array, 'i', 8, (buffer, k) -> buffer.putLong(values[k]));
            }
            case TEXT -> {
                String[] values = array.texts();
                int width = Arrays.stream(values)
                        .mapToInt(value -> value.codePointCount(0, value.length()))
                        .reduce(1, Math::max);
                writeItems(out, array, 'U', width, (buffer, k) -> {
                    for (int codePoint : Arrays.copyOf(values[k].codePoints().toArray(), width)) {
                        buffer.putInt(codePoint);
                    }
                });
            }
        }
    }

    private static void readItems(DataInputStream in, NpyHeader header, ObjIntConsumer<ByteBuffer> item)
            throws IOException {
        int size = header.size();
        int batch = Math.min(size, batch(header));
        ByteBuffer buffer = ByteBuffer.allocate(batch * header.itemBytes()).order(header.order());
        int k = 0;
        while (k < size) {
            int count = Math.min(batch, size - k);
            in.readFully(buffer.clear().array(), 0, count * header.itemBytes());
            for (int end = k + count; k < end; k++) {
                item.accept(buffer, header.rowMajor(k));
            }
        }
        if (in.read() >= 0) {
            throw new InputException("it holds more values than its shape " + header.shape());
        }
    }

    private static void writeItems(
            OutputStream out, NdArray array, char kind, int width, ObjIntConsumer<ByteBuffer> item) throws IOException {
        NpyHeader header = new NpyHeader(
                ByteOrder.LITTLE_ENDIAN,
                kind,
                width,
                false,
                Arrays.stream(array.shape()).boxed().toList());
        header.write(out);
        int size = header.size();
        ByteBuffer buffer = ByteBuffer.allocate(Math.min(size, batch(header)) * header.itemBytes())
                .order(header.order());
        for (int k = 0; k < size; k++) {
            item.accept(buffer, k);
            if (!buffer.hasRemaining() || k == size - 1) {
                out.write(buffer.array(), 0, buffer.position());
                buffer.clear();
            }
        }
    }

    private static int batch(NpyHeader header) {
        return Math.max(1, BUFFER_BYTES / Math.max(1, header.itemBytes()));
    }

    private static double real(ByteBuffer buffer, int bytes) {
        return bytes == 8 ? buffer.getDouble() : bytes == 4 ? buffer.getFloat() : half(buffer.getShort());
    }

    /** IEEE 754 binary16: a sign, five bits of exponent and ten of fraction. */
    private static double half(short bits) {
        int exponent = (bits >> 10) & 0x1f;
        int fraction = bits & 0x3ff;
        double magnitude;
        if (exponent == 0x1f) {
            magnitude = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        } else {
            magnitude = Math.scalb((double) (exponent == 0 ? 2 * fraction : fraction + 0x400), exponent - 25);
        }
        return bits < 0 ? -magnitude : magnitude;
    }

    private static long integer(ByteBuffer buffer, int bytes, boolean signed) {
        long value = switch (bytes) {
            case 1 -> buffer.get();
            case 2 -> buffer.getShort();
            case 4 -> buffer.getInt();
            default -> buffer.getLong();
        };
        return signed ? value : value & (-1L >>> (Long.SIZE - 8 * bytes));
    }

    private static String text(ByteBuffer buffer, NpyHeader header) {
        byte[] bytes = new byte[header.itemBytes()];
        buffer.get(bytes);
        int unit = header.kind() == 'U' ? 4 : 1;
        int end = bytes.length;
        while (end > 0 && bytes[end - 1] == 0) {
            end--;
        }
        end = (end + unit - 1) / unit * unit;
        Charset charset = unit == 1
                ? StandardCharsets.UTF_8
                : Charset.forName(header.order().equals(ByteOrder.BIG_ENDIAN) ? "UTF-32BE" : "UTF-32LE");
        return new String(bytes, 0, end, charset);
    }
}
