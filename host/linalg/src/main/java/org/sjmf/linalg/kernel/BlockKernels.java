package org.sjmf.linalg.kernel;

/**
 * The loops over double excitations. A <em>block</em> is the excitations i to a, j to b for {@link Kernels#LANES}
 * consecutive b; {@link BlockCode} packs its indices.
 */
public interface BlockKernels {
    BlockKernels BEST = Vectorization.enabled() ? new VectorBlockKernels() : new PlainBlockKernels();

    /**
     * Lists the blocks with j occupied among the first {@code count} chosen octets, and returns their number.
     *
     * @param windows the {@link Octets#window} of each place
     * @param active with room for a whole octet after the last block
     */
    int list(Octets octets, int[] chosen, int count, long[] windows, int[] active);

    /** Adds Re(S[i,a] S[j,b] - S[j,a] S[i,b] - P[i,j] S[a,b]) to {@code ratios}, for the blocks {@code active[from + n]}. */
    void addDoubles(SpreadTable spread, BlockOffsets blocks, int[] active, int from, int count, double[] ratios);

    /**
     * The sum of weight times ratio; a block's weights start at {@code active[from + n] * LANES}. The last
     * {@code LANES} places of {@code ratios} are work space.
     */
    double sum(double[] weights, int[] active, int from, int count, double[] ratios);

    /** As {@link #sum}, of the absolute values of the products. */
    double sumAbsolute(double[] weights, int[] active, int from, int count, double[] ratios);

    /** {@link #addDoubles} and {@link #sum} in one pass over the first {@code count} active blocks. */
    double sumDoubles(
            SpreadTable spread, BlockOffsets blocks, double[] weights, int[] active, int count, double[] work);

    /** As {@link #sumDoubles}, and leaves at {@code work[0]} what {@link #sumAbsolute} gives for the rates' weights. */
    double sumDoublesAndRates(
            SpreadTable spread,
            BlockOffsets blocks,
            double[] weights,
            double[] rateWeights,
            int[] active,
            int from,
            int count,
            double[] work);

    /**
     * As {@link #sum} from the first active block on. The n-th also adds |weight| (|ratio| + F[i,a] F[j,b]) to the lanes of row
     * n mod {@code rows} of {@code sizes}, whose last {@code LANES} places are work space.
     *
     * @param floors F, laid out as a part of S
     * @param rows a power of two
     */
    double sumAndWeigh(
            double[] floors,
            BlockOffsets blocks,
            double[] weights,
            int[] active,
            int count,
            double[] ratios,
            double[] sizes,
            int rows);
}
