package org.sjmf.plugins.refine;

import java.util.Map;
import org.sjmf.api.Bundle;
import org.sjmf.engine.state.TrialState;

/**
 * One optimisation of the ladder, as it was planned. A checkpoint holds it, so that it goes on as it began.
 *
 * @param began the outer step's time when the move was begun
 * @param from the same when its optimisation was
 * @param samples in an iteration, or 0 for exact sums
 */
record Stage(Move move, TrialState state, double began, double from, double seconds, long samples) {
    /** Transforming the integrals in each iteration costs M^5, and beyond so many orbitals more than its samples do. */
    private static final int MOST_TURNED_ORBITALS = 32;

    /** A stage has a time to fill, so its rate neither decays nor stops on a stall, which noise alone can cause. */
    private static final double PATIENCE = 1000;

    /** A stage ends by cooling, and so can bear a step that does not follow the signal down. */
    private static final double RELAXATION = 0.5;

    /** A new state has far to go, and needs the damping. Later steps are short, and what is left to gain lies in soft modes. */
    private static final double FIRST_SHIFT = 1e-3;

    private static final double SHIFT = 1e-4;

    /** The options of its {@code optimize}. Backflow can do what a turn of the basis does, at less cost. */
    Map<String, Object> options(Features features, double limit) {
        boolean basis =
                features.hasDoubles() && state.hamiltonian().orbitals() <= MOST_TURNED_ORBITALS && !features.backflow();
        return samples == 0
                ? Map.of("basis", basis, "max_seconds", Math.min(seconds, limit), "sampler", "exact")
                : Map.of(
                        "basis",
                        basis,
                        "max_seconds",
                        Math.min(seconds, limit),
                        "patience",
                        PATIENCE,
                        "optimizer",
                        Map.of(
                                "type",
                                "sr",
                                "relaxation",
                                RELAXATION,
                                "shift",
                                move == Move.START ? FIRST_SHIFT : SHIFT),
                        "sampler",
                        Map.of("type", "metropolis", "samples", samples));
    }

    Bundle save() {
        return Bundle.EMPTY
                .with("move", move.name())
                .withAll("state.", state.arrays())
                .with("began", began)
                .with("from", from)
                .with("seconds", seconds)
                .with("samples", samples);
    }

    static Stage restore(Bundle saved, TrialState state) {
        return new Stage(
                Move.valueOf(saved.text("move")),
                state,
                saved.real("began"),
                saved.real("from"),
                saved.real("seconds"),
                saved.integer("samples"));
    }
}
