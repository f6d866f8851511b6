package org.sjmf.engine.table;

import org.sjmf.linalg.kernel.BlockCode;
import org.sjmf.linalg.kernel.Kernels;

/** Work space for the ratios of two hops at once, out of a list that moves electrons from {@code from[x]} to {@code to[x]}. */
public final class HopPairs {
    /** So many pairs are taken at a time: enough to use a table while it is in the cache, and too few to push it out. */
    private static final int CHUNK = 2048;

    final int[] from;
    final int[] to;

    /** The ratios of some hops in turn, each with every earlier one. */
    final double[] ratios;

    /** Each hop by its places in the tables, as the second half of a {@link BlockCode}. */
    final long[] halves;

    /** Each hop's row and column in one table, as parts of an index, and its ratio there. */
    final int[] rows;

    final int[] columns;
    final double[] re;
    final double[] im;

    final long[] minors;
    final double[] shares;

    /** It reads the lists as they are at each call. */
    public HopPairs(int[] from, int[] to) {
        this.from = from;
        this.to = to;
        ratios = new double[Math.max(CHUNK, from.length)];
        halves = new long[from.length];
        rows = new int[from.length];
        columns = new int[from.length];
        re = new double[from.length];
        im = new double[from.length];
        minors = new long[ratios.length];
        shares = new double[ratios.length * Kernels.LANES];
    }

    /** The end of the longest range of hops from this one on whose pairs fit. */
    public int endOfChunk(int first, int count) {
        int end = first;
        for (int pairs = 0; end < count && pairs + end <= ratios.length; end++) {
            pairs += end;
        }
        return end;
    }

    /** Whether two hops can both be made. */
    boolean areApart(int x, int y) {
        return from[x] != from[y] && to[x] != to[y];
    }
}
