package org.sjmf.engine.energy;

import static org.sjmf.linalg.kernel.Kernels.LANES;

import java.util.Arrays;
import org.sjmf.api.wavefunction.ReferenceWalker;
import org.sjmf.engine.jastrow.JastrowField;
import org.sjmf.engine.table.BlockOrder;
import org.sjmf.engine.table.Occupation;
import org.sjmf.linalg.kernel.BlockCode;
import org.sjmf.linalg.kernel.BlockKernels;
import org.sjmf.linalg.kernel.BlockOffsets;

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

    /** Up to so many blocks share their importances. Fewer take more random numbers, and more a longer search for each draw. */
    private static final int BLOCKS_PER_ROW = 16;

    private final DoubleExcitations doubles;
    private final BlockOrder order;
    private final RatioEstimates estimates;

    /** The importance of each lane of each row of blocks. */
    private double[] importances = {};

    /** As a spread table: the root of {@link #LEAST_RATIO} times the Jastrow's field[a] / field[i], or zero where a is occupied. */
    private double[] floors = {};

    /** Those that are drawn: their spin orbitals, H times the Jastrow's ratio, that times the estimate, and their chances. */
    private int[] excitations = {};

    private double[] weights = {};
    private double[] terms = {};
    private double[] chances = {};
    private double[] ratios = {};
    private int drawn;

    ConnectionSample(DoubleExcitations doubles) {
        this.doubles = doubles;
        order = doubles.order();
        estimates = new RatioEstimates(doubles);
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
        estimates.find(walker, occupation, jastrow.values(), work);
        double sum = work.blocks == 0 ? 0 : weighBlocks(occupation, jastrow.values(), folded, work);
        double total = 0;
        for (int k = 0; k < rows(work) * LANES; k++) {
            total += importances[k];
        }
        for (int n = 0; n < work.singles; n++) {
            double weight = work.elements[n] * jastrow.ratio(work.from[n], work.to[n]);
            sum += weight * estimates.singles[n];
            total += importance(weight, weight * estimates.singles[n]);
        }
        double empty = 1 - (double) occupation.electrons() / occupation.spinOrbitals();
        double connections = work.singles + work.blocks * doubles.elementsPerBlock() * empty;
        double scale = connections <= FEW ? Double.MAX_VALUE : (LEAST_BUDGET + BUDGET_SHARE * connections) / total;
        drawn = 0;
        drawDoubles(folded, work, scale, key);
        drawSingles(jastrow, work, scale, key);
        walker.ratios(excitations, drawn, ratios);
        double noise = 0;
        for (int n = 0; n < drawn; n++) {
            double correction = (weights[n] * ratios[n] - terms[n]) / chances[n];
            sum += correction;
            noise += (1 - chances[n]) * correction * correction;
        }
        return new NoisyEnergy(sum, noise);
    }

    /** Finds the doubles' importances, and returns the estimate of their sum. */
    private double weighBlocks(Occupation occupation, double[] field, double[] folded, Workspace work) {
        BlockOffsets offsets = doubles.offsets();
        if (floors.length == 0) {
            floors = new double[offsets.length()];
            importances = new double[(2 * doubles.size() / BLOCKS_PER_ROW + 3) * LANES];
        }
        for (int e = 0; e < occupation.electrons(); e++) {
            int i = occupation.orbitalIn(e);
            int row = offsets.at(order.placeOf(i), 0);
            double loss = Math.sqrt(LEAST_RATIO) / field[i];
            for (int a = 0; a < field.length; a++) {
                floors[row + order.placeOf(a)] = (1 - occupation.filled(a)) * field[a] * loss;
            }
        }
        Arrays.fill(importances, 0, rows(work) * LANES, 0);
        return BlockKernels.BEST.sumAndWeigh(
                floors, offsets, folded, work.active, work.blocks, estimates.doubles, importances, rows(work));
    }

    private static int rows(Workspace work) {
        return Integer.highestOneBit(2 * ((work.blocks + BLOCKS_PER_ROW - 1) / BLOCKS_PER_ROW));
    }

    private static double importance(double weight, double term) {
        return Math.abs(term) + LEAST_RATIO * Math.abs(weight);
    }

    /** Each is drawn independently. One number serves a lane of a row until it draws one, so most need no further look. */
    private void drawDoubles(double[] folded, Workspace work, double scale, long key) {
        BlockOffsets offsets = doubles.offsets();
        int rows = rows(work);
        for (int k = 0; k < rows * LANES; k++) {
            double uniform = uniform(key, ~k);
            if (uniform >= scale * importances[k]) {
                continue;
            }
            int lane = k % LANES;
            for (int n = k / LANES; n < work.blocks; n += rows) {
                long code = doubles.codes()[work.active[n]];
                double element = folded[work.active[n] * LANES + lane];
                double fields = floors[offsets.at(BlockCode.i(code), BlockCode.a(code))]
                        * floors[offsets.at(BlockCode.j(code), BlockCode.b(code) + lane)];
                double weight = element * fields / LEAST_RATIO;
                double term = element * estimates.doubles[n * LANES + lane];
                double chance = Math.min(1, scale * importance(weight, term));
                if (uniform < chance) {
                    long excitation = order.excitation(code, lane);
                    take(excitation, BlockCode.j(excitation), BlockCode.b(excitation), weight, term, chance);
                    uniform = uniform(key, excitation);
                } else {
                    uniform = (uniform - chance) / (1 - chance);
                }
            }
        }
    }

    private void drawSingles(JastrowField jastrow, Workspace work, double scale, long key) {
        for (int n = 0; n < work.singles; n++) {
            long code = BlockCode.of(work.from[n], work.to[n], 0, 0);
            double weight = work.elements[n] * jastrow.ratio(work.from[n], work.to[n]);
            double term = weight * estimates.singles[n];
            double chance = Math.min(1, scale * importance(weight, term));
            if (uniform(key, code) < chance) {
                take(code, -1, -1, weight, term, chance);
            }
        }
    }

    private void take(long first, int j, int b, double weight, double term, double chance) {
        if (drawn == weights.length) {
            weights = Arrays.copyOf(weights, 2 * drawn + FEW);
            terms = Arrays.copyOf(terms, weights.length);
            chances = Arrays.copyOf(chances, weights.length);
            ratios = new double[weights.length];
            excitations = Arrays.copyOf(excitations, 4 * weights.length);
        }
        excitations[4 * drawn] = BlockCode.i(first);
        excitations[4 * drawn + 1] = BlockCode.a(first);
        excitations[4 * drawn + 2] = j;
        excitations[4 * drawn + 3] = b;
        weights[drawn] = weight;
        terms[drawn] = term;
        chances[drawn++] = chance;
    }

    /** In [0, 1), and fixed by the key and a label of the connections, so that nearby states get nearly the same noise. */
    private static double uniform(long key, long code) {
        // The finaliser of SplitMix64 (Steele, Lea and Flood, OOPSLA 2014).
        long z = (key + code ^ code >>> 30) * 0xBF58476D1CE4E5B9L;
        z = (z ^ z >>> 27) * 0x94D049BB133111EBL;
        return (int) (z >>> 33) * 0x1p-31;
    }
}
