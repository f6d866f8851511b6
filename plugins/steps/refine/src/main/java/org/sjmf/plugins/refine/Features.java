package org.sjmf.plugins.refine;

import org.sjmf.api.system.Hamiltonian;
import org.sjmf.engine.reference.Projector;
import org.sjmf.engine.state.TrialState;
import org.sjmf.hamiltonian.OrbitalRotation;
import org.sjmf.montecarlo.estimation.DefaultSampler;

/**
 * What a state has already, as far as the moves need to know.
 *
 * @param groupIsOpen whether its symmetry group, if any, is of the ladder's own making, so that a move may replace it
 */
record Features(
        Hamiltonian hamiltonian,
        String type,
        int parameters,
        int references,
        boolean backflow,
        boolean totalSpin,
        boolean spinFlip,
        boolean translations,
        boolean pointGroup,
        boolean groupIsOpen) {
    static Features of(TrialState state, Ladder ladder) {
        Projector projector = state.composition().projector();
        boolean translations = ladder.hasKept(Move.TRANSLATIONS);
        return new Features(
                state.hamiltonian(),
                state.recipe().name(),
                state.parameterCount(),
                state.composition().sum().terms().size(),
                state.recipe().backflow() != null,
                projector.spin() != null,
                projector.spinFlip() != 0,
                translations,
                ladder.hasKept(Move.POINT_GROUP),
                translations || projector.group().size() <= 1);
    }

    /** The electrons or the holes, whichever are fewer. */
    int particles() {
        return hamiltonian.electrons().orHoles(hamiltonian.orbitals());
    }

    /** Whether H moves two electrons at once, as it does in a molecule and does not on a Hubbard lattice. */
    boolean hasDoubles() {
        return OrbitalRotation.usedPairs(hamiltonian.twoBody()).stream().anyMatch(pair -> pair[0] != pair[1]);
    }

    double determinants() {
        return DefaultSampler.determinants(hamiltonian);
    }
}
