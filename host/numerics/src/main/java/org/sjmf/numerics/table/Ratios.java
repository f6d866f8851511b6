package org.sjmf.numerics.table;

/**
 * A reference at the determinant of an {@link Occupation}, which it moves along with itself. Indices are spin orbitals.
 */
public sealed interface Ratios permits TableSum, BatchRatios {
    /** Starts afresh from the occupation, whose electrons are in ascending order. Returns false at a node. */
    boolean reset();

    /** Takes over the state of another of the same reference, whose occupation has been copied already. */
    void copyFrom(Ratios other);

    double logAmplitude();

    /** The amplitude's sign, with the spin orbitals in ascending order. */
    int sign();

    double ratio(int i, int a);

    double ratio(int i, int a, int j, int b);

    /** Writes the ratios of the singles from {@code from[n]} to {@code to[n]}. */
    void singles(int[] from, int[] to, int count, double[] ratios);

    /** Readies {@link #blocks}, for a factor {@code field[a] / field[i]} on each electron's move. */
    void prepareBlocks(double[] field, BlockWork work);

    /**
     * Writes the ratios of the blocks {@code codes[active[from + n]]}, with zero where b is occupied.
     *
     * @param wanted a value for each place of each block; where it is zero, any finite ratio may be written
     */
    void blocks(BlockWork work, long[] codes, double[] wanted, int[] active, int from, int count, double[] ratios);

    void move(int i, int a);

    void move(int i, int a, int j, int b);

    void gradient(double[] gradient, int offset);
}
