package org.sjmf.plugins.backflow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.engine.energy.NoisyEnergy;
import org.sjmf.engine.jastrow.Jastrow;
import org.sjmf.engine.state.SampledEnergy;
import org.sjmf.engine.state.TrialState;
import org.sjmf.linalg.Vectors;
import org.sjmf.montecarlo.sampling.StartingPoint;
import org.sjmf.testkit.Amplitudes;
import org.sjmf.testkit.AnsatzConformance;
import org.sjmf.testkit.BruteForce;
import org.sjmf.testkit.RandomSystems;

class LinearBackflowTest extends AnsatzConformance {
    private static final Ansatz BACKFLOW = new LinearBackflow().on(RandomSystems.determinants());

    /** Its start has backflow already, which noise on the orbitals would not give it. */
    @Override
    protected Ansatz ansatz() {
        return new Ansatz() {
            @Override
            public Reference start(Start start) {
                return flowing(BACKFLOW.start(start), 0.1);
            }

            @Override
            public Reference load(Bundle arrays, int orbitals, Electrons electrons, boolean complex) {
                return BACKFLOW.load(arrays, orbitals, electrons, complex);
            }
        };
    }

    @Override
    protected List<Electrons> electrons() {
        return List.of(
                new Electrons(2, 2),
                new Electrons(3, 2),
                new Electrons(4, 3),
                new Electrons(4, 2),
                new Electrons(1, 0),
                new Electrons(5, 5));
    }

    private static Reference flowing(Reference reference, double size) {
        double[] parameters = reference.parameters();
        return reference.withParameters(Vectors.plus(
                parameters,
                size,
                new SplittableRandom(1).doubles(parameters.length, -1, 1).toArray()));
    }

    private static Wavefunction alone(Hamiltonian hamiltonian, Reference reference) {
        return new TrialState(
                hamiltonian, reference, Jastrow.unit(Jastrow.Kind.NONE, hamiltonian.orbitals(), List.of()));
    }

    @ParameterizedTest
    @CsvSource({"2, 2, true", "4, 3, true", "4, 2, true", "4, 4, false", "3, 1, false"})
    void aDeterminantFitsInsideInElectronsAndInHoles(int up, int down, boolean complex) {
        Hamiltonian hamiltonian = RandomSystems.hamiltonian(ORBITALS, up, down, 1);
        Ansatz.Start start = RandomSystems.start(hamiltonian, complex);
        Reference plain = RandomSystems.determinants().start(start).perturbed(new SplittableRandom(2), 1);
        BruteForce space = new BruteForce(hamiltonian);
        assertArrayEquals(
                space.vector(alone(hamiltonian, plain)),
                space.vector(alone(hamiltonian, BACKFLOW.promote(plain, start).orElseThrow())),
                1e-11);
    }

    @Test
    void amplitudesFollowTheStoredArrays() {
        Hamiltonian hamiltonian = RandomSystems.hamiltonian(ORBITALS, 3, 2, 1);
        Reference reference = ansatz().start(RandomSystems.start(hamiltonian, true));
        Bundle arrays = reference.arrays();
        BruteForce space = new BruteForce(hamiltonian);
        double[] expected = space.vector(n -> {
            double[] re = arrays.get("backflow_orbitals").real().clone();
            double[] im = arrays.get("backflow_orbitals").imaginary().clone();
            for (int k = 0; k < re.length; k++) {
                for (int q = 0; q < 10; q++) {
                    double x = (Arrays.binarySearch(n, q) >= 0 ? 1 : 0)
                            - arrays.get("backflow_means").real()[q];
                    re[k] += x * arrays.get("backflow").real()[(k / 5 * 10 + q) * 5 + k % 5];
                    im[k] += x * arrays.get("backflow").imaginary()[(k / 5 * 10 + q) * 5 + k % 5];
                }
            }
            return Amplitudes.reference(
                    "ghf", Bundle.EMPTY.with("orbitals", NdArray.complex(re, im, 10, 5)), ORBITALS, n);
        });
        assertArrayEquals(expected, space.vector(alone(hamiltonian, reference)), 1e-11);
    }

    /** With 12 orbitals there are more connections than a sample takes. */
    @ParameterizedTest
    @CsvSource({"5, 5", "8, 7"})
    void sampledEnergiesHaveNoBiasAndKnowTheirNoise(int up, int down) {
        Hamiltonian hamiltonian = RandomSystems.hamiltonian(12, up, down, 3);
        Reference still = BACKFLOW.start(RandomSystems.start(hamiltonian, true)).perturbed(new SplittableRandom(4), 1);
        for (double size : new double[] {0, 0.01}) {
            Walker walker = alone(hamiltonian, flowing(still, size)).walker(0);
            StartingPoint.find(walker, new SplittableRandom(5));
            List<NoisyEnergy> draws = LongStream.range(0, 400)
                    .mapToObj(seed -> SampledEnergy.of(walker, seed))
                    .toList();
            double exact = walker.localEnergy();
            double mean =
                    draws.stream().mapToDouble(NoisyEnergy::value).average().orElseThrow();
            double square = draws.stream()
                    .mapToDouble(draw -> Math.pow(draw.value() - exact, 2))
                    .average()
                    .orElseThrow();
            // With no backflow the estimates are the ratios themselves.
            assertEquals(size == 0, square < 1e-20, "mean square deviation " + square);
            assertEquals(exact, mean, 4 * Math.sqrt(square / 400) + 1e-10);
            assertEquals(
                    square,
                    draws.stream().mapToDouble(NoisyEnergy::noise).average().orElseThrow(),
                    4 * Math.sqrt(2.0 / 400) * square + 1e-20);
        }
    }
}
