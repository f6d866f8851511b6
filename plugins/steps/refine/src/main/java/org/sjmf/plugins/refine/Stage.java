package org.sjmf.plugins.refine;

import java.util.HashMap;
import java.util.Map;
import org.sjmf.api.Bundle;
import org.sjmf.engine.state.TrialState;

/**
 * One optimisation of the ladder, as it was planned. A checkpoint holds it, so that it goes on as it began.
 *
 * @param began the outer step's time when the move was begun
 * @param from the same when its optimisation was
 * @param exact whether it sums all determinants
 */
record Stage(Move move, TrialState state, double began, double from, double seconds, boolean exact) {
    /** Transforming the integrals in each iteration costs M^5, and beyond so many orbitals more than its samples do. */
    private static final int MOST_TURNED_ORBITALS = 32;

    /** A stage has a time to fill, so it does not stop on a stall, which noise alone can cause. */
    private static final double PATIENCE = 1000;

    /** In a molecule, samples hardly see most of backflow's parameters, so it needs less memory and bears longer steps than their number suggests. */
    private static final Map<String, Object> FOR_BACKFLOW = Map.of("type", "sr", "momentum", 0.94, "relaxation", 0.8);

    /** Backflow can do what a turn of the basis does, at less cost. */
    static boolean turnsBasis(Features state) {
        return state.hasDoubles() && state.hamiltonian().orbitals() <= MOST_TURNED_ORBITALS && !state.backflow();
    }

    /** The options of its {@code optimize}. */
    Map<String, Object> options(Features features, double limit) {
        Map<String, Object> options =
                new HashMap<>(Map.of("basis", turnsBasis(features), "max_seconds", Math.min(seconds, limit)));
        options.putAll(exact ? Map.of("sampler", "exact") : Map.of("sampler", "metropolis", "patience", PATIENCE));
        if (!exact && features.backflow() && features.hasDoubles()) {
            options.put("optimizer", FOR_BACKFLOW);
        }
        return options;
    }

    Bundle save() {
        return Bundle.EMPTY
                .with("move", move.name())
                .withAll("state.", state.arrays())
                .with("began", began)
                .with("from", from)
                .with("seconds", seconds)
                .with("exact", exact ? 1L : 0L);
    }

    static Stage restore(Bundle saved, TrialState state) {
        return new Stage(
                Move.valueOf(saved.text("move")),
                state,
                saved.real("began"),
                saved.real("from"),
                saved.real("seconds"),
                saved.integer("exact") == 1);
    }
}
