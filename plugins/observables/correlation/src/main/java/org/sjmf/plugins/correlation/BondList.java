package org.sjmf.plugins.correlation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.hamiltonian.OrbitalRotation;
import org.sjmf.hamiltonian.lattice.LatticeGeometry;
import org.sjmf.hamiltonian.lattice.Periods;
import org.sjmf.linalg.Matrices;
import org.sjmf.linalg.Vectors;

/** The bonds that pairs sit on: those that were asked for, a model's nearest ones, or else those of the hoppings. */
final class BondList {
    private final LatticeGeometry geometry;
    private final List<int[]> ends;

    BondList(Hamiltonian hamiltonian, @Nullable List<List<Integer>> given) {
        geometry = new LatticeGeometry(hamiltonian);
        ends = given == null
                ? own(hamiltonian)
                : given.stream()
                        .map(bond -> new int[] {bond.get(0), bond.get(1)})
                        .toList();
        for (int[] bond : ends) {
            if (Math.max(bond[0], bond[1]) >= hamiltonian.orbitals()) {
                throw new InputException("pair_correlation: the bond " + Arrays.toString(bond)
                        + " is out of range, since the orbitals count from 0 to " + (hamiltonian.orbitals() - 1));
            }
        }
    }

    List<int[]> ends() {
        return ends;
    }

    LatticeGeometry geometry() {
        return geometry;
    }

    /** From each bond's first site to the nearest image of its second. None if there are no positions. */
    List<double[]> vectors() {
        return displacements().stream().map(geometry.periods()::shortest).toList();
    }

    /** -1 for a bond across an antiperiodic edge, where the neighbour's operator is minus that of the site. */
    double[] signs() {
        double[] signs = new double[ends.size()];
        Arrays.fill(signs, 1);
        Periods periods = geometry.periods();
        List<double[]> displacements = displacements();
        for (int k = 0; k < displacements.size(); k++) {
            double[] round = Vectors.plus(displacements.get(k), -1, periods.shortest(displacements.get(k)));
            signs[k] = Math.round(2 * Matrices.dot(periods.fractions(round), geometry.twists())) % 2 == 0 ? 1 : -1;
        }
        return signs;
    }

    /** {@code bonds} and {@code bond_vectors}, with a prefix. */
    Bundle arrays(String prefix) {
        Bundle arrays = Bundle.EMPTY.with(prefix + "bonds", LatticeGeometry.ofBonds(ends));
        return geometry.hasPositions()
                ? arrays.with(prefix + "bond_vectors", LatticeGeometry.ofVectors(vectors()))
                        .with(Hamiltonian.POSITIONS, LatticeGeometry.ofVectors(List.of(geometry.positions())))
                : arrays;
    }

    private List<double[]> displacements() {
        double[][] positions = geometry.positions();
        return geometry.hasPositions()
                ? ends.stream()
                        .map(bond -> Vectors.plus(positions[bond[1]], -1, positions[bond[0]]))
                        .toList()
                : List.of();
    }

    /** A hopping makes a bond if it is at least half the largest that either of its orbitals has. */
    private List<int[]> own(Hamiltonian hamiltonian) {
        if (hamiltonian.annotations().has(LatticeGeometry.BONDS)) {
            return geometry.bonds();
        }
        int m = hamiltonian.orbitals();
        double[] hopping = hamiltonian.oneBody();
        Arrays.setAll(hopping, at -> at / m == at % m ? 0 : Math.abs(hopping[at]));
        double[] largest = IntStream.range(0, m)
                .mapToDouble(
                        p -> Arrays.stream(hopping, p * m, (p + 1) * m).max().orElseThrow())
                .toArray();
        return IntStream.range(0, m * m)
                .filter(at -> at / m < at % m
                        && hopping[at] > OrbitalRotation.NEGLIGIBLE
                        && 2 * hopping[at] >= Math.max(largest[at / m], largest[at % m]))
                .mapToObj(at -> new int[] {at / m, at % m})
                .toList();
    }
}
