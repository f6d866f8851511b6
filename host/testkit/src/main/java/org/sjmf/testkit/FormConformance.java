package org.sjmf.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.sjmf.api.Bundle;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.engine.jastrow.Jastrow;
import org.sjmf.engine.reference.Projector;
import org.sjmf.engine.reference.SpinProjection;
import org.sjmf.engine.state.TrialState;

/** What the shipped determinants and Pfaffians must pass besides. It is not for other plugins. */
public abstract class FormConformance extends AnsatzConformance {
    @TestFactory
    public List<DynamicTest> amplitudesFollowTheStoredArrays() {
        return forEachState(psi -> {
            BruteForce space = new BruteForce(psi.hamiltonian());
            Bundle arrays = psi.arrays();
            assertSameUpToSign(
                    space.vector(n -> Amplitudes.jastrow(arrays, n) * reference(arrays, n)), space.vector(psi));
        });
    }

    @TestFactory
    public List<DynamicTest> spinProjectionMatchesLoewdinsOperator() {
        return forEachState(psi -> {
            BruteForce space = new BruteForce(psi.hamiltonian());
            Bundle arrays = psi.arrays();
            double[] phi = space.vector(n -> reference(arrays, n));
            double[] jastrow = space.vector(n -> Amplitudes.jastrow(arrays, n));
            for (double spin : spins(psi)) {
                double[] expected = loewdin(space, phi, spin, spins(psi));
                if (BruteForce.dot(expected, expected) > 1e-12 * BruteForce.dot(phi, phi)) {
                    Arrays.setAll(expected, k -> expected[k] * jastrow[k]);
                    Wavefunction projected = projected(psi, spin);
                    assertSameUpToSign(expected, space.vector(projected));
                    WalkerChecks checks = new WalkerChecks(projected);
                    checks.localEnergies();
                    checks.gradients();
                }
            }
        });
    }

    private double reference(Bundle arrays, int[] occupied) {
        return Amplitudes.reference(ansatz().name(), arrays, ORBITALS, occupied);
    }

    private static List<Double> spins(Wavefunction psi) {
        int total = psi.hamiltonian().electrons().total();
        double least = Math.abs(psi.hamiltonian().electrons().up() - total / 2.0);
        return Stream.iterate(least, s -> 2 * s <= Math.min(total, 2 * ORBITALS - total), s -> s + 1)
                .toList();
    }

    /** The product over the other spins K of (S^2 - K (K + 1)) / (S (S + 1) - K (K + 1)). */
    private static double[] loewdin(BruteForce space, double[] phi, double spin, List<Double> spins) {
        double[] result = phi.clone();
        for (double other : spins) {
            if (other != spin) {
                double[] applied = space.applySpinSquare(result);
                double unwanted = other * (other + 1);
                Arrays.setAll(result, k -> (applied[k] - unwanted * result[k]) / (spin * (spin + 1) - unwanted));
            }
        }
        return result;
    }

    private static Wavefunction projected(Wavefunction psi, double spin) {
        TrialState state = (TrialState) psi;
        Jastrow jastrow = state.jastrow();
        Projector projector = new Projector(new SpinProjection(spin, 0, 0), List.of(), 0);
        return new TrialState(psi.hamiltonian(), state.composition().projected(projector), jastrow);
    }

    private static void assertSameUpToSign(double[] expected, double[] actual) {
        double norm = Math.sqrt(BruteForce.dot(expected, expected));
        assertTrue(norm > 0);
        double sign = Math.signum(BruteForce.dot(expected, actual));
        assertArrayEquals(expected, Arrays.stream(actual).map(x -> sign * x).toArray(), 1e-10 * norm);
    }
}
