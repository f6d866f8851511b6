package org.sjmf.engine.table;

import org.sjmf.api.wavefunction.OuterProducts;
import org.sjmf.api.wavefunction.ReferenceWalker;
import org.sjmf.linalg.kernel.BlockKernels;
import org.sjmf.linalg.kernel.Kernels;

/**
 * A reference at the determinant of an {@link Occupation}, which it moves along with itself. Indices are spin orbitals.
 */
public sealed interface Ratios permits TableSum, GroupedSum, BatchRatios {
    /** The quickest tables for an expansion. */
    static Ratios of(Expansion expansion, Occupation occupation) {
        boolean moves = occupation.electrons() > 0 && occupation.electrons() < occupation.spinOrbitals();
        if (!moves || !expansion.groups().used) {
            return new TableSum(expansion, occupation);
        }
        return expansion.pairing()
                ? new GroupedPfaffians(expansion, occupation)
                : new GroupedDeterminants(expansion, occupation);
    }

    /** Starts afresh from the occupation, whose electrons are in ascending order. Returns false at a node. */
    boolean reset();

    /** Takes over the state of another of the same reference, whose occupation has been copied already. */
    void copyFrom(Ratios other);

    double logAmplitude();

    /** The amplitude's sign, with the spin orbitals in ascending order. */
    int sign();

    double ratio(int i, int a);

    double ratio(int i, int a, int j, int b);

    /** Finds the ratios of moves that have just begun. Those that are not wanted may be left out. */
    default void doubles(PairMoves moves, PairMoves.Filter wanted) {
        int[] holes = moves.holes;
        for (int x = 0; x < moves.middle; x++) {
            for (int y = moves.middle; y < moves.end; y++) {
                if (holes[x] != holes[y] && wanted.test(holes[x], holes[y])) {
                    moves.ratios[x * holes.length + y] = ratio(moves.i, holes[x], moves.j, holes[y]);
                }
            }
        }
    }

    /** Writes the ratios of the singles from {@code from[n]} to {@code to[n]}. */
    void singles(int[] from, int[] to, int count, double[] ratios);

    /** Readies {@link #pairs} for the first so many hops. */
    default void beginPairs(HopPairs hops, int count) {}

    /** The ratios of each hop of a range together with each earlier one. They are zero, to rounding, if two share an orbital. */
    default double[] pairs(HopPairs hops, int first, int end) {
        for (int x = first, at = 0; x < end; x++) {
            for (int y = 0; y < x; y++) {
                hops.ratios[at++] = hops.areApart(x, y) ? ratio(hops.from[x], hops.to[x], hops.from[y], hops.to[y]) : 0;
            }
        }
        return hops.ratios;
    }

    /** Whether the reference offers {@link ReferenceWalker#estimates}. */
    default boolean hasEstimates() {
        return false;
    }

    /** Readies {@link #blocks}, for a factor {@code field[a] / field[i]} on each electron's move. */
    void prepareBlocks(double[] field, BlockWork work);

    /**
     * Writes the ratios of the blocks {@code codes[active[from + n]]}, with zero where b is occupied.
     *
     * @param wanted a value for each place of each block; where it is zero, any finite ratio may be written
     */
    void blocks(BlockWork work, long[] codes, double[] wanted, int[] active, int from, int count, double[] ratios);

    /** The sum of weight times ratio over the first {@code count} active blocks. The space holds whole blocks. */
    default double sumBlocks(BlockWork work, long[] codes, double[] weights, int[] active, int count, double[] space) {
        int chunk = space.length / Kernels.LANES - 1;
        double sum = 0;
        for (int from = 0; from < count; from += chunk) {
            blocks(work, codes, weights, active, from, Math.min(chunk, count - from), space);
            sum += BlockKernels.BEST.sum(weights, active, from, Math.min(chunk, count - from), space);
        }
        return sum;
    }

    /** The same sum over blocks that fit the space. It leaves the sum of |rate weight times ratio| in {@code space[0]}. */
    default double sumBlocksAndRates(
            BlockWork work,
            long[] codes,
            double[] weights,
            double[] rateWeights,
            int[] active,
            int from,
            int count,
            double[] space) {
        blocks(work, codes, weights, active, from, count, space);
        double sum = BlockKernels.BEST.sum(weights, active, from, count, space);
        space[0] = BlockKernels.BEST.sumAbsolute(rateWeights, active, from, count, space);
        return sum;
    }

    void move(int i, int a);

    void move(int i, int a, int j, int b);

    void gradient(double[] gradient, int offset);

    /** As {@link org.sjmf.api.wavefunction.ReferenceWalker#gradient(double[], int, OuterProducts)}. */
    default void gradient(double[] gradient, int offset, OuterProducts rest) {
        gradient(gradient, offset);
    }
}
