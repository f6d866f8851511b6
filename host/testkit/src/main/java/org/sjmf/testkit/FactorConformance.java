package org.sjmf.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Correlator;
import org.sjmf.api.wavefunction.Factor;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.engine.composite.Composition;
import org.sjmf.engine.reference.Projector;
import org.sjmf.engine.state.TrialState;
import org.sjmf.linalg.Vectors;

/** What every factor must pass. Extend it, and return the factor from {@link #factor}. */
public abstract class FactorConformance {
    private static final int ORBITALS = 4;

    private final Hamiltonian hamiltonian = RandomSystems.hamiltonian(ORBITALS, 2, 2, 1);
    private final TrialState plain = (TrialState) RandomSystems.determinant(hamiltonian, 2);
    private final BruteForce space = new BruteForce(hamiltonian);

    protected abstract Factor factor();

    @Test
    public void startsAsOne() {
        assertArrayEquals(space.vector(plain), space.vector(times(factor().start(hamiltonian), Projector.NONE)), 1e-12);
    }

    @Test
    public void updatedRatiosMatchFreshValues() {
        new WalkerChecks(times(random(), Projector.NONE)).ratiosAfterLongWalks();
    }

    @Test
    public void localEnergiesMatchBruteForce() {
        new WalkerChecks(times(random(), Projector.NONE)).localEnergies();
    }

    @Test
    public void gradientsMatchFiniteDifferences() {
        WalkerChecks checks = new WalkerChecks(times(random(), Projector.NONE));
        checks.gradients();
        checks.blocks();
    }

    @Test
    public void keepsTheSymmetryOfAProjection() {
        Wavefunction psi = times(random(), new Projector(null, List.of(), 1));
        double[] vector = space.vector(psi);
        for (int k = 0; k < vector.length; k++) {
            int[] flipped = Arrays.stream(space.occupied(k))
                    .map(p -> (p + ORBITALS) % (2 * ORBITALS))
                    .toArray();
            assertEquals(vector[k], vector[space.index(flipped)], 1e-10 * Math.abs(vector[k]));
        }
        new WalkerChecks(psi).localEnergies();
        new WalkerChecks(psi).gradients();
    }

    @Test
    public void storedArraysLoadAsTheyWere() {
        Correlator correlator = random();
        Correlator loaded = factor().load(correlator.arrays(), ORBITALS);
        assertArrayEquals(correlator.parameters(), loaded.parameters());
        assertArrayEquals(space.vector(times(correlator, Projector.NONE)), space.vector(times(loaded, Projector.NONE)));
    }

    private Correlator random() {
        Correlator one = factor().start(hamiltonian);
        return one.withParameters(Vectors.plus(
                one.parameters(),
                1,
                new SplittableRandom(3)
                        .doubles(one.parameters().length, -0.3, 0.3)
                        .toArray()));
    }

    private Wavefunction times(Correlator correlator, Projector projector) {
        Composition composition =
                new Composition(hamiltonian, plain.composition().sum(), projector, List.of(correlator));
        return new TrialState(
                hamiltonian, composition, plain.jastrow().invariantUnder(projector.permutations(ORBITALS)));
    }
}
