package org.sjmf.engine.table;

import static org.sjmf.linalg.kernel.Kernels.LANES;

import java.util.Arrays;
import org.sjmf.linalg.kernel.BlockCode;

/**
 * Work space that holds the tables of a {@link GroupedSum} in the {@link BlockOrder}, times the Jastrow's fields. The
 * double excitations that are neither screened nor blocked are listed once, for all groups.
 */
final class GroupedSpread {
    /** Blocks are listed this many at a time, so that the list stays in the first-level cache. */
    private static final int CHUNK = 64;

    private final BlockOrder order;
    private final boolean pairing;
    private final int size;
    private final int width;
    private final double[][] tables;

    /** For each slot: its place in the order, and its field or, for an electron, the inverse. */
    private final int[] places;

    private final double[] factors;

    /** For each place, a bit for each lane of a block that starts there and is empty. */
    private final int[] empty;

    /** The listed excitations, with their weights or with their places among the blocks. */
    private final long[] minors = new long[CHUNK * LANES];

    private final double[] values = new double[CHUNK * LANES];
    private final int[] targets = new int[CHUNK * LANES];
    private final double[] shares = new double[CHUNK * LANES * LANES];

    GroupedSpread(BlockOrder order, GroupedSum sum) {
        this.order = order;
        pairing = sum.pairing;
        size = sum.occupation.spinOrbitals();
        width = sum.width;
        tables = new double[sum.groups.count][size * size * width];
        places = new int[size];
        factors = new double[size];
        empty = new int[size + 1];
    }

    boolean fits(GroupedSum sum) {
        return sum.pairing == pairing && sum.width == width && sum.groups.count <= tables.length;
    }

    void prepare(GroupedSum sum, double[] field) {
        Occupation occupation = sum.occupation;
        for (int place = size - 1; place >= 0; place--) {
            int p = order.orbitalAt(place);
            int hole = 1 - occupation.filled(p);
            places[occupation.slotOf(p)] = place;
            factors[occupation.slotOf(p)] = hole == 1 ? field[p] : 1 / field[p];
            empty[place] = (empty[place + 1] << 1 | hole) & ((1 << LANES) - 1);
        }
        int n = occupation.electrons();
        for (int group = 0; group < sum.groups.count; group++) {
            for (int h = n; h < size; h++) {
                copy(sum, group, h, sum.at(0, h), 0, n);
            }
            for (int k = 0; k < size && pairing; k++) {
                copy(sum, group, k, sum.at(k < n ? 0 : n, k), k < n ? 0 : n, k < n ? n : size);
            }
        }
    }

    /** Copies a range of slots of one row. */
    private void copy(GroupedSum sum, int group, int row, int at, int from, int to) {
        for (int k = from; k < to; k++) {
            int place = (places[row] * size + places[k]) * width;
            sum.kernels.scale(
                    factors[row] * factors[k], sum.tables[group], at + (k - from) * width, tables[group], place);
        }
    }

    /** As {@link Ratios#blocks}. */
    void blocks(GroupedSum sum, long[] codes, double[] wanted, int[] active, int from, int count, double[] ratios) {
        Arrays.fill(ratios, 0, count * LANES, 0);
        for (int done = 0; done < count; done += CHUNK) {
            int listed = list(codes, wanted, true, active, from + done, Math.min(CHUNK, count - done));
            sum.minors(tables, size, minors, listed, shares, values);
            for (int k = 0; k < listed; k++) {
                ratios[done * LANES + targets[k]] = values[k];
            }
        }
    }

    /** As {@link Ratios#sumBlocks}. */
    double sumBlocks(GroupedSum sum, long[] codes, double[] weights, int[] active, int count) {
        double total = 0;
        for (int done = 0; done < count; done += CHUNK) {
            int listed = list(codes, weights, false, active, done, Math.min(CHUNK, count - done));
            for (int group = 0; group < sum.groups.count; group++) {
                sum.kernels.sumMinors(tables[group], size, pairing, minors, values, listed, shares);
                total += sum.share(group, shares, 0);
            }
        }
        return total;
    }

    /** Lists the excitations that have a weight, without a branch on any of them, and returns their number. */
    private int list(long[] codes, double[] weights, boolean withTargets, int[] active, int from, int blocks) {
        int count = 0;
        for (int n = 0; n < blocks; n++) {
            int block = active[from + n];
            long code = codes[block];
            int lanes = empty[BlockCode.b(code)];
            for (int l = 0; l < LANES; l++) {
                double weight = weights[block * LANES + l];
                minors[count] = code + BlockCode.of(0, 0, 0, l);
                if (withTargets) {
                    targets[count] = n * LANES + l;
                } else {
                    values[count] = weight;
                }
                count += (int) (-(Double.doubleToRawLongBits(weight) & Long.MAX_VALUE) >>> 63) & (lanes >>> l);
            }
        }
        return count;
    }
}
