package org.sjmf.plugins.refine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.testkit.BruteForce;
import org.sjmf.testkit.RandomSystems;

class VScoreTest {
    @Test
    void theZeroOfEnergyIsTheMeanOverAllDeterminants() {
        Hamiltonian hamiltonian = RandomSystems.hamiltonian(4, 3, 2, 1);
        double[][] matrix = new BruteForce(hamiltonian).matrix();
        assertEquals(
                IntStream.range(0, matrix.length)
                        .mapToDouble(k -> matrix[k][k])
                        .average()
                        .orElseThrow(),
                VScore.meanEnergy(hamiltonian),
                1e-12);
    }
}
