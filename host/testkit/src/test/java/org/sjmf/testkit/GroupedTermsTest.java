package org.sjmf.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.MeanField;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.api.wavefunction.Form;
import org.sjmf.api.wavefunction.FormAnsatz;
import org.sjmf.api.wavefunction.Placement;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.engine.composite.Composition;
import org.sjmf.engine.composite.ReferenceSum;
import org.sjmf.engine.energy.Hops;
import org.sjmf.engine.jastrow.Jastrow;
import org.sjmf.engine.reference.GaussianReference;
import org.sjmf.engine.reference.GaussianSum;
import org.sjmf.engine.reference.Projector;
import org.sjmf.engine.reference.SpinProjection;
import org.sjmf.engine.state.HoppingWalker;
import org.sjmf.engine.state.TrialState;
import org.sjmf.engine.table.Occupation;
import org.sjmf.engine.table.Ratios;
import org.sjmf.engine.table.TableSum;
import org.sjmf.linalg.Vectors;
import org.sjmf.montecarlo.sampling.Moves;
import org.sjmf.montecarlo.sampling.StartingPoint;

/** Sums of enough terms to stand in the lanes of vectors, of any width up to eight. */
class GroupedTermsTest {
    @ParameterizedTest
    @CsvSource({"false, false, 2", "false, true, 1", "true, false, 1", "true, true, 2", "true, true, 1"})
    void matchesBruteForce(boolean pairing, boolean complex, int down) {
        Hamiltonian hamiltonian = RandomSystems.hamiltonian(4, 2, down, 1);
        Composition sum = sum(hamiltonian, pairing, complex, 7, Projector.NONE);
        assertFalse(sum.ratios(new Occupation(8, 2 + down)) instanceof TableSum);
        Wavefunction psi =
                new TrialState(hamiltonian, sum, ((TrialState) RandomSystems.determinant(hamiltonian, 2)).jastrow());
        WalkerChecks checks = new WalkerChecks(psi);
        checks.ratiosAfterLongWalks();
        checks.localEnergies();
        checks.gradients();

        Walker walker = psi.walker(0);
        SplittableRandom random = new SplittableRandom(3);
        StartingPoint.find(walker, random);
        Walker copy = psi.walker(0);
        BruteForce space = new BruteForce(hamiltonian);
        double[] vector = space.vector(psi);
        double[] applied = space.apply(vector);
        for (int jump = 0; jump < 500; jump++) { // Each reads the whole table, and so does the copy's.
            int k = space.index(walker.occupied());
            assertEquals(applied[k] / vector[k], checkedEnergy(walker), 1e-9 * (1 + Math.abs(applied[k] / vector[k])));
            copy.copyFrom(walker);
            copy.jump(random.nextDouble());
            walker.copyFrom(copy);
        }
    }

    /** One term has a table of its own, and seven stand in lanes. */
    @ParameterizedTest
    @CsvSource({"false, true, 1, 3", "true, true, 1, 2", "false, false, 7, 2", "true, false, 7, 3", "true, true, 7, 2"})
    void hopsGiveHPsiAtEveryNeighbour(boolean pairing, boolean complex, int terms, int down) {
        Hamiltonian hamiltonian = RandomSystems.hoppingHamiltonian(5, 2, down, 1);
        Wavefunction psi = new TrialState(
                hamiltonian,
                sum(hamiltonian, pairing, complex, terms, Projector.NONE),
                ((TrialState) RandomSystems.determinant(hamiltonian, 2)).jastrow());
        BruteForce space = new BruteForce(hamiltonian);
        double[] vector = space.vector(psi);
        double[] applied = space.apply(vector);
        double[][] h = space.matrix();
        double[] commuted = new double[h.length];
        Arrays.setAll(
                commuted,
                m -> IntStream.range(0, h.length)
                        .mapToDouble(k -> h[m][k] * (h[k][k] - h[m][m]) * vector[k])
                        .sum());
        Walker walker = psi.walker(0);
        SplittableRandom random = new SplittableRandom(3);
        StartingPoint.find(walker, random);
        for (int jump = 0; jump < 100; jump++) {
            int k = space.index(walker.occupied());
            Hops hops = ((HoppingWalker) walker).hops();
            assertEquals(applied[k] / vector[k], hops.energy(), 1e-8 * (1 + Math.abs(hops.energy())));
            assertEquals(commuted[k] / vector[k], hops.commutator(), 1e-8 * (1 + Math.abs(hops.commutator())));
            for (int hop = 0; hop < hops.count(); hop++) {
                double image = space.element(k, applied, hops.from(hop), hops.to(hop)) / vector[k];
                assertEquals(image, hops.image(hop), 1e-8 * (1 + Math.abs(image)));
                double commutator = space.element(k, commuted, hops.from(hop), hops.to(hop)) / vector[k];
                assertEquals(commutator, hops.commutator(hop), 1e-8 * (1 + Math.abs(commutator)));
            }
            int hop = random.nextInt(hops.count());
            walker.move(hops.from(hop), hops.to(hop));
        }
    }

    /** Twenty orbitals that all hop have 200 hops, whose pairs take several chunks. */
    @Test
    void manyHopsGiveTheEnergiesOfAWalkerThatMakesThem() {
        Hamiltonian hamiltonian = RandomSystems.hoppingHamiltonian(20, 10, 10, 1);
        Wavefunction psi = new TrialState(
                hamiltonian,
                sum(hamiltonian, true, false, 3, Projector.NONE),
                ((TrialState) RandomSystems.determinant(hamiltonian, 2)).jastrow());
        Walker walker = psi.walker(0);
        Walker scout = psi.walker(0);
        StartingPoint.find(walker, new SplittableRandom(3));
        Hops hops = ((HoppingWalker) walker).hops();
        assertEquals(200, hops.count());
        for (int hop = 0; hop < hops.count(); hop++) {
            scout.copyFrom(walker);
            scout.move(hops.from(hop), hops.to(hop));
            assertEquals(hops.ratio(hop) * scout.localEnergy(), hops.image(hop), 1e-7);
            assertEquals(scout.diagonalEnergy(), hops.diagonal(hop), 1e-10);
        }
    }

    /** The local energy, once the connections and the rate are found to agree with the ratios taken one by one. */
    private static double checkedEnergy(Walker walker) {
        double[] rate = {0};
        walker.forEachConnection((i, a, j, b, element, ratio) -> {
            assertEquals(j < 0 ? walker.ratio(i, a) : walker.ratio(i, a, j, b), ratio, 1e-9 * (1 + Math.abs(ratio)));
            rate[0] += Math.abs(ratio);
        });
        assertEquals(rate[0], walker.rate(Walker.Rates.AMPLITUDE), 1e-10 * rate[0]);
        return walker.localEnergy();
    }

    /** The walk is long enough for every term to be built anew, and passes its state through a copy. */
    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void followsTablesThatAreBuiltAfresh(boolean pairing, boolean complex) {
        int m = 10;
        int n = 8;
        Hamiltonian hamiltonian = RandomSystems.hamiltonian(m, n / 2, n / 2, 1);
        Composition sum =
                sum(hamiltonian, pairing, complex, 2, new Projector(new SpinProjection(0, 2, 1), List.of(), 1));
        Occupation here = new Occupation(2 * m, n);
        Occupation there = new Occupation(2 * m, n);
        Ratios grouped = sum.ratios(here);
        Ratios copy = sum.ratios(there);
        assertFalse(grouped instanceof TableSum);
        here.set(new int[] {0, 2, 4, 6, 11, 13, 15, 17});
        assertTrue(grouped.reset());
        SplittableRandom random = new SplittableRandom(2);
        for (int step = 1; step <= 20_000; step++) {
            int i = here.orbitalIn(random.nextInt(n));
            int j = here.orbitalIn(random.nextInt(n));
            int a = i / m * m + random.nextInt(m);
            int b = j / m * m + random.nextInt(m);
            if (here.filled(a) + here.filled(b) > 0 || i == j || a == b) {
                continue;
            }
            if (step % 50 == 0) {
                there.copyFrom(here);
                copy.copyFrom(grouped);
                compare(sum, here, grouped, i, a, j, b);
                compare(sum, there, copy, i, a, j, b);
            }
            if (step % 2 == 0 && Math.abs(grouped.ratio(i, a, j, b)) > random.nextDouble()) {
                grouped.move(i, a, j, b);
            } else if (Math.abs(grouped.ratio(i, a)) > random.nextDouble()) {
                grouped.move(i, a);
            }
        }
    }

    /** As the pairs at the nodes of a BCS state do, two outweigh the rest a million times. */
    @Test
    void pairsOfVeryDifferentSizesKeepTheirAccuracy() {
        Hamiltonian hamiltonian = RandomSystems.hamiltonian(5, 3, 3, 1);
        SplittableRandom random = new SplittableRandom(5);
        ZMatrixRMaj matrix = new ZMatrixRMaj(10, 10);
        for (int pair = 0; pair < 5; pair++) {
            double[] u = random.doubles(10, -1, 1).toArray();
            double[] v = random.doubles(10, -1, 1).toArray();
            for (int k = 0; k < 100; k++) {
                matrix.data[2 * k] += (pair < 2 ? 1e6 : 1) * (u[k / 10] * v[k % 10] - v[k / 10] * u[k % 10]);
            }
        }
        GaussianReference start = (GaussianReference) new AnyPfaffian().start(RandomSystems.start(hamiltonian, false));
        Composition flipped = Composition.of(hamiltonian, start.withParameters(start.parametersOf(matrix)))
                .projected(new Projector(null, List.of(), 1));
        Wavefunction psi = new TrialState(hamiltonian, flipped, Jastrow.unit(Jastrow.Kind.NONE, 5, List.of()));
        Walker walker = psi.walker(0);
        Walker fresh = psi.walker(0);
        StartingPoint.find(walker, random);
        assertTrue(flipped.ratios(new Occupation(10, 6)) instanceof TableSum);
        Moves moves = new Moves(walker, random, 2);
        for (int step = 0; step < 1000; step++) {
            moves.uniform();
            assertTrue(fresh.reset(walker.occupied()));
            assertEquals(fresh.logAmplitude(), walker.logAmplitude(), 1e-7);
        }
    }

    /** Each term is one determinant of the basis, so all but one vanish wherever the walker is. */
    @ParameterizedTest
    @CsvSource({"false", "true"})
    void termsThatVanishStillAddToTheRatios(boolean pairing) {
        Hamiltonian hamiltonian = RandomSystems.hamiltonian(3, 1, 1, 1);
        Iterator<Integer> terms = IntStream.range(0, 9).iterator();
        ReferenceSum nine = sum(hamiltonian, pairing, false, 9, Projector.NONE)
                .sum()
                .promoted(
                        term -> {
                            int k = terms.next();
                            ZMatrixRMaj matrix = new ZMatrixRMaj(6, pairing ? 6 : 2);
                            matrix.set(k / 3, pairing ? 3 + k % 3 : 0, 1 + 0.1 * k, 0);
                            matrix.set(3 + k % 3, pairing ? k / 3 : 1, pairing ? -1 - 0.1 * k : 1, 0);
                            return Optional.of(term.withParameters(((GaussianReference) term).parametersOf(matrix)));
                        },
                        9)
                .orElseThrow();
        Wavefunction psi = new TrialState(
                hamiltonian,
                new Composition(hamiltonian, nine, Projector.NONE, List.of()),
                Jastrow.unit(Jastrow.Kind.NONE, 3, List.of()));
        BruteForce space = new BruteForce(hamiltonian);
        double[] vector = space.vector(n -> 1 + 0.1 * (3 * n[0] + n[1] - 3));
        double[] applied = space.apply(vector);
        Walker walker = psi.walker(0);
        assertTrue(walker.reset(new int[] {0, 3}));
        Moves moves = new Moves(walker, new SplittableRandom(4), 2);
        for (int step = 0; step < 500; step++) {
            moves.uniform();
            int k = space.index(walker.occupied());
            assertEquals(applied[k] / vector[k], walker.localEnergy(), 1e-6);
        }
    }

    private static void compare(Composition sum, Occupation at, Ratios grouped, int i, int a, int j, int b) {
        Occupation sorted = new Occupation(at.spinOrbitals(), at.electrons());
        sorted.set(at.sorted());
        List<GaussianReference> references =
                sum.sum().terms().stream().map(GaussianReference.class::cast).toList();
        Ratios fresh = new TableSum(new GaussianSum(references, sum.projector()), sorted);
        assertTrue(fresh.reset());
        assertEquals(fresh.logAmplitude(), grouped.logAmplitude(), 1e-9);
        assertEquals(fresh.sign(), grouped.sign());
        double[] singles = new double[2];
        grouped.singles(new int[] {i, j}, new int[] {a, b}, 2, singles);
        assertArrayEquals(new double[] {fresh.ratio(i, a), fresh.ratio(j, b)}, singles, 1e-8);
        assertEquals(fresh.ratio(i, a, j, b), grouped.ratio(i, a, j, b), 1e-8);
        double[] expected = new double[sum.parameterCount()];
        double[] gradient = new double[expected.length];
        fresh.gradient(expected, 0);
        grouped.gradient(gradient, 0);
        assertArrayEquals(expected, gradient, 1e-8 * Vectors.maxAbs(expected));
    }

    private static Composition sum(
            Hamiltonian hamiltonian, boolean pairing, boolean complex, int count, Projector projector) {
        Ansatz ansatz = pairing ? new AnyPfaffian() : RandomSystems.determinants();
        ReferenceSum copies = ReferenceSum.of(ansatz.start(RandomSystems.start(hamiltonian, complex)))
                .promoted(Optional::of, count)
                .orElseThrow();
        return new Composition(hamiltonian, copies, projector, List.of()).perturbed(new SplittableRandom(1), 1);
    }

    /** With an unpaired orbital if the electrons are odd. */
    private record AnyPfaffian() implements FormAnsatz {
        @Override
        public Form form(int orbitals, Electrons electrons) {
            Placement all = Placement.antisymmetric(
                    2 * orbitals + electrons.total() % 2, (p, q) -> Placement.parameter(q * (q - 1) / 2 + p));
            return new Form("SzPfaffian", orbitals, electrons, Form.Kind.PFAFFIAN, all, Map.of("pairing", all));
        }

        @Override
        public MeanField.Type meanField() {
            return MeanField.Type.GHF;
        }
    }
}
