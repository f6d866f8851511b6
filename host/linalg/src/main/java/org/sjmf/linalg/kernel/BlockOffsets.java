package org.sjmf.linalg.kernel;

/**
 * Where the factors of each block stand in a spread table S. That has, for each row, {@code stride} real parts and then as
 * many imaginary parts. Working these out in the kernels would take longer than their arithmetic. Immutable.
 */
public final class BlockOffsets {
    final int stride;
    final long[] codes;

    /** For each block, S[i, a] and S[j, b] in the halves of one long, and S[j, a] and S[i, b] in the next. */
    final long[] offsets;

    private final int length;

    /** @param codes a {@link BlockCode} for each block, with indices below {@code rows} */
    public BlockOffsets(long[] codes, int rows) {
        this.codes = codes;
        stride =
                (rows + 2 * Kernels.LANES - 2) / Kernels.LANES * Kernels.LANES; // A block may overhang the last column.
        length = Integer.highestOneBit(4 * stride * rows - 1);
        offsets = new long[2 * codes.length];
        for (int k = 0; k < codes.length; k++) {
            long i = 2L * stride * BlockCode.i(codes[k]);
            long j = 2L * stride * BlockCode.j(codes[k]);
            offsets[2 * k] = (i + BlockCode.a(codes[k])) | (j + BlockCode.b(codes[k])) << Integer.SIZE;
            offsets[2 * k + 1] = (j + BlockCode.a(codes[k])) | (i + BlockCode.b(codes[k])) << Integer.SIZE;
        }
    }

    /** Where the real part of S[row, column] is. */
    public int at(int row, int column) {
        return 2 * stride * row + column;
    }

    public int stride() {
        return stride;
    }

    /** The length of S. It is a power of two, so that a mask on an index frees the kernels of its bounds check. */
    public int length() {
        return length;
    }
}
