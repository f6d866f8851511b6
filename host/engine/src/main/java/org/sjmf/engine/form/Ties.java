package org.sjmf.engine.form;

import java.util.List;
import org.sjmf.api.InputException;
import org.sjmf.hamiltonian.symmetry.SignedPermutation;
import org.sjmf.hamiltonian.symmetry.SymmetryGroup;

/**
 * Symmetries that a state's parameters keep, so that fewer are needed (Tahara and Imada, J. Phys. Soc. Jpn. 77, 114701).
 *
 * @param references whether they tie the references as well as the Jastrow
 */
public record Ties(List<SignedPermutation> generators, boolean references) {
    public static final Ties NONE = new Ties(List.of(), false);

    public Ties {
        references &= !generators.isEmpty();
    }

    /** Throws an {@link InputException} if the generators have too many products to list. */
    public static Ties checked(List<SignedPermutation> generators, boolean references) {
        if (!generators.isEmpty()) {
            SymmetryGroup.generatedBy(generators.get(0).size(), generators);
        }
        return new Ties(generators, references);
    }
}
