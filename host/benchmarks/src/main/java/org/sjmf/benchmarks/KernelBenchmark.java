package org.sjmf.benchmarks;

import static org.sjmf.linalg.kernel.Kernels.LANES;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.sjmf.linalg.kernel.BlockCode;
import org.sjmf.linalg.kernel.BlockOffsets;
import org.sjmf.linalg.kernel.Kernels;

/** The kernels on a thousand blocks or cells whose data stay in the first-level cache: the most that they can do. */
@State(Scope.Thread)
public class KernelBenchmark {
    private static final int COUNT = 1000;
    private static final int DISTINCT = 100;
    private static final int ORBITALS = 16;
    private static final double[] NO_PAIRS = {};

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] weights = random.doubles((long) DISTINCT * LANES).toArray();
    private final double[] table = new double[2 * LANES * DISTINCT];
    private final int[] active = random.ints(COUNT, 0, DISTINCT).toArray();
    private final long[] codes = IntStream.range(0, DISTINCT)
            .mapToLong(k -> BlockCode.of(orbital(), orbital(), orbital(), orbital()))
            .toArray();
    private final BlockOffsets blocks = new BlockOffsets(codes, ORBITALS);
    private final double[] spread = random.doubles(blocks.length()).toArray();

    @Benchmark
    public double sumDoubles() {
        return Kernels.BEST.sumDoubles(spread, NO_PAIRS, blocks, weights, active, COUNT, table);
    }

    @Benchmark
    public double[] subtractRank1() {
        for (int pass = 0; pass < COUNT / DISTINCT; pass++) {
            Kernels.BEST.subtractRank1(table, 0, DISTINCT, spread, weights, 0);
        }
        return table;
    }

    private int orbital() {
        return random.nextInt(ORBITALS);
    }
}
