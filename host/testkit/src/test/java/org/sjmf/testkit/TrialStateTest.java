package org.sjmf.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sjmf.api.Bundle;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.TwoBodyIntegrals;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.api.wavefunction.ReferenceWalker;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.engine.jastrow.Jastrow;
import org.sjmf.engine.reference.GaussianReference;
import org.sjmf.engine.reference.Projector;
import org.sjmf.engine.state.ParitySector;
import org.sjmf.engine.state.TrialState;
import org.sjmf.hamiltonian.symmetry.SignedPermutation;
import org.sjmf.montecarlo.sampling.StartingPoint;

class TrialStateTest {
    static Stream<Wavefunction> states() {
        Hamiltonian hamiltonian = RandomSystems.hamiltonian(4, 2, 2, 1);
        return Stream.of(RandomSystems.determinant(hamiltonian, 2), RandomSystems.pfaffian(hamiltonian, 3));
    }

    @ParameterizedTest
    @MethodSource("states")
    void aReferenceOfAnotherKindRunsThroughBatches(Wavefunction psi) {
        TrialState state = (TrialState) psi;
        checkAll(new TrialState(psi.hamiltonian(), new Opaque(state.reference()), state.jastrow()));
    }

    @ParameterizedTest
    @MethodSource("states")
    void symmetryProjectionMatchesBruteForce(Wavefunction psi) {
        TrialState state = (TrialState) psi;
        SignedPermutation step = SignedPermutation.of(new int[] {1, 2, 3, 0}, new int[] {1, 1, 1, -1});
        List<Projector.Operation> group = Stream.iterate(
                        new Projector.Operation(SignedPermutation.identity(4), 1),
                        g -> new Projector.Operation(g.permutation().then(step), -g.character()))
                .limit(4)
                .toList();
        Jastrow none = Jastrow.unit(Jastrow.Kind.NONE, 4, List.of());
        BruteForce space = new BruteForce(psi.hamiltonian());
        double[] phi = space.vector(new TrialState(psi.hamiltonian(), state.reference(), none));
        double[] expected = new double[phi.length];
        for (Projector.Operation g : group) {
            for (int k = 0; k < phi.length; k++) {
                int[] n = space.occupied(k);
                int[] moved = Arrays.stream(n)
                        .map(p -> p / 4 * 4 + g.permutation().image(p % 4))
                        .toArray();
                int[] flipped = Arrays.stream(moved).map(p -> (p + 4) % 8).toArray();
                double term = phi[k]
                        * g.character()
                        / 8
                        * Arrays.stream(n).map(p -> g.permutation().sign(p % 4)).reduce(1, (x, y) -> x * y);
                expected[space.index(moved)] += term * sortingSign(moved);
                // The half turn takes down to minus up, which for two down electrons gives no sign.
                expected[space.index(flipped)] -= term * sortingSign(flipped);
            }
        }
        Projector projector = new Projector(null, group, -1);
        Reference projected = ((GaussianReference) state.reference()).projected(projector);
        assertArrayEquals(expected, space.vector(new TrialState(psi.hamiltonian(), projected, none)), 1e-12);
        checkAll(new TrialState(
                psi.hamiltonian(), projected, state.jastrow().invariantUnder(projector.permutations(4))));
    }

    @ParameterizedTest
    @MethodSource("states")
    void theScaleOfTheParametersIsHarmless(Wavefunction psi) {
        TrialState state = (TrialState) psi;
        int[] n = {0, 1, 5, 6};
        Walker plain = psi.walker(0);
        assertTrue(plain.reset(n));
        for (double scale : new double[] {1e-200, 1e200}) {
            double[] scaled = Arrays.stream(state.reference().parameters())
                    .map(x -> x * scale)
                    .toArray();
            Walker walker = new TrialState(psi.hamiltonian(), state.reference().withParameters(scaled), state.jastrow())
                    .walker(0);
            assertTrue(walker.reset(n));
            assertEquals(plain.localEnergy(), walker.localEnergy(), 1e-11);
        }
    }

    @Test
    void freeElectronsInAHundredOrbitalsKeepTheirExactEnergy() {
        int m = 100;
        double[] chain = IntStream.range(0, m * m)
                .mapToDouble(k -> Math.abs(k / m - k % m) == 1 ? 1 : 0)
                .toArray();
        Hamiltonian hamiltonian = new Hamiltonian(
                new Electrons(40, 40), 0, chain, TwoBodyIntegrals.builder(m).build(), Bundle.EMPTY);
        double exact = 4
                * IntStream.rangeClosed(1, 40)
                        .mapToDouble(k -> Math.cos(Math.PI * k / (m + 1)))
                        .sum();
        for (boolean pairing : new boolean[] {false, true}) {
            Reference waves = new RandomSystems.General(pairing).start(RandomSystems.start(hamiltonian, true));
            Walker walker = new TrialState(hamiltonian, waves, Jastrow.unit(Jastrow.Kind.NONE, m, List.of())).walker(0);
            SplittableRandom random = new SplittableRandom(4);
            StartingPoint.find(walker, random);
            for (int step = 0; step < 3000; step++) {
                walker.rate(Walker.Rates.AMPLITUDE);
                assertEquals(exact, walker.localEnergy(), 1e-8);
                walker.jump(random.nextDouble());
            }
        }
    }

    @Test
    void findsTheConservedParityAndNoOther() {
        assertEquals(
                0,
                ParitySector.conservedBy(RandomSystems.hamiltonian(6, 2, 2, 5)).count());
        Hamiltonian symmetric = RandomSystems.symmetricHamiltonian(6, 2, 2, 6);
        ParitySector sector = ParitySector.conservedBy(symmetric);
        assertEquals(1, sector.count());
        assertEquals(List.of(1, 3, 5), sector.orbitals(0));
        Walker walker = RandomSystems.determinant(symmetric, 7).walker(0);
        assertFalse(walker.reset(new int[] {0, 1, 6, 8}));
        assertTrue(walker.reset(new int[] {0, 1, 6, 7}));
        assertEquals(0, walker.ratio(0, 3));
    }

    @Test
    void aChargeJastrowCommutesWithTotalSpin() {
        Jastrow unit = Jastrow.unit(Jastrow.Kind.CHARGE, 4, List.of());
        Jastrow charge = unit.withParameters(
                new SplittableRandom(8).doubles(unit.parameterCount()).toArray());
        TrialState state = (TrialState) states().findFirst().orElseThrow();
        BruteForce space = new BruteForce(state.hamiltonian());
        Bundle arrays = new TrialState(state.hamiltonian(), state.reference(), charge).arrays();
        double[] factors = space.vector(n -> Amplitudes.jastrow(arrays, n));
        double[] psi = space.vector(state);
        assertArrayEquals(
                times(factors, space.applySpinSquare(psi)), space.applySpinSquare(times(factors, psi)), 1e-10);
    }

    private static double[] times(double[] x, double[] y) {
        return IntStream.range(0, x.length).mapToDouble(k -> x[k] * y[k]).toArray();
    }

    private static int sortingSign(int[] list) {
        int sign = 1;
        for (int k = 0; k < list.length; k++) {
            for (int l = 0; l < k; l++) {
                sign *= list[l] > list[k] ? -1 : 1;
            }
        }
        return sign;
    }

    private static void checkAll(Wavefunction psi) {
        WalkerChecks checks = new WalkerChecks(psi);
        checks.ratiosAfterLongWalks();
        checks.localEnergies();
        checks.gradients();
    }

    /** Hides that a reference has tables. */
    private record Opaque(Reference inner) implements Reference {
        @Override
        public String label() {
            return inner.label();
        }

        @Override
        public double[] parameters() {
            return inner.parameters();
        }

        @Override
        public Reference withParameters(double[] parameters) {
            return new Opaque(inner.withParameters(parameters));
        }

        @Override
        public Bundle arrays() {
            return inner.arrays();
        }

        @Override
        public ReferenceWalker walker() {
            return inner.walker();
        }
    }
}
