package org.sjmf.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sjmf.api.Bundle;
import org.sjmf.api.parallel.Team;

/**
 * Streaming reblocking of one chain of weighted samples, to which whole other chains can be added. It keeps sums for
 * blocks of 1, 2, 4, ... samples, so a sample takes constant time and no memory. One thread owns it.
 */
public final class Reblocking {
    /** The error that blocks of one size give if they are taken as independent. */
    public record Level(long blockSize, double blocks, double error) {}

    private static final int LEVELS = 40;
    private static final int TOTALS = 4;
    private static final int LEAST_BLOCKS = 16;
    private static final int MOST_BLOCKS = 512;
    private static final double LEAST_TIMES_PER_BLOCK = 2;
    private static final int LEAST_INDEPENDENT_SAMPLES = 100;
    private static final double ROUNDING = 1e-12;

    /** A sample with so many times the mean weight becomes the origin. */
    private static final int HEAVY = 16;

    private final BlockSums[] sums = new BlockSums[LEVELS];
    // This chain's last finished block of each size. It awaits a partner if that bit of the length is set.
    private final double[] lastWeight = new double[LEVELS];
    private final double[] lastSum = new double[LEVELS];
    private long length;
    private long samples;
    // Values are held relative to one of high weight, or total energies would cancel away their own variance.
    private double origin;
    private double weight;
    private double sum;
    private double squares;

    public Reblocking() {
        Arrays.setAll(sums, level -> new BlockSums());
    }

    /** Collective: all the chains of all ranks, with the same bits on each. */
    public static Reblocking combine(Team team, List<Reblocking> chains) {
        double[] moments = new double[2];
        for (Reblocking chain : chains) {
            moments[0] += chain.weight;
            moments[1] += chain.sum + chain.origin * chain.weight;
        }
        team.sum(moments);
        Reblocking all = new Reblocking();
        all.origin = moments[0] > 0 ? moments[1] / moments[0] : 0;
        chains.forEach(all::absorb);
        double[] packed = all.pack();
        team.sum(packed);
        all.unpack(packed);
        return all;
    }

    /** The inverse of {@link #save}. */
    public static Reblocking restore(Bundle saved) {
        Reblocking chain = new Reblocking();
        chain.unpack(saved.get("sums").real());
        chain.origin = saved.real("origin");
        chain.length = saved.integer("length");
        System.arraycopy(saved.get("last_weight").real(), 0, chain.lastWeight, 0, LEVELS);
        System.arraycopy(saved.get("last_sum").real(), 0, chain.lastSum, 0, LEVELS);
        return chain;
    }

    public Bundle save() {
        return Bundle.EMPTY
                .with("sums", pack())
                .with("origin", origin)
                .with("length", length)
                .with("last_weight", lastWeight)
                .with("last_sum", lastSum);
    }

    /** Adds the chain's next sample. */
    public void add(double value, double sampleWeight) {
        // A determinant of no weight can have any local energy, and would leave no digit of the others.
        if (weight == 0 || sampleWeight * samples > HEAVY * weight) {
            moveOrigin(value);
        }
        samples++;
        double w = sampleWeight;
        double s = w * (value - origin);
        weight += w;
        sum += s;
        squares += s * (value - origin);
        for (int level = 0; ; level++) {
            double previousW = lastWeight[level];
            double previousS = lastSum[level];
            sums[level].add(w, s, previousW, previousS);
            lastWeight[level] = w;
            lastSum[level] = s;
            if ((length >> level & 1) == 0) {
                break;
            }
            w += previousW;
            s += previousS;
        }
        length++;
    }

    /** Adds all of another's samples, as independent of this one's. The other is left as it is. */
    public void merge(Reblocking other) {
        if (other.weight > weight) {
            moveOrigin(other.origin);
        }
        absorb(other);
    }

    public long samples() {
        return samples;
    }

    public double weight() {
        return weight;
    }

    /** The weighted mean; NaN if there is no sample. */
    public double mean() {
        return origin + sum / weight;
    }

    /** The error for each block size that leaves at least two blocks. */
    public List<Level> levels() {
        List<Level> levels = new ArrayList<>();
        BlockSums[] closed = closed();
        for (int level = 0; level < LEVELS && 1L << level < samples; level++) {
            double blocks = closed[level].blocks(weight);
            if (!(blocks > 1.5)) {
                break;
            }
            levels.add(new Level(1L << level, blocks, Math.sqrt(closed[level].squaredError(weight, sum / weight))));
        }
        return levels;
    }

    public Estimate estimate() {
        double mean = sum / weight;
        double variance = Math.max(0, squares / weight - mean * mean);
        List<Level> levels = levels();
        if (levels.isEmpty()) {
            return new Estimate(mean(), Double.NaN, variance, samples, Double.NaN, false);
        }
        double naive = levels.get(0).error();
        if (Math.sqrt(variance) <= ROUNDING * (1 + Math.abs(mean()))) {
            return new Estimate(mean(), naive, variance, samples, 1, true);
        }
        BlockSums[] closed = closed();
        double error = naive;
        for (int k = 0; k < levels.size() && levels.get(k).blocks() >= LEAST_BLOCKS; k++) {
            Level level = levels.get(k);
            double corrected = closed[k].correctedSquaredError(weight, mean);
            error = Math.sqrt(Math.max(corrected, square(level.error()) / 2));
            double time = square(error / naive);
            // Beyond MOST_BLOCKS the noise of the error no longer matters, and longer blocks catch weak, slow modes.
            if (level.blocks() <= MOST_BLOCKS
                    && level.blockSize() >= LEAST_TIMES_PER_BLOCK * time
                    && (square(error / level.error()) - 1) / 2 < 0.1 + 2.5 / Math.sqrt(level.blocks())
                    && !stillRises(levels, k, error)) {
                boolean longEnough = samples >= LEAST_INDEPENDENT_SAMPLES * Math.max(1, time);
                return new Estimate(mean(), error, variance, samples, time, longEnough);
            }
        }
        // No plateau: the largest error that any block size gives is the least misleading.
        for (Level level : levels) {
            error = Math.max(error, level.error());
        }
        return new Estimate(mean(), error, variance, samples, square(error / naive), false);
    }

    /** Whether longer blocks show a slow mode: an error higher by four times their own noise. */
    private static boolean stillRises(List<Level> levels, int from, double error) {
        return levels.stream()
                .skip(from + 1)
                .anyMatch(level -> level.error() > error * (1 + 4 / Math.sqrt(2 * (level.blocks() - 1))));
    }

    private static double square(double value) {
        return value * value;
    }

    /** The sums with this chain's unfinished blocks counted too, so that every level covers every sample. */
    private BlockSums[] closed() {
        BlockSums[] closed = new BlockSums[LEVELS];
        double w = 0;
        double s = 0;
        for (int level = 0; level < LEVELS; level++) {
            closed[level] = new BlockSums();
            closed[level].addAll(sums[level], 0);
            if (w > 0) {
                closed[level].add(w, s, lastWeight[level], lastSum[level]);
            }
            if ((length >> level & 1) == 1) {
                w += lastWeight[level];
                s += lastSum[level];
            }
        }
        return closed;
    }

    private void moveOrigin(double next) {
        double offset = origin - next;
        for (int level = 0; level < LEVELS; level++) {
            BlockSums moved = new BlockSums();
            moved.addAll(sums[level], offset);
            sums[level] = moved;
            lastSum[level] += offset * lastWeight[level];
        }
        squares += offset * (2 * sum + offset * weight);
        sum += offset * weight;
        origin = next;
    }

    private void absorb(Reblocking other) {
        double offset = other.origin - origin;
        BlockSums[] closed = other.closed();
        for (int level = 0; level < LEVELS; level++) {
            sums[level].addAll(closed[level], offset);
        }
        samples += other.samples;
        weight += other.weight;
        sum += other.sum + offset * other.weight;
        squares += other.squares + offset * (2 * other.sum + offset * other.weight);
    }

    private double[] pack() {
        double[] packed = Arrays.copyOf(new double[] {samples, weight, sum, squares}, TOTALS + LEVELS * BlockSums.SIZE);
        for (int level = 0; level < LEVELS; level++) {
            sums[level].write(packed, TOTALS + level * BlockSums.SIZE);
        }
        return packed;
    }

    private void unpack(double[] packed) {
        samples = (long) packed[0];
        weight = packed[1];
        sum = packed[2];
        squares = packed[3];
        for (int level = 0; level < LEVELS; level++) {
            sums[level].read(packed, TOTALS + level * BlockSums.SIZE);
        }
    }
}
