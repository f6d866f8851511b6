package org.sjmf.plugins.fci;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.hamiltonian.fci.FciMatrix;
import org.sjmf.linalg.Matrices;
import org.sjmf.platform.machine.ThreadTeam;
import org.sjmf.testkit.BruteForce;
import org.sjmf.testkit.RandomSystems;

class FciMatrixTest {
    @ParameterizedTest
    @CsvSource({"4, 2, 2", "5, 3, 1", "5, 1, 2", "5, 3, 0", "4, 0, 1", "3, 3, 3", "4, 4, 2"})
    void hasTheSpectrumOfBruteForce(int orbitals, int up, int down) {
        Hamiltonian hamiltonian = RandomSystems.symmetricHamiltonian(orbitals, up, down, 1);
        try (ThreadTeam team = new ThreadTeam(3)) {
            FciMatrix matrix = new FciMatrix(hamiltonian, team);
            double[] diagonal = matrix.diagonal();
            double[][] dense = Matrices.identity(diagonal.length);
            for (int k = 0; k < dense.length; k++) {
                dense[k] = matrix.times(dense[k]);
                assertEquals(dense[k][k], diagonal[k], 1e-12);
                dense[k][k] += hamiltonian.coreEnergy();
            }
            assertArrayEquals(
                    Matrices.eigen(new BruteForce(hamiltonian).matrix()).values(),
                    Matrices.eigen(dense).values(),
                    1e-10);
        }
    }

    @ParameterizedTest
    @CsvSource({"4, 2, 2", "5, 3, 1", "5, 1, 2", "5, 4, 2", "5, 2, 4", "5, 3, 0", "4, 4, 2"})
    void everyEigenstateHasTheSpinOfBruteForce(int orbitals, int up, int down) {
        Hamiltonian hamiltonian = RandomSystems.hamiltonian(orbitals, up, down, 1);
        BruteForce brute = new BruteForce(hamiltonian);
        double[][] expected = Matrices.eigen(brute.matrix()).vectors();
        try (ThreadTeam team = new ThreadTeam(1)) {
            FciMatrix matrix = new FciMatrix(hamiltonian, team);
            double[][] dense = Arrays.stream(Matrices.identity(brute.size()))
                    .map(matrix::times)
                    .toArray(double[][]::new);
            double[][] states = Matrices.eigen(dense).vectors();
            for (int k = 0; k < states.length; k++) {
                assertEquals(
                        BruteForce.dot(expected[k], brute.applySpinSquare(expected[k])),
                        matrix.spinSquare(states[k]),
                        1e-8);
            }
        }
    }

    /** One thread gathers these columns in several chunks. */
    @Test
    void givesTheSameBitsOnAnyNumberOfThreads() {
        Hamiltonian hamiltonian = RandomSystems.hamiltonian(13, 6, 1, 2);
        double[] vector = new SplittableRandom(3).doubles(1716 * 13).toArray();
        try (ThreadTeam one = new ThreadTeam(1);
                ThreadTeam three = new ThreadTeam(3)) {
            assertArrayEquals(
                    new FciMatrix(hamiltonian, one).times(vector), new FciMatrix(hamiltonian, three).times(vector));
        }
    }
}
