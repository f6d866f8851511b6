package org.sjmf.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.MeanField;
import org.sjmf.api.system.TwoBodyIntegrals;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.api.wavefunction.Form;
import org.sjmf.api.wavefunction.FormAnsatz;
import org.sjmf.api.wavefunction.Placement;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.engine.composite.Composition;
import org.sjmf.engine.jastrow.Jastrow;
import org.sjmf.engine.state.ParitySector;
import org.sjmf.engine.state.Recipe;
import org.sjmf.engine.state.TrialState;

/** Seeded Hamiltonians and states for tests. */
public final class RandomSystems {
    private RandomSystems() {}

    /** A Hamiltonian with every integral random. */
    public static Hamiltonian hamiltonian(int orbitals, int up, int down, long seed) {
        return hamiltonian(orbitals, new Electrons(up, down), seed, p -> 0);
    }

    /** A random Hamiltonian that conserves the parity of the electrons in the odd-numbered orbitals. */
    public static Hamiltonian symmetricHamiltonian(int orbitals, int up, int down, long seed) {
        return hamiltonian(orbitals, new Electrons(up, down), seed, p -> p % 2);
    }

    /** A random Hamiltonian with only the two-body integrals (pp|qq), as a lattice model has. */
    public static Hamiltonian hoppingHamiltonian(int orbitals, int up, int down, long seed) {
        Hamiltonian all = hamiltonian(orbitals, up, down, seed);
        TwoBodyIntegrals.Builder diagonal = TwoBodyIntegrals.builder(orbitals);
        all.twoBody().forEach((p, q, r, s, value) -> {
            if (p == q && r == s) {
                diagonal.set(p, q, r, s, p == r ? 4 * value : value);
            }
        });
        return new Hamiltonian(all.electrons(), all.coreEnergy(), all.oneBody(), diagonal.build(), Bundle.EMPTY);
    }

    /** A random J-KSzGHF state. */
    public static Wavefunction determinant(Hamiltonian hamiltonian, long seed) {
        return state(new General(false), hamiltonian, true, seed);
    }

    /** A random J-KSzPfaffian state, of an even number of electrons. */
    public static Wavefunction pfaffian(Hamiltonian hamiltonian, long seed) {
        return state(new General(true), hamiltonian, true, seed);
    }

    /** The type of {@link #determinant}, for a plugin that builds on another type. */
    public static Ansatz determinants() {
        return new General(false);
    }

    /** A random reference of this type with a random Jastrow, in the sector where all conserved parities are even. */
    public static Wavefunction state(Ansatz ansatz, Hamiltonian hamiltonian, boolean complex, long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        Reference reference = ansatz.start(start(hamiltonian, complex)).perturbed(random, 1);
        Jastrow jastrow = Jastrow.unit(Jastrow.Kind.FULL, hamiltonian.orbitals(), List.of());
        jastrow = jastrow.withParameters(
                random.doubles(jastrow.parameterCount(), -0.3, 0.3).toArray());
        return new TrialState(
                hamiltonian,
                ParitySector.conservedBy(hamiltonian),
                Composition.of(hamiltonian, reference),
                jastrow,
                Recipe.UNKNOWN);
    }

    /** A start whose mean field fills the lowest standing waves of an open chain. */
    public static Ansatz.Start start(Hamiltonian hamiltonian, boolean complex) {
        int m = hamiltonian.orbitals();
        Electrons electrons = hamiltonian.electrons();
        int n = electrons.total();
        double[] c = new double[2 * m * n];
        Arrays.setAll(c, at -> {
            int p = at / n;
            int k = at % n;
            int wave = 1 + (k < electrons.up() ? k : k - electrons.up());
            double value = Math.sqrt(2.0 / (m + 1)) * Math.sin(Math.PI * wave * (p % m + 1) / (m + 1));
            return p < m == k < electrons.up() ? value : 0;
        });
        return new Start(
                hamiltonian, complex, new MeanField(MeanField.Type.RHF, Double.NaN, NdArray.real(c, 2 * m, n)));
    }

    private static Hamiltonian hamiltonian(int m, Electrons electrons, long seed, IntUnaryOperator parity) {
        RandomGenerator random = new SplittableRandom(seed);
        double[] oneBody = new double[m * m];
        TwoBodyIntegrals.Builder twoBody = TwoBodyIntegrals.builder(m);
        for (int pq = 0; pq < m * m; pq++) {
            int p = pq / m;
            int q = pq % m;
            oneBody[pq] = parity.applyAsInt(p) == parity.applyAsInt(q) ? random.nextDouble(-1, 1) : 0;
            oneBody[q * m + p] = oneBody[pq];
            for (int rs = 0; rs <= pq; rs++) {
                int r = rs / m;
                int s = rs % m;
                if ((parity.applyAsInt(p) ^ parity.applyAsInt(q)) == (parity.applyAsInt(r) ^ parity.applyAsInt(s))) {
                    twoBody.set(p, q, r, s, (p == q && r == s ? 0.5 : 0) + random.nextDouble(-0.1, 0.1));
                }
            }
        }
        return new Hamiltonian(electrons, random.nextDouble(), oneBody, twoBody.build(), Bundle.EMPTY);
    }

    private record Start(Hamiltonian hamiltonian, boolean complex, MeanField meanField) implements Ansatz.Start {}

    /** The unconstrained forms, so that the tests of one plugin need no other. */
    record General(boolean pairing) implements FormAnsatz {
        @Override
        public Form form(int orbitals, Electrons electrons) {
            Placement all = pairing
                    ? Placement.antisymmetric(2 * orbitals, (p, q) -> Placement.parameter(q * (q - 1) / 2 + p))
                    : Placement.dense(2 * orbitals, electrons.total(), 0);
            return pairing
                    ? new Form("SzPfaffian", orbitals, electrons, Form.Kind.PFAFFIAN, all, Map.of("pairing", all))
                    : new Form("SzGHF", orbitals, electrons, Form.Kind.DETERMINANT, all, Map.of("orbitals", all));
        }

        @Override
        public MeanField.Type meanField() {
            return MeanField.Type.GHF;
        }
    }
}
