package org.sjmf.linalg.dense;

import static org.sjmf.linalg.dense.FloatKernels.WIDTH;

import java.util.Arrays;
import org.sjmf.api.parallel.Team;

/** Forms A times its transpose, where the columns of A come in {@link Block}s that are spread over the ranks. */
public final class Gram {
    /** Supplies this rank's blocks, on any thread. */
    @FunctionalInterface
    public interface Columns {
        void fill(int number, Block block);
    }

    /** The share of the heap that the threads' partial sums may take; past it, fewer threads work. */
    private static final double HEAP_SHARE = 0.125;

    /** The most numbers in one message. */
    private static final int MESSAGE = 1 << 22;

    private final Team team;
    private final FloatKernels kernels;
    private final int size;
    private final float[][][] sums;
    private final float[][] strips;
    private final Block[] blocks;

    public Gram(Team team, FloatKernels kernels, int size) {
        this.team = team;
        this.kernels = kernels;
        this.size = size;
        int threads = threads(team, size);
        sums = new float[threads][size][];
        // The odd multiple of a cache line keeps the strip's rows out of each other's cache sets.
        strips = new float[threads][WIDTH * (Block.panelsFor(size) * WIDTH + WIDTH / 2)];
        blocks = new Block[threads];
        Arrays.setAll(blocks, thread -> new Block(size));
        for (float[][] lower : sums) {
            Arrays.setAll(lower, row -> new float[row + 1]);
        }
    }

    /** The memory that a Gram matrix of this size needs. */
    public static double bytes(Team team, long size) {
        return threads(team, size) * triangleBytes(size);
    }

    static double triangleBytes(long size) {
        return Float.BYTES * (size + 2.0 * Block.MAX_DEPTH) * size / 2;
    }

    private static int threads(Team team, long size) {
        double copies = HEAP_SHARE * Runtime.getRuntime().maxMemory() / triangleBytes(size);
        return (int) Math.max(1, Math.min(team.threads(), copies));
    }

    public int size() {
        return size;
    }

    /** Collective: the rows of the lower triangle, which the next call overwrites. */
    public float[][] compute(int blockCount, Columns columns) {
        team.parallel(thread -> {
            if (thread < sums.length) {
                Arrays.stream(sums[thread]).forEach(row -> Arrays.fill(row, 0));
                for (int number = thread; number < blockCount; number += sums.length) {
                    columns.fill(number, blocks[thread]);
                    blocks[thread].addSquareTo(sums[thread], strips[thread], kernels);
                }
            }
        });
        team.parallel(thread -> {
            for (int row = thread; row < size; row += team.threads()) {
                for (int other = 1; other < sums.length; other++) {
                    kernels.addScaled(1, sums[other][row], 0, sums[0][row], 0, row + 1);
                }
            }
        });
        if (team.ranks() > 1) {
            int rowsPerMessage = Math.max(1, MESSAGE / size);
            for (int first = 0; first < size; first += rowsPerMessage) {
                sumOverRanks(Arrays.copyOfRange(sums[0], first, Math.min(size, first + rowsPerMessage)));
            }
        }
        return sums[0];
    }

    private void sumOverRanks(float[][] rows) {
        double[] message =
                new double[Arrays.stream(rows).mapToInt(row -> row.length).sum()];
        int at = 0;
        for (float[] row : rows) {
            for (float value : row) {
                message[at++] = value;
            }
        }
        team.sum(message);
        at = 0;
        for (float[] row : rows) {
            for (int k = 0; k < row.length; k++) {
                row[k] = (float) message[at++];
            }
        }
    }
}
