package org.sjmf.linalg.kernel;

/** The indices i, a, j and b of a double excitation, or of the first in a block, packed in a long. */
public final class BlockCode {
    private BlockCode() {}

    public static long of(int i, int a, int j, int b) {
        return i | (long) a << 16 | (long) j << 32 | (long) b << 48;
    }

    public static int i(long code) {
        return (char) code;
    }

    public static int a(long code) {
        return (char) (code >>> 16);
    }

    public static int j(long code) {
        return (char) (code >>> 32);
    }

    public static int b(long code) {
        return (int) (code >>> 48);
    }
}
