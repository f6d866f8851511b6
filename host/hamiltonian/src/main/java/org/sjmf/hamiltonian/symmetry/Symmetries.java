package org.sjmf.hamiltonian.symmetry;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sjmf.api.InputException;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.hamiltonian.lattice.LatticeGeometry;

/** Finds generators of a Hamiltonian's symmetries, each checked against the integrals. None is a product of earlier ones. */
public final class Symmetries {
    private Symmetries() {}

    /**
     * The steps along the first and then the second vector of a periodic or antiperiodic lattice's cell, with the signs
     * that its boundary needs. For a graph, what stands for those. Empty for any other system.
     */
    public static List<SignedPermutation> translations(Hamiltonian hamiltonian) {
        return spaceGroup(hamiltonian).map(SpaceGroup::translations).orElse(List.of());
    }

    /**
     * The phase k . step / 2 pi of each of the {@link #translations}, where k . period = 2 pi momentum for each period.
     * An odd number of electrons adds pi to that along an antiperiodic side.
     */
    public static List<Double> phases(Hamiltonian hamiltonian, List<Integer> momentum) {
        SpaceGroup group = spaceGroup(hamiltonian).orElseThrow();
        if (momentum.size() != group.periods()) {
            throw new InputException("symmetry: momentum needs one whole number for each period, of which there are "
                    + group.periods() + ", but has " + momentum.size()
                    + (momentum.size() > group.periods()
                            ? "; an open side has none, nor has a side of one or two sites that is built as an open one"
                            : ""));
        }
        return group.phases(momentum);
    }

    /**
     * For a lattice: the smallest turn if that is less than a half, then the mirror x to -x, then any other that is
     * needed. They share a centre, which is site 0 unless another has more of them. For a graph, what stands for those.
     *
     * <p>For any other system: commuting operations of order two, first those that move most orbitals, such as an
     * inversion. Operations that only change signs are left out, since sampling in one sector projects on them for free.
     */
    public static List<SignedPermutation> pointGroup(Hamiltonian hamiltonian) {
        return spaceGroup(hamiltonian)
                .map(SpaceGroup::pointGroup)
                .orElseGet(() -> new Involutions(hamiltonian).commuting());
    }

    static Optional<SpaceGroup> spaceGroup(Hamiltonian hamiltonian) {
        LatticeGeometry geometry = new LatticeGeometry(hamiltonian);
        if (!geometry.isModel()) {
            return Optional.empty();
        }
        return Optional.of(geometry.isGraph() ? new GraphOperations(hamiltonian) : new LatticeOperations(hamiltonian));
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
