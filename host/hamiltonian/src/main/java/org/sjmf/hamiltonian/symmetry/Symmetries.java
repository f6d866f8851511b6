package org.sjmf.hamiltonian.symmetry;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sjmf.api.InputException;
import org.sjmf.api.system.Hamiltonian;

/** Finds generators of a Hamiltonian's symmetries, each checked against the integrals. None is a product of earlier ones. */
public final class Symmetries {
    private Symmetries() {}

    /**
     * The steps along x and then y of a periodic or antiperiodic lattice, with the signs that its boundary needs. Empty
     * for any other system.
     */
    public static List<SignedPermutation> translations(Hamiltonian hamiltonian) {
        return LatticeOperations.isLattice(hamiltonian) ? new LatticeOperations(hamiltonian).translations() : List.of();
    }

    /** The phase k . step / 2 pi of each of the {@link #translations}, where k . period = 2 pi momentum for each period. */
    public static List<Double> phases(Hamiltonian hamiltonian, List<Integer> momentum) {
        return new LatticeOperations(hamiltonian).phases(momentum);
    }

    /**
     * For a lattice: the quarter turn if there is one, then the mirror x to -x, then any other that is needed. They keep
     * site 0 in place if the boundary allows it.
     *
     * <p>For any other system: commuting operations of order two, first those that move most orbitals, such as an
     * inversion. Operations that only change signs are left out, since sampling in one sector projects on them for free.
     */
    public static List<SignedPermutation> pointGroup(Hamiltonian hamiltonian) {
        return LatticeOperations.isLattice(hamiltonian)
                ? new LatticeOperations(hamiltonian).pointGroup()
                : new Involutions(hamiltonian).commuting();
    }

    /** Throws an {@link InputException} that names an integral which the operation changes, if there is one. */
    public static void check(Hamiltonian hamiltonian, SignedPermutation operation) {
        if (operation.size() != hamiltonian.orbitals()) {
            throw new InputException("the permutation lists " + operation.size() + " orbitals, but the Hamiltonian has "
                    + hamiltonian.orbitals());
        }
        Invariance invariance = new Invariance(hamiltonian);
        Optional<String> violation = invariance.violation(operation);
        if (violation.isPresent()) {
            int[] images = new int[operation.size()];
            Arrays.setAll(images, operation::image);
            throw new InputException("the generator is not a symmetry of the Hamiltonian: " + violation.get() + "; "
                    + invariance
                            .withSigns(images)
                            .map(signed -> "this would be one: " + signed)
                            .orElse("orbitals count from 0, in their order after any localize step"));
        }
    }
}
