package org.sjmf.linalg.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.sjmf.linalg.kernel.Kernels.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The vector kernels against the plain ones. */
class BlockKernelsTest {
    private static final int ORBITALS = 11;
    private static final int BLOCKS = 9;

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] x = random.doubles(1024, -1, 1).toArray();
    private final double[] y = random.doubles(1024, -1, 1).toArray();
    private final BlockOffsets blocks = new BlockOffsets(
            IntStream.range(0, BLOCKS)
                    .mapToLong(k -> BlockCode.of(orbital(), orbital(), orbital(), orbital()))
                    .toArray(),
            ORBITALS);
    private final int[] active = random.ints(20, 0, BLOCKS).toArray();

    @Property(tries = 50, seed = "1")
    void sumsAgree(@ForAll @IntRange(min = 1, max = 18) int count, @ForAll boolean pairing) {
        SpreadTable spread = new SpreadTable(blocks, pairing);
        for (double[] part : List.of(spread.re, spread.im, spread.pairs)) {
            Arrays.setAll(part, k -> random.nextDouble(-1, 1));
        }
        double[] work = new double[(count + 1) * LANES];
        agree((kernels, out) -> out[0] = kernels.sum(x, active, 2, count, y.clone()));
        agree((kernels, out) -> out[0] = kernels.sumAbsolute(x, active, 2, count, y.clone()));
        agree((kernels, out) -> kernels.addDoubles(spread, blocks, active, 2, count, out));
        agree((kernels, out) -> out[0] = kernels.sumDoubles(spread, blocks, y, active, count, work));
        agree((kernels, out) -> {
            out[0] = kernels.sumDoublesAndRates(spread, blocks, y, x, active, 2, count, work);
            out[1] = work[0];
        });
        agree((kernels, out) -> {
            double[] sizes = new double[5 * LANES];
            out[0] = kernels.sumAndWeigh(x, blocks, y, active, count, x, sizes, 4);
            System.arraycopy(sizes, 0, out, 1, sizes.length - LANES);
        });
    }

    /** Few places give several blocks for each j, and many leave gaps wider than an octet. */
    @Property(tries = 100, seed = "1")
    void bothListTheBlocksWithJOccupied(@ForAll @IntRange(min = 1, max = 300) int places) {
        int[] firstBlocks = {0, 1, 9, 40};
        int[] js = random.ints(40, 0, places).toArray();
        IntStream.range(0, 3).forEach(group -> Arrays.sort(js, firstBlocks[group], firstBlocks[group + 1]));
        Octets octets = new Octets(
                Arrays.stream(js).mapToLong(j -> BlockCode.of(0, 0, j, 0)).toArray(), firstBlocks);
        int[] filled = random.ints(places, 0, 2).toArray();
        long[] windows = new long[places + 1];
        for (int place = places - 1; place >= 0; place--) {
            windows[place] = Octets.window(windows[place + 1], filled[place]);
        }
        int[] chosen = IntStream.range(octets.firstOf(1), octets.size()).toArray();
        int[] expected = IntStream.range(1, js.length)
                .filter(block -> filled[js[block]] == 1)
                .toArray();
        for (BlockKernels kernels : List.of(new PlainBlockKernels(), new VectorBlockKernels())) {
            int[] listed = new int[js.length + Octets.SIZE];
            int count = kernels.list(octets, chosen, chosen.length, windows, listed);
            assertArrayEquals(expected, Arrays.copyOf(listed, count));
        }
    }

    private void agree(BiConsumer<BlockKernels, double[]> kernel) {
        double[] before = random.doubles(1000, -1, 1).toArray();
        double[] plain = before.clone();
        double[] vector = before.clone();
        kernel.accept(new PlainBlockKernels(), plain);
        kernel.accept(new VectorBlockKernels(), vector);
        assertFalse(Arrays.equals(before, plain));
        assertArrayEquals(plain, vector, 1e-13);
    }

    private int orbital() {
        return random.nextInt(ORBITALS);
    }
}
