package org.sjmf.plugins.refine;

import java.util.Optional;
import org.sjmf.api.InputException;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.engine.state.TrialState;

/**
 * Decides on local backflow for a lattice. Its gain grows with the system, which that of a projection or a Lanczos step does
 * not, so it goes before them once the variance is large. It can change which order is lowest, so pairs have a try too.
 */
final class LatticeBackflow {
    /**
     * In squared hoppings. Backflow gains about the variance over the energy of a hop, and a Lanczos step less by the variance
     * squared over that cubed. Up to here the projections make up for the difference.
     */
    private static final double LEAST_VARIANCE = 5;

    /** In so many samples it shows most of its gain. */
    private static final double SAMPLES = 30_000;

    /** Each try has this share of the whole time, or what those samples take if that is at most the second share. */
    private static final double SHARE = 0.1;

    private static final double MOST_SHARE = 0.3;

    private LatticeBackflow() {}

    /** For a state of this variance. A small lattice can afford every projection, which makes it nearly exact. */
    static boolean pays(Hamiltonian lattice, double variance) {
        double hopping = LatticeStarts.hopping(lattice);
        return lattice.orbitals() > LatticeStarts.MOST_FREE_SITES && variance > LEAST_VARIANCE * hopping * hopping;
    }

    /**
     * The move that is due in a run of this length, if any.
     *
     * @param mayStartAnew whether the first state was the ladder's own choice
     */
    static Optional<Move> due(Features state, Ladder ladder, double wholeSeconds, boolean mayStartAnew) {
        Rung first = ladder.rungs().get(0);
        if (state.hasDoubles() || !pays(state.hamiltonian(), first.variance())) {
            return Optional.empty();
        }
        double share = seconds(state, ladder, wholeSeconds) / wholeSeconds;
        if (!ladder.hasTried(Move.LOCAL_BACKFLOW) && state.takesBackflow() && !state.translations()) {
            return Optional.of(Move.LOCAL_BACKFLOW).filter(move -> share <= MOST_SHARE);
        }
        // A rival must leave most of the time to the winner.
        double most = state.backflow() ? MOST_SHARE / 2 : MOST_SHARE;
        return Optional.of(Move.PAIRED_BACKFLOW)
                .filter(move -> mayStartAnew && !ladder.hasTried(move) && share <= most);
    }

    /** The same for both tries, so that they can be compared. */
    static double seconds(Features state, Ladder ladder, double wholeSeconds) {
        return Math.max(
                SHARE * wholeSeconds,
                SAMPLES
                        * Move.LOCAL_BACKFLOW.cost(state)
                        * ladder.rungs().get(0).pace());
    }

    /** Pairs that have found their Jastrow in the race, without the projection that backflow would make too dear. */
    static TrialState pairs(InnerStep builder, Race race) {
        return new LatticeStarts(builder.hamiltonian())
                .pairsForBackflow().stream()
                        .flatMap(start -> Opening.build(builder, start).stream())
                        .findFirst()
                        .flatMap(race::run)
                        .orElseThrow(() -> new InputException("no start of pairs suits this lattice"))
                        .state();
    }
}
