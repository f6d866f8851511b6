package org.sjmf.plugins.nevpt2;

import java.util.random.RandomGenerator;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.wavefunction.Walker;

/**
 * Spreads psi squared by a random single or double excitation. A product of two local values needs the determinants
 * where psi is small or zero too; with this density it has no bias, and is bounded.
 */
final class Kicks {
    /** The chance of a single excitation, and that of a double one. */
    private static final double CHANCE = 0.2;

    private final int orbitals;
    private final int electrons;

    /** The numbers of excitations, which are the same for all determinants. Doubles of one spin count twice. */
    private final double singles;

    private final double doubles;

    Kicks(int orbitals, Electrons counts) {
        this.orbitals = orbitals;
        electrons = counts.total();
        double up = counts.up() * (double) (orbitals - counts.up());
        double down = counts.down() * (double) (orbitals - counts.down());
        singles = up + down;
        doubles = up * down + (up * (up - orbitals + 1) + down * (down - orbitals + 1)) / 2;
    }

    /** The walker's determinant or a random neighbour, in no order. */
    int[] from(Walker walker, RandomGenerator random) {
        int[] occupied = walker.occupied();
        double dice = random.nextDouble();
        if (dice < CHANCE && singles > 0) {
            int[] hop = hop(walker, occupied, random);
            occupied[hop[0]] = hop[1];
        } else if (dice >= 1 - CHANCE && doubles > 0) {
            int[] first;
            int[] second;
            do {
                first = hop(walker, occupied, random);
                second = hop(walker, occupied, random);
            } while (first[0] == second[0] || first[1] == second[1]);
            occupied[first[0]] = first[1];
            occupied[second[0]] = second[1];
        }
        return occupied;
    }

    /** The chance of arriving at the centre, in the unit in which psi squared is that of starting there. */
    double density(Neighbourhood around) {
        double own = around.psi() * around.psi();
        return (1 - 2 * CHANCE) * own
                + CHANCE * (singles > 0 ? around.singleSquares() / singles : own)
                + CHANCE * (doubles > 0 ? around.doubleSquares() / doubles : own);
    }

    /** An electron and an empty orbital of its spin, with the same chance for every such pair. */
    private int[] hop(Walker walker, int[] occupied, RandomGenerator random) {
        while (true) {
            int electron = random.nextInt(electrons);
            int target = occupied[electron] / orbitals * orbitals + random.nextInt(orbitals);
            if (!walker.isOccupied(target)) {
                return new int[] {electron, target};
            }
        }
    }
}
