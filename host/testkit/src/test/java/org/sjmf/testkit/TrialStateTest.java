package org.sjmf.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.TwoBodyIntegrals;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.api.wavefunction.ReferenceWalker;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.engine.composite.Composition;
import org.sjmf.engine.composite.ReferenceSum;
import org.sjmf.engine.jastrow.Jastrow;
import org.sjmf.engine.reference.Projector;
import org.sjmf.engine.reference.SpinProjection;
import org.sjmf.engine.state.ParitySector;
import org.sjmf.engine.state.TrialState;
import org.sjmf.hamiltonian.symmetry.SignedPermutation;
import org.sjmf.linalg.Vectors;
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
        checkAll(new TrialState(psi.hamiltonian(), new Opaque(term(state)), state.jastrow()));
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
        double[] phi = space.vector(new TrialState(psi.hamiltonian(), state.composition(), none));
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
        Composition projected = state.composition().projected(projector);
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
            double[] scaled =
                    Arrays.stream(term(state).parameters()).map(x -> x * scale).toArray();
            Walker walker =
                    new TrialState(psi.hamiltonian(), term(state).withParameters(scaled), state.jastrow()).walker(0);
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
        Bundle arrays = new TrialState(state.hamiltonian(), state.composition(), charge).arrays();
        double[] factors = space.vector(n -> Amplitudes.jastrow(arrays, n));
        double[] psi = space.vector(state);
        assertArrayEquals(
                times(factors, space.applySpinSquare(psi)), space.applySpinSquare(times(factors, psi)), 1e-10);
    }

    /** Each projection, alone and together, on one term and on three. */
    @ParameterizedTest
    @CsvSource({
        "2, 2, 0, true, 1",
        "2, 2, 1, false, 3",
        "2, 2, -1, true, 3",
        "3, 2, 0.5, true, 1",
        "3, 1, 2, false, 3",
        "2, 1, 1.5, false, 1"
    })
    void anyReferenceIsSummedAndProjectedAsTheTablesAre(int up, int down, double spin, boolean spatial, int count) {
        Hamiltonian hamiltonian = RandomSystems.hamiltonian(4, up, down, 1);
        TrialState state = (TrialState) RandomSystems.determinant(hamiltonian, 2);
        SignedPermutation mirror = SignedPermutation.of(new int[] {3, 2, 1, 0}, new int[] {1, -1, -1, 1});
        List<Projector.Operation> group = spatial
                ? List.of(
                        new Projector.Operation(SignedPermutation.identity(4), 1), new Projector.Operation(mirror, -1))
                : List.of();
        Projector projector = new Projector(spin < 0 ? null : new SpinProjection(spin, 0, 0), group, spin < 0 ? -1 : 0);
        ReferenceSum sum =
                state.composition().sum().promoted(Optional::of, count).orElseThrow();
        Composition tables =
                new Composition(hamiltonian, sum, projector, List.of()).perturbed(new SplittableRandom(3), 0.5);
        ReferenceSum hidden = tables.sum()
                .promoted(term -> Optional.of(new Opaque(term)), count)
                .orElseThrow();
        Wavefunction fast = new TrialState(hamiltonian, tables, state.jastrow());
        Wavefunction general = new TrialState(
                hamiltonian, new Composition(hamiltonian, hidden, projector, List.of()), state.jastrow());
        BruteForce space = new BruteForce(hamiltonian);
        assertArrayEquals(space.vector(fast), space.vector(general), 1e-11);
        checkAll(fast);
        checkAll(general);
    }

    @ParameterizedTest
    @MethodSource("states")
    void aSumIsTheSumOfItsStoredTerms(Wavefunction psi) {
        TrialState state = (TrialState) psi;
        ReferenceSum copies =
                state.composition().sum().promoted(Optional::of, 3).orElseThrow();
        Wavefunction three = new TrialState(
                psi.hamiltonian(),
                new Composition(psi.hamiltonian(), copies, Projector.NONE, List.of()),
                state.jastrow());
        BruteForce space = new BruteForce(psi.hamiltonian());
        assertArrayEquals(space.vector(psi), space.vector(three), 1e-12);
        three = three.perturbed(new SplittableRandom(1), 0.3);
        Bundle arrays = three.arrays();
        String name = arrays.has("pairing") ? "pairing" : "orbitals";
        NdArray all = arrays.get(name);
        int size = all.size() / 3;
        double[] expected = space.vector(n -> Amplitudes.jastrow(arrays, n)
                * IntStream.range(0, 3)
                        .mapToObj(k -> NdArray.complex(
                                Arrays.copyOfRange(all.real(), k * size, (k + 1) * size),
                                Arrays.copyOfRange(all.imaginary(), k * size, (k + 1) * size),
                                all.shape()[1],
                                all.shape()[2]))
                        .mapToDouble(term -> Amplitudes.reference(
                                name.equals("pairing") ? "pfaffian" : "ghf", Bundle.EMPTY.with(name, term), 4, n))
                        .sum());
        assertArrayEquals(expected, space.vector(three), 1e-12);
        checkAll(three);
    }

    /** Each image of one determinant vanishes wherever the other does not. */
    @Test
    void aTermThatVanishesStillAddsToTheRatios() {
        Hamiltonian hamiltonian = RandomSystems.hamiltonian(2, 1, 1, 1);
        Bundle neel = Bundle.EMPTY.with("orbitals", NdArray.real(new double[] {1, 0, 0, 0, 0, 0, 0, 1}, 4, 2));
        Reference one = new Opaque(RandomSystems.determinants().load(neel, 2, hamiltonian.electrons(), false));
        Composition singlet = Composition.of(hamiltonian, one).projected(new Projector(null, List.of(), 1));
        WalkerChecks checks =
                new WalkerChecks(new TrialState(hamiltonian, singlet, Jastrow.unit(Jastrow.Kind.NONE, 2, List.of())));
        checks.ratiosAfterLongWalks();
        checks.localEnergies();
    }

    @ParameterizedTest
    @MethodSource("states")
    void theGradientByTheBasisIsThatOfTheEnergy(Wavefunction psi) {
        Wavefunction free = psi.withFreeBasis();
        assertEquals(psi.parameterCount() + 6, free.parameterCount());
        SplittableRandom random = new SplittableRandom(5);
        double[] parameters = Vectors.plus(
                free.parameters(),
                1,
                random.doubles(free.parameterCount(), -0.3, 0.3).toArray());
        double[] gradient = LocalRanks.run(
                        1,
                        1,
                        team -> new ExactIteration(free.withParameters(parameters), Bundle.EMPTY, 1, team)
                                .gradient()
                                .derivatives())
                .get(0);
        for (int k = psi.parameterCount(); k < parameters.length; k++) {
            double[] step = new double[parameters.length];
            step[k] = 1e-5;
            double rise = energy(free.withParameters(Vectors.plus(parameters, 1, step)))
                    - energy(free.withParameters(Vectors.plus(parameters, -1, step)));
            assertEquals(rise / 2e-5, gradient[k], 1e-8);
        }
        new WalkerChecks(free.withParameters(parameters)).localEnergies();
    }

    @Test
    void theBasisTurnsOnlyWithinAParity() {
        Wavefunction psi = RandomSystems.determinant(RandomSystems.symmetricHamiltonian(6, 2, 2, 6), 7);
        Wavefunction free = psi.withFreeBasis();
        assertEquals(psi.parameterCount() + 6, free.parameterCount());
        Wavefunction turned = free.withParameters(
                Arrays.stream(free.parameters()).map(x -> x + 0.2).toArray());
        assertEquals(
                List.of(1, 3, 5), ParitySector.conservedBy(turned.hamiltonian()).orbitals(0));
    }

    private static double energy(Wavefunction psi) {
        BruteForce space = new BruteForce(psi.hamiltonian());
        return space.energy(space.vector(psi));
    }

    private static Reference term(TrialState state) {
        return state.composition().sum().terms().get(0);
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
