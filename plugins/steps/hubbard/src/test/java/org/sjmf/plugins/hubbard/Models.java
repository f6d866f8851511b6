package org.sjmf.plugins.hubbard;

import java.util.Collections;
import java.util.List;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.hamiltonian.symmetry.SignedPermutation;
import org.sjmf.hamiltonian.symmetry.Symmetries;
import org.sjmf.hamiltonian.symmetry.SymmetryGroup;
import org.sjmf.linalg.Matrices;
import org.sjmf.plugins.hubbard.HubbardStep.Boundary;
import org.sjmf.plugins.hubbard.HubbardStep.Shape;

/** Steps with U = 4 and t = 1, and what the tests read from their Hamiltonians. */
final class Models {
    private Models() {}

    static HubbardStep lattice(
            Shape shape, List<Integer> size, List<Boundary> boundary, Boolean wrap, double tPrime, double v) {
        return new HubbardStep(shape, size, 4, 1, boundary, null, wrap, tPrime, null, v, null, null, null);
    }

    static HubbardStep graph(int sites, List<List<Double>> bonds) {
        return new HubbardStep(
                Shape.CHAIN, null, 4, 1, List.of(Boundary.PERIODIC), null, null, 0, null, 0, sites, bonds, null);
    }

    static double[] levels(Hamiltonian model) {
        return Matrices.eigen(Matrices.fromFlat(model.oneBody(), model.orbitals()))
                .values();
    }

    static SymmetryGroup group(Hamiltonian model, List<SignedPermutation> generators) {
        SymmetryGroup group =
                SymmetryGroup.of(model.orbitals(), 2, generators, Collections.nCopies(generators.size(), 1));
        group.elements().forEach(element -> Symmetries.check(model, element));
        return group;
    }
}
