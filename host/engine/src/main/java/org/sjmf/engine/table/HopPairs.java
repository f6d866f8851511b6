package org.sjmf.engine.table;

import org.sjmf.linalg.kernel.BlockCode;
import org.sjmf.linalg.kernel.Kernels;

/** Work space for the ratios of two hops at once, out of a list that moves electrons from {@code from[x]} to {@code to[x]}. */
public final class HopPairs {
    final int[] from;
    final int[] to;

    /** For one hop, its ratio with each earlier one. */
    final double[] ratios;

    /** Each hop by its places in the tables, as the second half of a {@link BlockCode}. */
    final long[] halves;

    final long[] minors;
    final double[] shares;

    /** It reads the lists as they are at each call. */
    public HopPairs(int[] from, int[] to) {
        this.from = from;
        this.to = to;
        ratios = new double[from.length];
        halves = new long[from.length];
        minors = new long[from.length];
        shares = new double[from.length * Kernels.LANES];
    }

    /** Whether two hops can both be made. */
    boolean areApart(int x, int y) {
        return from[x] != from[y] && to[x] != to[y];
    }
}
