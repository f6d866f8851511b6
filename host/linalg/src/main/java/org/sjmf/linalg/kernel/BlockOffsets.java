package org.sjmf.linalg.kernel;

/**
 * Where the factors of each block stand in a {@link SpreadTable} S. Working these out in the kernels would take longer than
 * their arithmetic. Immutable.
 */
public final class BlockOffsets {
    /** One more than half a long, which tells the compiler that the upper offset is not negative. */
    private static final int UPPER = Integer.SIZE + 1;

    final long[] codes;

    /** For each block, S[i, a] and S[j, b] in the halves of one long, and S[j, a] and S[i, b] in the next. */
    final long[] offsets;

    private final int stride;
    private final int rows;

    /** @param codes a {@link BlockCode} for each block, with indices below {@code rows} */
    public BlockOffsets(long[] codes, int rows) {
        this.codes = codes;
        this.rows = rows;
        // A block may overhang the last column.
        stride = (rows + 2 * Kernels.LANES - 2) / Kernels.LANES * Kernels.LANES;
        offsets = new long[2 * codes.length];
        for (int k = 0; k < codes.length; k++) {
            int i = BlockCode.i(codes[k]);
            int a = BlockCode.a(codes[k]);
            int j = BlockCode.j(codes[k]);
            int b = BlockCode.b(codes[k]);
            offsets[2 * k] = at(i, a) | (long) at(j, b) << UPPER;
            offsets[2 * k + 1] = at(j, a) | (long) at(i, b) << UPPER;
        }
    }

    static int lower(long offsets) {
        return (int) offsets;
    }

    static int upper(long offsets) {
        return (int) (offsets >>> UPPER);
    }

    public int at(int row, int column) {
        return stride * row + column;
    }

    public int stride() {
        return stride;
    }

    /** The number of places in S. */
    public int length() {
        return stride * rows;
    }
}
