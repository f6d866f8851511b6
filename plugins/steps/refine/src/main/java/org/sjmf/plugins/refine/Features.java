package org.sjmf.plugins.refine;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.engine.energy.HoppingModel;
import org.sjmf.engine.form.Ties;
import org.sjmf.engine.reference.Projector;
import org.sjmf.engine.reference.SpinProjection;
import org.sjmf.engine.state.TrialState;
import org.sjmf.hamiltonian.symmetry.SignedPermutation;
import org.sjmf.hamiltonian.symmetry.Symmetries;
import org.sjmf.hamiltonian.symmetry.SymmetryGroup;
import org.sjmf.montecarlo.estimation.DefaultSampler;

/**
 * What a state has already, as far as the moves need to know.
 *
 * @param hasDoubles whether H moves two electrons at once, as it does in a molecule and does not on a Hubbard lattice
 * @param terms how many references are evaluated at each determinant
 * @param spinPoints the points in beta of a rough projection on a singlet, or 0 if it has none such
 * @param translationTerms how many terms a projection on translations needs, with its ties
 * @param pointTerms the same for the point group
 * @param groupIsOpen whether its symmetry group, if any, is of the ladder's own making, so that a move may replace it
 */
record Features(
        Hamiltonian hamiltonian,
        boolean hasDoubles,
        String type,
        int parameters,
        int references,
        int terms,
        boolean backflow,
        boolean onTables,
        boolean totalSpin,
        int spinPoints,
        boolean spinFlip,
        boolean translations,
        int translationTerms,
        int pointTerms,
        boolean groupIsOpen) {
    static Features of(TrialState state, Ladder ladder) {
        Projector projector = state.composition().projector();
        SpinProjection spin = projector.spin();
        boolean translations = ladder.hasKept(Move.TRANSLATIONS);
        return new Features(
                state.hamiltonian(),
                !HoppingModel.describes(state.hamiltonian()),
                state.recipe().name(),
                state.parameterCount(),
                state.composition().sum().terms().size(),
                state.composition().termCount(),
                state.recipe().backflow() != null,
                state.composition().isOnTables(),
                spin != null,
                spin != null && spin.spin() == 0 && spin.gammas() == 1 ? spin.betas() : 0,
                projector.spinFlip() != 0,
                translations,
                terms(state, Symmetries.translations(state.hamiltonian())),
                terms(state, Symmetries.pointGroup(state.hamiltonian())),
                translations || projector.group().size() <= 1);
    }

    private static int terms(TrialState state, List<SignedPermutation> generators) {
        int m = state.hamiltonian().orbitals();
        Ties ties = state.composition().ties();
        Set<SignedPermutation> held = Set.copyOf(elements(m, ties.references() ? ties.generators() : List.of()));
        List<SignedPermutation> all = elements(m, generators);
        return all.size() / (int) all.stream().filter(held::contains).count();
    }

    static List<SignedPermutation> elements(int orbitals, List<SignedPermutation> generators) {
        return SymmetryGroup.of(orbitals, 0, generators, Collections.nCopies(generators.size(), 1))
                .elements();
    }

    /** The electrons or the holes, whichever are fewer. */
    int particles() {
        return hamiltonian.electrons().orHoles(hamiltonian.orbitals());
    }

    /** Whether a step of GFMC needs thousands of ratios that are on no table. */
    boolean hasDearSteps() {
        return backflow && hasDoubles;
    }

    boolean takesBackflow() {
        return type.equals("ghf") && !backflow && !totalSpin;
    }

    double determinants() {
        return DefaultSampler.determinants(hamiltonian);
    }
}
