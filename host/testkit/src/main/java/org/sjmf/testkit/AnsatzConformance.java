package org.sjmf.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.api.wavefunction.Wavefunction;

/** What every type of wavefunction must pass. Extend it, and return the type from {@link #ansatz}. */
public abstract class AnsatzConformance {
    protected static final int ORBITALS = 5;

    protected abstract Ansatz ansatz();

    /** The electron counts to try, in {@link #ORBITALS} orbitals. */
    protected List<Electrons> electrons() {
        return List.of(
                new Electrons(2, 2),
                new Electrons(3, 2),
                new Electrons(1, 4),
                new Electrons(3, 1),
                new Electrons(1, 0),
                new Electrons(5, 5));
    }

    @TestFactory
    public List<DynamicTest> updatedRatiosMatchFreshAmplitudes() {
        return forEachState(psi -> new WalkerChecks(psi).ratiosAfterLongWalks());
    }

    @TestFactory
    public List<DynamicTest> localEnergiesMatchBruteForce() {
        return forEachState(psi -> new WalkerChecks(psi).localEnergies());
    }

    @TestFactory
    public List<DynamicTest> gradientsMatchFiniteDifferences() {
        return forEachState(psi -> new WalkerChecks(psi).gradients());
    }

    @TestFactory
    public List<DynamicTest> storedArraysLoadAsTheyWere() {
        return forEachSystem((hamiltonian, complex) -> {
            Reference reference =
                    ansatz().start(RandomSystems.start(hamiltonian, complex)).perturbed(new SplittableRandom(2), 1);
            Reference loaded = ansatz().load(reference.arrays(), ORBITALS, hamiltonian.electrons(), complex);
            assertArrayEquals(reference.parameters(), loaded.parameters());
        });
    }

    @TestFactory
    public List<DynamicTest> blocksCoverTheParametersAndTheirGaugeIsFree() {
        return forEachState(psi -> new WalkerChecks(psi).blocks());
    }

    /** A test for a random state of each system, real and complex. */
    protected final List<DynamicTest> forEachState(Consumer<Wavefunction> test) {
        return forEachSystem(
                (hamiltonian, complex) -> test.accept(RandomSystems.state(ansatz(), hamiltonian, complex, 3)));
    }

    private List<DynamicTest> forEachSystem(BiConsumer<Hamiltonian, Boolean> test) {
        List<DynamicTest> tests = new ArrayList<>();
        for (Electrons counts : electrons()) {
            Hamiltonian hamiltonian = RandomSystems.hamiltonian(ORBITALS, counts.up(), counts.down(), 4);
            tests.add(DynamicTest.dynamicTest("real, " + counts, () -> test.accept(hamiltonian, false)));
            tests.add(DynamicTest.dynamicTest("complex, " + counts, () -> test.accept(hamiltonian, true)));
        }
        return tests;
    }
}
