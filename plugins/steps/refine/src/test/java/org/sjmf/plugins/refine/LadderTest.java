package org.sjmf.plugins.refine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.sjmf.api.Bundle;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.TwoBodyIntegrals;
import org.sjmf.engine.energy.HoppingModel;
import org.sjmf.testkit.RandomSystems;

class LadderTest {
    private static final double PACE = 1e-4;

    private final Ladder ladder = new Ladder();

    private static Features state(int parameters, boolean backflow, boolean spinFlip) {
        return state(RandomSystems.hamiltonian(10, 5, 5, 1), parameters, backflow, spinFlip);
    }

    private static Features state(Hamiltonian system, int parameters, boolean backflow, boolean spinFlip) {
        return new Features(
                system,
                !HoppingModel.describes(system),
                "ghf",
                parameters,
                1,
                1,
                backflow,
                !backflow,
                false,
                0,
                spinFlip,
                false,
                List.of(),
                true);
    }

    private Optional<Move> next(Features state, double seconds) {
        return ladder.next(state, seconds, move -> true);
    }

    private void add(Move move, double gain, boolean kept) {
        ladder.rungs()
                .add(new Rung(
                        move,
                        "a \"b\", c",
                        -1,
                        1e-4,
                        0.01,
                        10,
                        10 * (ladder.rungs().size() + 1),
                        PACE,
                        gain,
                        kept,
                        false,
                        false));
    }

    @Test
    void triesWhatFitsTheTimeAndElseGoesOn() {
        add(Move.START, 0, true);
        assertEquals(Optional.of(Move.LONGER), next(state(600, false, false), 5));
        assertEquals(Optional.of(Move.SPIN_FLIP), next(state(600, true, false), 20));
        assertEquals(Optional.of(Move.BACKFLOW), next(state(600, false, false), 20));
        assertEquals(Optional.of(Move.SUM), next(state(600, false, false), 100));
        add(Move.SUM, 0, false);
        assertEquals(Optional.of(Move.BACKFLOW), next(state(600, false, false), 100));
    }

    @Test
    void aRicherStateMustBeLowerAndTheGivenOrbitalsOnlyNoWorse() {
        add(Move.START, 0, true);
        BiPredicate<Move, Double> keeps = (move, energy) -> ladder.keeps(
                new Rung(move, "", energy, 1e-4, 0.01, 10, 20, PACE, 0, true, false, false), state(600, false, false));
        assertTrue(keeps.test(Move.SUM, -1.001));
        assertFalse(keeps.test(Move.SUM, -1.0001));
        assertTrue(keeps.test(Move.GIVEN_ORBITALS, -0.9998));
        assertFalse(keeps.test(Move.GIVEN_ORBITALS, -0.999));
        assertFalse(ladder.keeps(
                new Rung(Move.GIVEN_ORBITALS, "", -1, 1e-4, 0.05, 10, 20, PACE, 0, true, false, false),
                state(600, false, false)));
        assertFalse(ladder.keeps(
                new Rung(Move.GIVEN_ORBITALS, "", -0.999, 1e-2, 0.01, 10, 20, PACE, 0, true, false, false),
                state(600, false, false)));
    }

    @Test
    void aLargeSpaceGetsBackflowAndNoSum() {
        add(Move.START, 0, true);
        Features large = state(RandomSystems.hamiltonian(14, 7, 7, 1), 600, false, false);
        assertEquals(Optional.of(Move.BACKFLOW), next(large, 1e4));
    }

    @Test
    void repeatsTheMoveThatGainedMostAndNotOneThatFailed() {
        add(Move.START, 0, true);
        add(Move.BACKFLOW, 5e-3, true);
        add(Move.SPIN_FLIP, 0, false);
        add(Move.REFERENCES, 2e-3, true);
        add(Move.LONGER, 1e-3, true);
        assertEquals(Optional.of(Move.REFERENCES), next(state(600, true, false), 1e4));
        add(Move.REFERENCES, 5e-4, true);
        assertEquals(Optional.of(Move.LONGER), next(state(600, true, false), 1e4));
    }

    @Test
    void comesBackFromACheckpointAndQuotesItsLabels() {
        add(Move.START, 0, true);
        add(Move.SPIN_FLIP, 0, false);
        Ladder restored = new Ladder();
        restored.restore(ladder.save());
        assertEquals(ladder.rungs(), restored.rungs());
        assertTrue(restored.csv().contains("\n\"a \"\"b\"\", c\",-1.0,"), restored.csv());
    }

    @Test
    void aStateHasItsSamplesBeforeItIsMadeRicher() {
        add(Move.START, 0, true);
        assertEquals(Optional.of(Move.LONGER), next(state(4000, false, false), 1e4));
        add(Move.LONGER, 1e-3, true);
        assertEquals(Optional.of(Move.SUM), next(state(4000, false, false), 1e4));
    }

    /** A stage has 100,000 samples. */
    @Test
    void aStateIsSpentOnlyBySamplesSinceItsLastChange() {
        add(Move.START, 0, true);
        add(Move.SPIN_FLIP, 1e-3, true);
        add(Move.REFERENCES, 0, false);
        assertFalse(ladder.isSpent(state(150, false, true)));
        add(Move.LONGER, 1e-3, true);
        assertTrue(ladder.isSpent(state(150, false, true)));
    }

    @Test
    void aLongChainGetsLocalBackflow() {
        int m = 50;
        double[] hopping = new double[m * m];
        TwoBodyIntegrals.Builder integrals = TwoBodyIntegrals.builder(m);
        for (int p = 0; p < m; p++) {
            integrals.set(p, p, p, p, 1);
            if (p > 0) {
                hopping[p * m + p - 1] = -0.3;
                hopping[(p - 1) * m + p] = -0.3;
                integrals.set(p, p - 1, p, p - 1, 0.01);
            }
        }
        Hamiltonian chain = new Hamiltonian(new Electrons(25, 25), 0, hopping, integrals.build(), Bundle.EMPTY);
        add(Move.START, 0, true);
        assertEquals(Optional.of(Move.LOCAL_BACKFLOW), next(state(chain, 2000, false, false), 1000));
    }

    /** Its 30,000 samples take 15 s at this pace. */
    @Test
    void aLatticeWithALargeVarianceTriesBackflowOnItsStateAndThenOnPairs() {
        Hamiltonian model = RandomSystems.hoppingHamiltonian(24, 12, 12, 1);
        Features plain = state(model, 100, false, false);
        double square = Math.pow(LatticeStarts.hopping(model), 2);
        ladder.rungs().add(new Rung(Move.START, "", -1, 0.1, square, 10, 10, PACE, 0, true, false, false));
        assertEquals(Optional.empty(), LatticeBackflow.due(plain, ladder, 1000, true));

        ladder.rungs().set(0, ladder.best().measured(-1, 0.1, 10 * square));
        assertEquals(Optional.of(Move.LOCAL_BACKFLOW), LatticeBackflow.due(plain, ladder, 60, true));
        assertEquals(Optional.empty(), LatticeBackflow.due(plain, ladder, 40, true));

        add(Move.LOCAL_BACKFLOW, 1, true);
        Features flowing = state(model, 1000, true, false);
        assertEquals(Optional.of(Move.PAIRED_BACKFLOW), LatticeBackflow.due(flowing, ladder, 1000, true));
        assertEquals(Optional.empty(), LatticeBackflow.due(flowing, ladder, 1000, false));
        assertEquals(Optional.empty(), LatticeBackflow.due(flowing, ladder, 60, true));
        assertEquals(Optional.of(Move.LONGER), next(flowing, 1e6));
    }

    @Test
    void aMoleculeWithBackflowKeepsTimeForGfmcOnlyIfThatGivesASoundRun() {
        add(Move.START, 0, true);
        Features molecule = state(RandomSystems.hamiltonian(14, 7, 7, 1), 600, true, false);
        // Four walkers need 22 s, and have 12% of the time.
        assertEquals(0.06 * 150, new Bounds(molecule, ladder.best(), 150, 1).seconds(), 1e-9);
        assertEquals(0.18 * 200, new Bounds(molecule, ladder.best(), 200, 1).seconds(), 1e-9);
    }

    /** At this pace its 63,504 determinants take 0.53 s on each rank. */
    @Test
    void aSmallMoleculeKeepsTimeForExactLanczosSteps() {
        DoubleFunction<Rung> after =
                elapsed -> new Rung(Move.START, "", -1, 1e-4, 0.01, 1, elapsed, PACE, 0, true, false, false);
        Features molecule = state(600, false, false);
        assertEquals(0.06 * 4 + 0.53, new Bounds(molecule, after.apply(20), 4, 1).seconds(), 0.01);
        assertEquals(0.06 * 4, new Bounds(molecule, after.apply(20), 4, 3).seconds(), 1e-9);
        assertEquals(0.12 * 100, new Bounds(molecule, after.apply(20), 100, 1).seconds(), 1e-9);
        // An early pace counts for no more than a usual one.
        assertEquals(0.06 * 4 + 0.26, new Bounds(molecule, after.apply(1), 4, 1).seconds(), 0.01);
    }

    /** At this pace GFMC after a Lanczos step needs 5 s, and has 28% of the time. */
    @Test
    void aLatticeKeepsTimeForItsBestBound() {
        add(Move.START, 0, true);
        Features lattice = state(RandomSystems.hoppingHamiltonian(10, 5, 5, 1), 100, false, false);
        Bounds ample = new Bounds(lattice, ladder.best(), 100, 1);
        // A second Lanczos step has 14%, and the last measurement 6%.
        assertEquals(48, ample.seconds(), 1e-9);
        assertTrue(ample.allow(Move.REFERENCES));
        // A sum costs what the spin flip does, but on a large lattice must leave more time.
        Features large = state(RandomSystems.hoppingHamiltonian(24, 12, 12, 1), 100, false, false);
        assertTrue(new Bounds(lattice, ladder.best(), 50, 1).allow(Move.REFERENCES));
        assertTrue(new Bounds(large, ladder.best(), 50, 1).allow(Move.SPIN_FLIP));
        assertFalse(new Bounds(large, ladder.best(), 50, 1).allow(Move.REFERENCES));
        assertFalse(ample.allow(Move.BACKFLOW));
        // With backflow plain GFMC needs 1.7 s, and has 28% beside the last measurement's 6%.
        assertEquals(
                5.1, new Bounds(state(lattice.hamiltonian(), 100, true, false), ladder.best(), 15, 1).seconds(), 1e-9);
        assertFalse(new Bounds(lattice, ladder.best(), 20, 1).allow(Move.REFERENCES));

        DoubleFunction<Rung> slower =
                factor -> new Rung(Move.REFERENCES, "", -2, 1e-4, 0.01, 10, 20, factor * PACE, 1, true, false, false);
        assertTrue(ample.allow(slower.apply(2)));
        assertFalse(ample.allow(slower.apply(10)));
        assertTrue(new Bounds(state(600, false, false), ladder.best(), 100, 1).allow(slower.apply(10)));
    }
}
