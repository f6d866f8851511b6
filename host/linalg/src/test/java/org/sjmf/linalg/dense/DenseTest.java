package org.sjmf.linalg.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sjmf.platform.machine.ThreadTeam;

class DenseTest {
    private static final int[] DEPTHS = {1, 37, Block.MAX_DEPTH, 90};
    private static final int COLUMNS = Arrays.stream(DEPTHS).sum();

    private final Random random = new Random(1);

    static Stream<Arguments> cases() {
        return Stream.of(new PlainFloatKernels(), new VectorFloatKernels())
                .flatMap(kernels -> Stream.of(
                        Arguments.of(kernels, 1, 1),
                        Arguments.of(kernels, 32, 2),
                        Arguments.of(kernels, 75, 3),
                        Arguments.of(kernels, 670, 2)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void gramAndCholeskyMatchEjml(FloatKernels kernels, int size, int threads) {
        float[][] rows = new float[size][];
        Arrays.setAll(rows, row -> randomFloats(COLUMNS));
        DMatrixRMaj matrix = new DMatrixRMaj(size, COLUMNS);
        for (int row = 0; row < size; row++) {
            for (int block = 0; block < DEPTHS.length; block++) {
                for (int k = start(block); k < start(block + 1) && isPresent(row, block); k++) {
                    matrix.set(row, k, rows[row][k]);
                }
            }
        }
        DMatrixRMaj expected = CommonOps_DDRM.multTransB(matrix, matrix, null);
        try (ThreadTeam team = new ThreadTeam(threads)) {
            float[][] lower = new Gram(team, kernels, size).compute(DEPTHS.length, (number, block) -> {
                block.clear(DEPTHS[number]);
                IntStream.range(0, size)
                        .filter(row -> isPresent(row, number))
                        .forEach(row -> block.addRow(row, rows[row], start(number)));
            });
            for (int i = 0; i < size; i++) {
                for (int j = 0; j <= i; j++) {
                    assertEquals(expected.get(i, j), lower[i][j], 2e-4);
                }
            }

            double[] diagonal = random.doubles(size, 1, 2).toArray();
            double[] b = random.doubles(size).toArray();
            Cholesky cholesky = new Cholesky(team, kernels, size);
            assertTrue(cholesky.factor(lower, diagonal));
            DMatrixRMaj x = new DMatrixRMaj(size, 1);
            CommonOps_DDRM.addEquals(expected, CommonOps_DDRM.diag(diagonal));
            CommonOps_DDRM.solve(expected, new DMatrixRMaj(b), x);
            assertArrayEquals(x.data, cholesky.solve(b), 1e-4);

            diagonal[size - 1] = -1e4;
            assertFalse(cholesky.factor(lower, diagonal));
        }
    }

    @Test
    void vectorAndPlainKernelsAgreeAtEveryLength() {
        float[] x = randomFloats(100);
        for (int length = 0; length < 70; length++) {
            float[] plain = randomFloats(100);
            float[] vector = plain.clone();
            assertEquals(
                    dot(new PlainFloatKernels(), x, plain, length),
                    dot(new VectorFloatKernels(), x, plain, length),
                    1e-5);
            new PlainFloatKernels().addScaled(0.3f, x, 5, plain, 3, length);
            new VectorFloatKernels().addScaled(0.3f, x, 5, vector, 3, length);
            assertArrayEquals(plain, vector, 1e-6f);
        }
    }

    private static double dot(FloatKernels kernels, float[] x, float[] y, int length) {
        float[] sums = new float[FloatKernels.WIDTH];
        kernels.addProducts(x, 7, y, 2, length, sums);
        return IntStream.range(0, sums.length).mapToDouble(k -> sums[k]).sum();
    }

    private static boolean isPresent(int row, int block) {
        return block == 1 || (row * row + block) % 5 < 3;
    }

    private static int start(int block) {
        return Arrays.stream(DEPTHS, 0, block).sum();
    }

    private float[] randomFloats(int size) {
        float[] values = new float[size];
        for (int k = 0; k < size; k++) {
            values[k] = (float) random.nextGaussian();
        }
        return values;
    }
}
