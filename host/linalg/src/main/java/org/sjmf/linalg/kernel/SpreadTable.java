package org.sjmf.linalg.kernel;

/** A table of ratios S, as the {@link BlockKernels} read it. {@link BlockOffsets#at} gives the place of an entry. */
public final class SpreadTable {
    public final double[] re;
    public final double[] im;

    /** For a Pfaffian P, with each real part at twice the entry's place and the imaginary part next; else empty. */
    public final double[] pairs;

    public SpreadTable(BlockOffsets offsets, boolean pairing) {
        re = new double[offsets.length()];
        im = new double[re.length];
        pairs = new double[pairing ? 2 * re.length : 0];
    }
}
