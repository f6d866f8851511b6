package org.sjmf.engine.energy;

import static org.sjmf.linalg.kernel.Kernels.LANES;

import org.sjmf.api.wavefunction.ReferenceWalker;
import org.sjmf.engine.jastrow.JastrowField;
import org.sjmf.engine.table.BlockOrder;
import org.sjmf.engine.table.Occupation;
import org.sjmf.linalg.kernel.BlockCode;

/**
 * Sums the off-diagonal part of a local energy with quick estimates of all ratios, and corrects that by the true ratios
 * of a few, drawn by importance (a control variate, with the sampling of Wei and Neuscamman, J. Chem. Phys. 149, 184106).
 * One thread owns it.
 */
final class ConnectionSample {
    /** The true ratios for each sample: so many, and a share of all. They then take about as long as all else does. */
    private static final int LEAST_BUDGET = 150;

    /** Up to so many connections, a sample would save too little to be worth its noise. */
    static final int FEW = 3 * LEAST_BUDGET;

    private static final double BUDGET_SHARE = 0.04;

    /** An estimate that happens to be small is no more accurate than others, so every one keeps some importance. */
    private static final double LEAST_RATIO = 0.1;

    private final DoubleExcitations doubles;
    private final BlockOrder order;
    private final RatioEstimates tables;

    /** The connections: doubles as a {@link BlockCode} of places, and then singles. A weight is H times the Jastrow's ratio. */
    private long[] codes = {};

    private double[] weights = {};
    private double[] estimates = {};
    private double[] chances = {};

    /** Those that are drawn: their numbers in that list, their spin orbitals and their true ratios. */
    private int[] drawn = {};

    private int[] excitations = {};
    private double[] ratios = {};

    /** By places: the Jastrow's field, its inverse, and whether the orbital is empty. */
    private double[] gains = {};

    private double[] losses = {};
    private int[] empty = {};

    ConnectionSample(DoubleExcitations doubles) {
        this.doubles = doubles;
        order = doubles.order();
        tables = new RatioEstimates(order);
    }

    /**
     * The sum over the excitations that the work space lists.
     *
     * @param folded the doubles' elements, with the pair factors of the Jastrow
     */
    NoisyEnergy sum(
            ReferenceWalker walker,
            Occupation occupation,
            JastrowField jastrow,
            double[] folded,
            Workspace work,
            long key) {
        reserve(work.blocks * LANES + work.singles + 1);
        int pairs = listDoubles(occupation, jastrow.values(), folded, work);
        tables.read(walker, occupation);
        tables.doubles(codes, pairs, estimates);
        for (int n = 0; n < work.singles; n++) {
            codes[pairs + n] = BlockCode.of(work.from[n], work.to[n], 0, 0);
            weights[pairs + n] = work.elements[n] * jastrow.ratio(work.from[n], work.to[n]);
            estimates[pairs + n] = tables.single(work.from[n], work.to[n]);
        }
        double sum = 0;
        for (int k = 0; k < pairs + work.singles; k++) {
            sum += weights[k] * estimates[k];
        }
        int count = draw(pairs + work.singles, key);
        for (int n = 0; n < count; n++) {
            boolean single = drawn[n] >= pairs;
            long code = single ? codes[drawn[n]] : order.excitation(codes[drawn[n]], 0);
            excitations[4 * n] = BlockCode.i(code);
            excitations[4 * n + 1] = BlockCode.a(code);
            excitations[4 * n + 2] = single ? -1 : BlockCode.j(code);
            excitations[4 * n + 3] = single ? -1 : BlockCode.b(code);
        }
        walker.ratios(excitations, count, ratios);
        double noise = 0;
        for (int n = 0; n < count; n++) {
            int k = drawn[n];
            double chance = Math.min(1, chances[k]);
            double correction = weights[k] * (ratios[n] - estimates[k]) / chance;
            sum += correction;
            noise += (1 - chance) * correction * correction;
        }
        return new NoisyEnergy(sum, noise);
    }

    private void reserve(int count) {
        if (weights.length < count) {
            int size = count + count / 4;
            codes = new long[size];
            weights = new double[size];
            estimates = new double[size];
            chances = new double[size];
            drawn = new int[size];
            excitations = new int[4 * size];
            ratios = new double[size];
        }
    }

    /** Lists the lanes whose b is empty and whose element is not zero, without a branch, and returns their number. */
    private int listDoubles(Occupation occupation, double[] field, double[] folded, Workspace work) {
        if (losses.length != field.length) {
            gains = new double[field.length + LANES];
            losses = new double[field.length];
            empty = new int[gains.length];
        }
        for (int place = 0; place < occupation.spinOrbitals(); place++) {
            int p = order.orbitalAt(place);
            empty[place] = 1 - occupation.filled(p);
            gains[place] = field[p];
            losses[place] = 1 / field[p];
        }
        long[] blocks = doubles.codes();
        int count = 0;
        for (int n = 0; n < work.blocks; n++) {
            int block = work.active[n];
            long code = blocks[block];
            int b = BlockCode.b(code);
            double fields = gains[BlockCode.a(code)] * losses[BlockCode.i(code)] * losses[BlockCode.j(code)];
            for (int l = 0; l < LANES; l++) {
                double element = folded[block * LANES + l];
                codes[count] = code + BlockCode.of(0, 0, 0, l);
                weights[count] = element * fields * gains[b + l];
                count += empty[b + l] & (int) (Double.doubleToRawLongBits(0.0 - Math.abs(element)) >>> 63);
            }
        }
        return count;
    }

    /** Draws each connection with its own chance, and returns how many that took. */
    private int draw(int size, long key) {
        double total = 0;
        for (int k = 0; k < size; k++) {
            chances[k] = Math.abs(weights[k]) * (Math.abs(estimates[k]) + LEAST_RATIO);
            total += chances[k];
        }
        double scale = size <= FEW ? Double.MAX_VALUE : (LEAST_BUDGET + BUDGET_SHARE * size) / total;
        int count = 0;
        for (int k = 0; k < size; k++) {
            chances[k] *= scale;
            drawn[count] = k;
            count += chances[k] > uniform(key, codes[k]) ? 1 : 0;
        }
        return count;
    }

    /** In [0, 1), and fixed by the connection and not by its place in the list, so that nearby states get nearly the same noise. */
    private static double uniform(long key, long code) {
        // The finaliser of SplitMix64 (Steele, Lea and Flood, OOPSLA 2014).
        long z = (key + code ^ code >>> 30) * 0xBF58476D1CE4E5B9L;
        z = (z ^ z >>> 27) * 0x94D049BB133111EBL;
        return (int) (z >>> 33) * 0x1p-31;
    }
}
