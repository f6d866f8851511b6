package org.sjmf.hamiltonian.scf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sjmf.api.system.TwoBodyIntegrals;
import org.sjmf.linalg.Matrices;

class CoulombExchangeTest {
    private static final int M = 6;

    @ParameterizedTest
    @CsvSource({"1, 1", "1, -1", "0.1, 1", "0.1, -1"})
    void bothContractionsMatchThePlainSums(double share, int parity) {
        SplittableRandom random = new SplittableRandom(1);
        TwoBodyIntegrals.Builder builder = TwoBodyIntegrals.builder(M);
        for (int k = 0; k < M * M * M * M; k++) {
            double value = random.nextDouble() < share ? random.nextGaussian() : 0;
            builder.set(k % M, k / M % M, k / M / M % M, k / M / M / M, value);
        }
        TwoBodyIntegrals integrals = builder.build();
        double[][] d = Matrices.fromFlat(random.doubles((long) M * M, -1, 1).toArray(), M);
        Matrices.add(d, parity, Matrices.transpose(d));
        double[] coulomb = new double[M * M];
        double[] exchange = new double[M * M];
        for (int pq = 0; pq < M * M; pq++) {
            for (int rs = 0; rs < M * M; rs++) {
                double value = integrals.get(pq / M, pq % M, rs / M, rs % M);
                coulomb[pq] += value * d[rs / M][rs % M];
                exchange[pq / M * M + rs % M] += value * d[pq % M][rs / M];
            }
        }
        for (CoulombExchange way : List.of(new Supermatrices(integrals), new IntegralRuns(integrals))) {
            assertArrayEquals(exchange, Matrices.flat(way.exchange(d, parity)), 1e-12);
            if (parity > 0) {
                assertArrayEquals(coulomb, Matrices.flat(way.coulomb(d)), 1e-12);
            }
        }
    }
}
