package org.sjmf.plugins.backflow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.api.wavefunction.ReferenceWalker;
import org.sjmf.linalg.Vectors;
import org.sjmf.testkit.Amplitudes;
import org.sjmf.testkit.AnsatzConformance;
import org.sjmf.testkit.BruteForce;
import org.sjmf.testkit.RandomSystems;

class PairedBackflowTest extends AnsatzConformance {
    /** Stands for the type ubcs, by the arrays that it stores. */
    private static final Ansatz PAIRS = new Ansatz() {
        @Override
        public Reference start(Start start) {
            return new StoredPairs(arrays(start.hamiltonian().electrons(), start.complex()));
        }

        @Override
        public Reference load(Bundle arrays, int orbitals, Electrons electrons, boolean complex) {
            return new StoredPairs(arrays);
        }
    };

    private static final Ansatz BACKFLOW = new LocalBackflow(2, false).on(PAIRS);

    private record StoredPairs(Bundle arrays) implements Reference {
        @Override
        public String label() {
            return "UBCS";
        }

        @Override
        public double[] parameters() {
            throw new UnsupportedOperationException();
        }

        @Override
        public Reference withParameters(double[] parameters) {
            throw new UnsupportedOperationException();
        }

        @Override
        public ReferenceWalker walker() {
            throw new UnsupportedOperationException();
        }
    }

    private static Bundle arrays(Electrons electrons, boolean complex) {
        SplittableRandom random = new SplittableRandom(3);
        IntFunction<NdArray> matrix = columns -> NdArray.complex(
                random.doubles(ORBITALS * columns, -1, 1).toArray(),
                random.doubles(ORBITALS * columns, -1, 1)
                        .map(x -> complex ? x : 0)
                        .toArray(),
                ORBITALS,
                columns);
        Bundle pairs = Bundle.EMPTY.with("pairing", matrix.apply(ORBITALS));
        int excess = Math.abs(electrons.up() - electrons.down());
        return excess == 0 ? pairs : pairs.with("unpaired", matrix.apply(excess));
    }

    @Override
    protected Ansatz ansatz() {
        return LinearBackflowTest.flowing(BACKFLOW);
    }

    @Override
    protected List<Electrons> electrons() {
        return List.of(new Electrons(2, 2), new Electrons(4, 3), new Electrons(1, 3));
    }

    @ParameterizedTest
    @CsvSource({"2, 2, true", "4, 3, false", "1, 3, true", "2, 3, true"})
    void pairsFitInsideUpToOneSign(int up, int down, boolean complex) {
        Hamiltonian hamiltonian = RandomSystems.hamiltonian(ORBITALS, up, down, 1);
        BruteForce space = new BruteForce(hamiltonian);
        Bundle arrays = arrays(hamiltonian.electrons(), complex);
        double[] expected = space.vector(n -> Amplitudes.reference("ubcs", arrays, ORBITALS, n));
        double[] found = space.vector(
                LinearBackflowTest.alone(hamiltonian, BACKFLOW.start(RandomSystems.start(hamiltonian, complex))));
        assertArrayEquals(expected, Vectors.times(Math.signum(Vectors.dot(expected, found)), found), 1e-11);
    }
}
