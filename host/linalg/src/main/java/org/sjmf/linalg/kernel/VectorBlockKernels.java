package org.sjmf.linalg.kernel;

import static org.sjmf.linalg.kernel.BlockOffsets.lower;
import static org.sjmf.linalg.kernel.BlockOffsets.upper;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** The block kernels on the Vector API. No vector crosses a call that might not be inlined, which would box it. */
final class VectorBlockKernels implements BlockKernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int L = SPECIES.length();

    /** No array holds the weights of more. As a mask it shows the compiler that no index overflows, which shortens each. */
    private static final int MOST_BLOCKS = Integer.MAX_VALUE / L;

    private static final VectorSpecies<Integer> INTS = L < 4 ? IntVector.SPECIES_128 : IntVector.SPECIES_256;

    /** For each mask of an octet, the positions of its bits and then as many others as fill the octet. */
    private static final int[] POSITIONS = IntStream.range(0, 1 << Octets.SIZE)
            .flatMap(mask -> IntStream.range(0, 2 * Octets.SIZE)
                    .filter(k -> k >= Octets.SIZE || (mask >> k & 1) == 1)
                    .limit(Octets.SIZE))
            .toArray();

    @Override
    public int list(Octets octets, int[] chosen, int count, long[] windows, int[] active) {
        int listed = 0;
        for (int n = 0; n < count; n++) {
            int mask = octets.mask(chosen[n], windows);
            IntVector first = IntVector.broadcast(INTS, octets.firstBlock(chosen[n]));
            IntVector.fromArray(INTS, POSITIONS, mask * Octets.SIZE).add(first).intoArray(active, listed);
            if (L < 4) {
                IntVector.fromArray(INTS, POSITIONS, mask * Octets.SIZE + 4)
                        .add(first)
                        .intoArray(active, listed + 4);
            }
            listed += Integer.bitCount(mask);
        }
        return listed;
    }

    @Override
    public void addDoubles(
            SpreadTable spread, BlockOffsets blocks, int[] active, int from, int count, double[] ratios) {
        long[] offsets = blocks.offsets;
        double[] re = spread.re;
        double[] im = spread.im;
        double[] pairs = spread.pairs;
        for (int n = 0; n < count; n++) {
            int block = active[from + n] & MOST_BLOCKS;
            long direct = offsets[2 * block];
            long crossed = offsets[2 * block + 1];
            int ia = lower(direct);
            int jb = upper(direct);
            int ja = lower(crossed);
            int ib = upper(crossed);
            DoubleVector plus = DoubleVector.fromArray(SPECIES, re, jb)
                    .fma(DoubleVector.broadcast(SPECIES, re[ia]), DoubleVector.fromArray(SPECIES, ratios, n * L));
            plus = DoubleVector.fromArray(SPECIES, im, ib).fma(DoubleVector.broadcast(SPECIES, im[ja]), plus);
            DoubleVector minus = DoubleVector.fromArray(SPECIES, im, jb).mul(DoubleVector.broadcast(SPECIES, im[ia]));
            minus = DoubleVector.fromArray(SPECIES, re, ib).fma(DoubleVector.broadcast(SPECIES, re[ja]), minus);
            if (pairs.length > 0) {
                long code = blocks.codes[block];
                int ij = 2 * blocks.at(BlockCode.i(code), BlockCode.j(code));
                int ab = blocks.at(BlockCode.a(code), BlockCode.b(code));
                minus = DoubleVector.fromArray(SPECIES, re, ab).fma(DoubleVector.broadcast(SPECIES, pairs[ij]), minus);
                plus = DoubleVector.fromArray(SPECIES, im, ab)
                        .fma(DoubleVector.broadcast(SPECIES, pairs[ij + 1]), plus);
            }
            plus.sub(minus).intoArray(ratios, n * L);
        }
    }

    @Override
    public double sum(double[] weights, int[] active, int from, int count, double[] ratios) {
        DoubleVector sum = DoubleVector.zero(SPECIES);
        for (int n = 0; n < count; n++) {
            sum = DoubleVector.fromArray(SPECIES, weights, active[from + n] * L)
                    .mul(DoubleVector.fromArray(SPECIES, ratios, n * L))
                    .add(sum);
        }
        sum.intoArray(ratios, ratios.length - L);
        return total(ratios);
    }

    @Override
    public double sumAbsolute(double[] weights, int[] active, int from, int count, double[] ratios) {
        DoubleVector sum = DoubleVector.zero(SPECIES);
        for (int n = 0; n < count; n++) {
            sum = DoubleVector.fromArray(SPECIES, weights, active[from + n] * L)
                    .mul(DoubleVector.fromArray(SPECIES, ratios, n * L))
                    .abs()
                    .add(sum);
        }
        sum.intoArray(ratios, ratios.length - L);
        return total(ratios);
    }

    @Override
    public double sumDoubles(
            SpreadTable spread, BlockOffsets blocks, double[] weights, int[] active, int count, double[] work) {
        long[] offsets = blocks.offsets;
        double[] re = spread.re;
        double[] im = spread.im;
        double[] pairs = spread.pairs;
        DoubleVector sum = DoubleVector.zero(SPECIES);
        for (int n = 0; n < count; n++) {
            int block = active[n] & MOST_BLOCKS;
            long direct = offsets[2 * block];
            long crossed = offsets[2 * block + 1];
            int ia = lower(direct);
            int jb = upper(direct);
            int ja = lower(crossed);
            int ib = upper(crossed);
            DoubleVector plus = DoubleVector.fromArray(SPECIES, re, jb).mul(DoubleVector.broadcast(SPECIES, re[ia]));
            plus = DoubleVector.fromArray(SPECIES, im, ib).fma(DoubleVector.broadcast(SPECIES, im[ja]), plus);
            DoubleVector minus = DoubleVector.fromArray(SPECIES, im, jb).mul(DoubleVector.broadcast(SPECIES, im[ia]));
            minus = DoubleVector.fromArray(SPECIES, re, ib).fma(DoubleVector.broadcast(SPECIES, re[ja]), minus);
            if (pairs.length > 0) {
                long code = blocks.codes[block];
                int ij = 2 * blocks.at(BlockCode.i(code), BlockCode.j(code));
                int ab = blocks.at(BlockCode.a(code), BlockCode.b(code));
                minus = DoubleVector.fromArray(SPECIES, re, ab).fma(DoubleVector.broadcast(SPECIES, pairs[ij]), minus);
                plus = DoubleVector.fromArray(SPECIES, im, ab)
                        .fma(DoubleVector.broadcast(SPECIES, pairs[ij + 1]), plus);
            }
            sum = plus.sub(minus).fma(DoubleVector.fromArray(SPECIES, weights, block * L), sum);
        }
        sum.intoArray(work, work.length - L);
        return total(work);
    }

    @Override
    public double sumDoublesAndRates(
            SpreadTable spread,
            BlockOffsets blocks,
            double[] weights,
            double[] rateWeights,
            int[] active,
            int from,
            int count,
            double[] work) {
        long[] offsets = blocks.offsets;
        double[] re = spread.re;
        double[] im = spread.im;
        double[] pairs = spread.pairs;
        DoubleVector sum = DoubleVector.zero(SPECIES);
        DoubleVector rate = DoubleVector.zero(SPECIES);
        for (int n = from; n < from + count; n++) {
            int block = active[n] & MOST_BLOCKS;
            long direct = offsets[2 * block];
            long crossed = offsets[2 * block + 1];
            int ia = lower(direct);
            int jb = upper(direct);
            int ja = lower(crossed);
            int ib = upper(crossed);
            DoubleVector plus = DoubleVector.fromArray(SPECIES, re, jb).mul(DoubleVector.broadcast(SPECIES, re[ia]));
            plus = DoubleVector.fromArray(SPECIES, im, ib).fma(DoubleVector.broadcast(SPECIES, im[ja]), plus);
            DoubleVector minus = DoubleVector.fromArray(SPECIES, im, jb).mul(DoubleVector.broadcast(SPECIES, im[ia]));
            minus = DoubleVector.fromArray(SPECIES, re, ib).fma(DoubleVector.broadcast(SPECIES, re[ja]), minus);
            if (pairs.length > 0) {
                long code = blocks.codes[block];
                int ij = 2 * blocks.at(BlockCode.i(code), BlockCode.j(code));
                int ab = blocks.at(BlockCode.a(code), BlockCode.b(code));
                minus = DoubleVector.fromArray(SPECIES, re, ab).fma(DoubleVector.broadcast(SPECIES, pairs[ij]), minus);
                plus = DoubleVector.fromArray(SPECIES, im, ab)
                        .fma(DoubleVector.broadcast(SPECIES, pairs[ij + 1]), plus);
            }
            DoubleVector ratios = plus.sub(minus);
            sum = ratios.mul(DoubleVector.fromArray(SPECIES, weights, block * L))
                    .add(sum);
            rate = ratios.mul(DoubleVector.fromArray(SPECIES, rateWeights, block * L))
                    .abs()
                    .add(rate);
        }
        rate.intoArray(work, work.length - L);
        work[0] = total(work);
        sum.intoArray(work, work.length - L);
        return total(work);
    }

    @Override
    public double sumAndWeigh(
            double[] floors,
            BlockOffsets blocks,
            double[] weights,
            int[] active,
            int count,
            double[] ratios,
            double[] sizes,
            int rows) {
        long[] offsets = blocks.offsets;
        DoubleVector sum = DoubleVector.zero(SPECIES);
        for (int n = 0; n < count; n++) {
            int block = active[n] & MOST_BLOCKS;
            int at = (n & (rows - 1)) * L;
            long direct = offsets[2 * block];
            DoubleVector weight = DoubleVector.fromArray(SPECIES, weights, block * L);
            DoubleVector ratio = DoubleVector.fromArray(SPECIES, ratios, n * L);
            sum = weight.fma(ratio, sum);
            DoubleVector.fromArray(SPECIES, floors, upper(direct))
                    .fma(DoubleVector.broadcast(SPECIES, floors[lower(direct)]), ratio.abs())
                    .fma(weight.abs(), DoubleVector.fromArray(SPECIES, sizes, at))
                    .intoArray(sizes, at);
        }
        sum.intoArray(sizes, sizes.length - L);
        return total(sizes);
    }

    /** Not reduceLanes, whose order of addition may change when the code is compiled, and the bits with it. */
    private static double total(double[] ratios) {
        double total = 0;
        for (int l = ratios.length - L; l < ratios.length; l++) {
            total += ratios[l];
        }
        return total;
    }
}
