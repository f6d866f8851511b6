package org.sjmf.hamiltonian.symmetry;

import java.util.List;

/** The generators of a model's symmetries, as {@link Symmetries} describes them. */
sealed interface SpaceGroup permits LatticeOperations, GraphOperations {
    List<SignedPermutation> translations();

    List<SignedPermutation> pointGroup();

    /** How many numbers a momentum has. */
    int periods();

    /** The phase in turns of each translation, for a momentum of the right length. */
    List<Double> phases(List<Integer> momentum);
}
