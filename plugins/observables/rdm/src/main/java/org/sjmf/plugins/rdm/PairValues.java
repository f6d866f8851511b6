package org.sjmf.plugins.rdm;

import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Walker;

/** The local values of the two-body operators at one determinant, for one pair of electrons at a time. */
final class PairValues {
    private final int orbitals;

    /** For each electron, &lt;i+ q&gt; for every empty q, and zero for the rest. */
    private final double[][] singles;

    private final double[] block;

    PairValues(Hamiltonian hamiltonian) {
        orbitals = hamiltonian.orbitals();
        singles = new double[hamiltonian.electrons().total()][orbitals];
        block = new double[orbitals * orbitals];
    }

    /** Turns to the walker's determinant, and returns its spin orbitals in ascending order. */
    int[] begin(Walker walker) {
        int[] occupied = walker.occupied();
        for (int electron = 0; electron < occupied.length; electron++) {
            int i = occupied[electron];
            for (int q = 0; q < orbitals; q++) {
                int a = i - i % orbitals + q;
                singles[electron][q] = walker.isOccupied(a) ? 0 : walker.ratio(i, a);
            }
        }
        return occupied;
    }

    /** Those of i+ j+ s q for two electrons, by q and s, which have the spins of i and j. The array is only lent. */
    double[] of(Walker walker, int[] occupied, int first, int second) {
        int i = occupied[first];
        int j = occupied[second];
        double[] singlesOfI = singles[first];
        double[] singlesOfJ = singles[second];
        int p = i % orbitals;
        int r = j % orbitals;
        walker.ratios(i, j, block);
        block[p * orbitals + r] += 1;
        for (int t = 0; t < orbitals; t++) {
            block[t * orbitals + r] += singlesOfI[t];
            block[p * orbitals + t] += singlesOfJ[t];
        }
        if (i / orbitals == j / orbitals) {
            block[r * orbitals + p] -= 1;
            for (int t = 0; t < orbitals; t++) {
                block[r * orbitals + t] -= singlesOfI[t];
                block[t * orbitals + p] -= singlesOfJ[t];
            }
        }
        return block;
    }
}
