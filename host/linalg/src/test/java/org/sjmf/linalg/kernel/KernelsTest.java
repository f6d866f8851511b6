package org.sjmf.linalg.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.sjmf.linalg.kernel.Kernels.LANES;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The vector kernels against the plain ones. */
class KernelsTest {
    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] x = random.doubles(1024, -1, 1).toArray();
    private final double[] y = random.doubles(1024, -1, 1).toArray();

    @Property(tries = 50, seed = "1")
    void updatesAgree(@ForAll @IntRange(min = 1, max = 18) int size) {
        agree((kernels, out) -> kernels.subtractRank1(out, 3, size, x, y, 5));
        agree((kernels, out) -> kernels.subtractRank2(out, 3, size, x, y, 5));
        agree((kernels, out) -> kernels.multiply(0.3, -0.7, x, size, out, 2));
        agree((kernels, out) -> kernels.multiplyAdd(0.3, -0.7, x, size, out, 2, 2 * LANES * size));
        agree((kernels, out) -> kernels.combine(y, x, 1, size, 3 * LANES, size, out, 2, 2 * LANES));
        agree((kernels, out) -> kernels.unpack(0.3, -0.7, x, 1, 3 * LANES, size, y, out));
        agree((kernels, out) -> kernels.addScaled(-2, Arrays.copyOf(x, 3 * size), out, 4));
        agree((kernels, out) -> kernels.multiplyBy(x, y, Arrays.copyOf(out, 3 * size), out));
    }

    @Property(tries = 50, seed = "1")
    void rowsOfCellsAgree(@ForAll @IntRange(min = 1, max = 5) int k) {
        int length = 2 * LANES * (k / LANES + 1);
        agree((kernels, out) -> kernels.gatherRows(new int[] {2, 0, k}, length, x, y, x, y.clone(), y, out));
        agree((kernels, out) -> kernels.dotCells(x, y, x, 3, y, 1, length, out));
        agree((kernels, out) -> {
            kernels.eliminate(out, length, k, 0.3, -0.7);
            for (int row = 0; row < k; row++) {
                for (int column = k; column < length / 2; column++) {
                    int at = row * length + 2 * column - column % LANES;
                    out[at] = 0;
                    out[at + LANES] = 0;
                }
            }
        });
    }

    private void agree(BiConsumer<Kernels, double[]> kernel) {
        double[] before = random.doubles(1000, -1, 1).toArray();
        double[] plain = before.clone();
        double[] vector = before.clone();
        kernel.accept(new PlainKernels(), plain);
        kernel.accept(new VectorKernels(), vector);
        assertFalse(Arrays.equals(before, plain));
        assertArrayEquals(plain, vector, 1e-13);
    }
}
