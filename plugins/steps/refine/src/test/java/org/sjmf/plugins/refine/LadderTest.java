package org.sjmf.plugins.refine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.sjmf.testkit.RandomSystems;

class LadderTest {
    private static final double PACE = 1e-4;

    private final Ladder ladder = new Ladder();

    private static Features state(int parameters, boolean backflow, boolean spinFlip) {
        return new Features(
                RandomSystems.hamiltonian(10, 5, 5, 1),
                "ghf",
                parameters,
                1,
                backflow,
                false,
                spinFlip,
                false,
                1,
                true);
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
        assertEquals(Optional.of(Move.LONGER), ladder.next(state(600, false, false), 5));
        assertEquals(Optional.of(Move.SPIN_FLIP), ladder.next(state(600, false, false), 20));
        assertEquals(Optional.of(Move.SUM), ladder.next(state(600, false, false), 100));
        add(Move.SUM, 0, false);
        assertEquals(Optional.of(Move.BACKFLOW), ladder.next(state(600, false, false), 100));
    }

    @Test
    void aSumThatGainsLittleMakesWayForBackflowIfThereIsTime() {
        add(Move.START, 0, true);
        DoubleFunction<Rung> sum =
                variance -> new Rung(Move.SUM, "", -1.001, 1e-4, variance, 10, 20, PACE, 1e-3, true, false, false);
        Features before = state(600, false, false);
        assertFalse(ladder.keeps(Move.SUM, before, sum.apply(0.009), 1e4));
        assertTrue(ladder.keeps(Move.SUM, before, sum.apply(0.009), 5));
        assertTrue(ladder.keeps(Move.SUM, before, sum.apply(0.004), 1e4));
    }

    @Test
    void repeatsTheMoveThatGainedMostAndNotOneThatFailed() {
        add(Move.START, 0, true);
        add(Move.BACKFLOW, 5e-3, true);
        add(Move.SPIN_FLIP, 0, false);
        add(Move.REFERENCES, 2e-3, true);
        add(Move.LONGER, 1e-3, true);
        assertEquals(Optional.of(Move.REFERENCES), ladder.next(state(600, true, false), 1e4));
        add(Move.REFERENCES, 5e-4, true);
        assertEquals(Optional.of(Move.LONGER), ladder.next(state(600, true, false), 1e4));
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
}
