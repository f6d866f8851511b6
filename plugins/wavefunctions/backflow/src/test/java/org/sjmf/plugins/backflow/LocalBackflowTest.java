package org.sjmf.plugins.backflow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.NdArray;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.testkit.Amplitudes;
import org.sjmf.testkit.AnsatzConformance;
import org.sjmf.testkit.BruteForce;
import org.sjmf.testkit.RandomSystems;

class LocalBackflowTest extends AnsatzConformance {
    /** Two neighbours leave some of five orbitals unbonded, and make several shells. */
    private static final Ansatz BACKFLOW = new LocalBackflow(2, false).on(RandomSystems.determinants());

    @Override
    protected Ansatz ansatz() {
        return LinearBackflowTest.flowing(BACKFLOW);
    }

    @Override
    protected List<Electrons> electrons() {
        return List.of(new Electrons(2, 2), new Electrons(4, 3), new Electrons(1, 0), new Electrons(5, 5));
    }

    @ParameterizedTest
    @CsvSource({"2, 2, true", "4, 3, false"})
    void aDeterminantFitsInside(int up, int down, boolean complex) {
        Hamiltonian hamiltonian = RandomSystems.hamiltonian(ORBITALS, up, down, 1);
        Ansatz.Start start = RandomSystems.start(hamiltonian, complex);
        Reference plain = RandomSystems.determinants().start(start).perturbed(new SplittableRandom(2), 1);
        BruteForce space = new BruteForce(hamiltonian);
        assertArrayEquals(
                space.vector(LinearBackflowTest.alone(hamiltonian, plain)),
                space.vector(LinearBackflowTest.alone(
                        hamiltonian, BACKFLOW.promote(plain, start).orElseThrow())),
                1e-11);
    }

    @Test
    void amplitudesFollowTheStoredArrays() {
        Hamiltonian hamiltonian = RandomSystems.hamiltonian(ORBITALS, 3, 2, 1);
        NdArray c =
                ansatz().start(RandomSystems.start(hamiltonian, true)).arrays().get("backflow_orbitals");
        long[] ends = {0, 1, 2, 1, 2, 3, 0, 2};
        double[] couplings = {1, -0.9, 0.8, 0.7};
        double[] shared = new SplittableRandom(1).doubles(16, -0.3, 0.3).toArray();
        double[] own = new SplittableRandom(2).doubles(128, -0.3, 0.3).toArray();
        Bundle arrays = Bundle.EMPTY
                .with("backflow_orbitals", c)
                .with("backflow_bonds", NdArray.integer(ends, 4, 2))
                .with("backflow_couplings", couplings)
                .with("backflow_shared", NdArray.real(shared, 1, 2, 4, 2))
                .with("backflow_own", NdArray.real(own, 4, 2, 2, 4, 2));
        Reference reference = BACKFLOW.load(arrays, ORBITALS, hamiltonian.electrons(), true);
        BruteForce space = new BruteForce(hamiltonian);
        double[] expected = space.vector(n -> {
            double[] re = c.real().clone();
            double[] im = c.imaginary().clone();
            IntUnaryOperator filled = q -> Arrays.binarySearch(n, q % 10) >= 0 ? 1 : 0;
            double logFactor = 0;
            for (int hop = 0; hop < 2 * ends.length; hop++) {
                int p = (int) ends[hop / 2] + 5 * (hop % 2);
                int q = (int) ends[hop / 2 ^ 1] + 5 * (hop % 2);
                if (filled.applyAsInt(p) > filled.applyAsInt(q)) {
                    int state = filled.applyAsInt(p + 5) + 2 * filled.applyAsInt(q + 5);
                    double share = couplings[hop / 4];
                    double b = share * shared[8 * (hop % 2) + 2 * state] + own[8 * hop + 2 * state];
                    logFactor += share * share * shared[8 * (hop % 2) + 2 * state + 1] + own[8 * hop + 2 * state + 1];
                    for (int k = 0; k < 5; k++) {
                        re[5 * p + k] += b * c.real()[5 * q + k];
                        im[5 * p + k] += b * c.imaginary()[5 * q + k];
                    }
                }
            }
            return Math.exp(logFactor)
                    * Amplitudes.reference(
                            "ghf", Bundle.EMPTY.with("orbitals", NdArray.complex(re, im, 10, 5)), ORBITALS, n);
        });
        assertArrayEquals(expected, space.vector(LinearBackflowTest.alone(hamiltonian, reference)), 1e-11);
    }

    @Test
    void sampledEnergiesHaveNoBiasAndKnowTheirNoise() {
        LinearBackflowTest.checkSampledEnergies(new LocalBackflow(3, false).on(RandomSystems.determinants()), 5, 5, 0);
    }

    @Test
    void aNeighbourThatIsNoOrbitalIsRefused() {
        Hamiltonian hamiltonian = RandomSystems.hamiltonian(ORBITALS, 2, 2, 1);
        Bundle arrays = BACKFLOW.start(RandomSystems.start(hamiltonian, true))
                .arrays()
                .with("backflow_bonds", NdArray.integer(new long[] {1, 5}, 1, 2));
        assertThrows(InputException.class, () -> BACKFLOW.load(arrays, ORBITALS, hamiltonian.electrons(), true));
    }
}
