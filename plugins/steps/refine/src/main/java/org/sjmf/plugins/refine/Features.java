package org.sjmf.plugins.refine;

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
 * @param ties the generators of the symmetries that tie its references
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
        List<SignedPermutation> ties,
        boolean groupIsOpen) {
    static Features of(TrialState state, Ladder ladder) {
        Projector projector = state.composition().projector();
        SpinProjection spin = projector.spin();
        Ties ties = state.composition().ties();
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
                ties.references() ? ties.generators() : List.of(),
                translations || projector.group().size() <= 1);
    }

    /** How many terms a projection on translations needs, with its ties. */
    int translationTerms() {
        return termsFor(Symmetries.translations(hamiltonian));
    }

    /** The same for the point group, which takes a search to find. */
    int pointTerms() {
        return termsFor(Symmetries.pointGroup(hamiltonian));
    }

    private int termsFor(List<SignedPermutation> generators) {
        int m = hamiltonian.orbitals();
        Set<SignedPermutation> held =
                Set.copyOf(SymmetryGroup.generatedBy(m, ties).elements());
        List<SignedPermutation> all = SymmetryGroup.generatedBy(m, generators).elements();
        return all.size() / (int) all.stream().filter(held::contains).count();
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
