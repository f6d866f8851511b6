package org.sjmf.benchmarks;

import static org.sjmf.linalg.kernel.Kernels.LANES;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.sjmf.linalg.kernel.BlockCode;
import org.sjmf.linalg.kernel.BlockKernels;
import org.sjmf.linalg.kernel.BlockOffsets;
import org.sjmf.linalg.kernel.Kernels;
import org.sjmf.linalg.kernel.SpreadTable;

/** The kernels on a thousand blocks or cells whose data stay in the first-level cache: the most that they can do. */
@State(Scope.Thread)
public class KernelBenchmark {
    private static final int COUNT = 1000;
    private static final int DISTINCT = 100;
    private static final int ORBITALS = 16;

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] weights = random.doubles((long) DISTINCT * LANES).toArray();
    private final double[] table = new double[2 * LANES * DISTINCT];
    private final int[] active = random.ints(COUNT, 0, DISTINCT).toArray();
    private final long[] codes = IntStream.range(0, DISTINCT)
            .mapToLong(k -> BlockCode.of(orbital(), orbital(), orbital(), orbital()))
            .toArray();
    private final BlockOffsets blocks = new BlockOffsets(codes, ORBITALS);
    private final SpreadTable spread = new SpreadTable(blocks, false);

    @Setup
    public void fill() {
        Arrays.setAll(spread.re, k -> random.nextDouble());
        Arrays.setAll(spread.im, k -> random.nextDouble());
    }

    @Benchmark
    public double sumDoubles() {
        return BlockKernels.BEST.sumDoubles(spread, blocks, weights, active, COUNT, table);
    }

    @Benchmark
    public double[] subtractRank1() {
        for (int pass = 0; pass < COUNT / DISTINCT; pass++) {
            Kernels.BEST.subtractRank1(table, 0, DISTINCT, spread.re, weights, 0);
        }
        return table;
    }

    private int orbital() {
        return random.nextInt(ORBITALS);
    }
}
