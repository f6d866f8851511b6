package org.sjmf.linalg.kernel;

import static org.sjmf.linalg.kernel.Kernels.LANES;

import java.util.Arrays;

/** The block kernels in plain Java. */
final class PlainBlockKernels implements BlockKernels {
    @Override
    public int list(Octets octets, int[] chosen, int count, long[] windows, int[] active) {
        int listed = 0;
        for (int n = 0; n < count; n++) {
            int mask = octets.mask(chosen[n], windows);
            int first = octets.firstBlock(chosen[n]);
            for (int k = 0; k < Octets.SIZE; k++) {
                active[listed] = first + k;
                listed += mask >> k & 1;
            }
        }
        return listed;
    }

    @Override
    public void addDoubles(
            SpreadTable spread, BlockOffsets blocks, int[] active, int from, int count, double[] ratios) {
        for (int n = 0; n < count; n++) {
            long code = blocks.codes[active[from + n]];
            int i = BlockCode.i(code);
            int j = BlockCode.j(code);
            int a = BlockCode.a(code);
            int b = BlockCode.b(code);
            addProduct(spread.re[blocks.at(i, a)], spread.im[blocks.at(i, a)], spread, blocks.at(j, b), ratios, n);
            addProduct(-spread.re[blocks.at(j, a)], -spread.im[blocks.at(j, a)], spread, blocks.at(i, b), ratios, n);
            if (spread.pairs.length > 0) {
                int ij = 2 * blocks.at(i, j);
                addProduct(-spread.pairs[ij], -spread.pairs[ij + 1], spread, blocks.at(a, b), ratios, n);
            }
        }
    }

    private static void addProduct(double x, double y, SpreadTable spread, int at, double[] ratios, int n) {
        for (int l = 0; l < LANES; l++) {
            ratios[n * LANES + l] += x * spread.re[at + l] - y * spread.im[at + l];
        }
    }

    @Override
    public double sum(double[] weights, int[] active, int from, int count, double[] ratios) {
        double sum = 0;
        for (int n = 0; n < count; n++) {
            double block = 0;
            for (int l = 0; l < LANES; l++) {
                block += weights[active[from + n] * LANES + l] * ratios[n * LANES + l];
            }
            sum += block;
        }
        return sum;
    }

    @Override
    public double sumAbsolute(double[] weights, int[] active, int from, int count, double[] ratios) {
        double sum = 0;
        for (int n = 0; n < count; n++) {
            double block = 0;
            for (int l = 0; l < LANES; l++) {
                block += Math.abs(weights[active[from + n] * LANES + l] * ratios[n * LANES + l]);
            }
            sum += block;
        }
        return sum;
    }

    @Override
    public double sumDoubles(
            SpreadTable spread, BlockOffsets blocks, double[] weights, int[] active, int count, double[] work) {
        double sum = 0;
        for (int n = 0; n < count; n++) {
            for (int l = 0; l < LANES; l++) {
                work[l] = 0;
            }
            addDoubles(spread, blocks, active, n, 1, work);
            sum += sum(weights, active, n, 1, work);
        }
        return sum;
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
        Arrays.fill(work, 0, count * LANES, 0);
        addDoubles(spread, blocks, active, from, count, work);
        double sum = sum(weights, active, from, count, work);
        work[0] = sumAbsolute(rateWeights, active, from, count, work);
        return sum;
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
        for (int n = 0; n < count; n++) {
            long direct = blocks.offsets[2 * active[n]];
            for (int l = 0; l < LANES; l++) {
                double floor = floors[BlockOffsets.lower(direct)] * floors[BlockOffsets.upper(direct) + l];
                sizes[n % rows * LANES + l] +=
                        Math.abs(weights[active[n] * LANES + l]) * (Math.abs(ratios[n * LANES + l]) + floor);
            }
        }
        return sum(weights, active, 0, count, ratios);
    }
}
