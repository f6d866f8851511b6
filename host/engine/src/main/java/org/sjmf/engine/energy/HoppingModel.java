package org.sjmf.engine.energy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Sector;
import org.sjmf.hamiltonian.OrbitalRotation;

/**
 * A Hamiltonian whose two-body part is diagonal, as a lattice model's is: H = sum of t[p, q] p+ q, plus a function of the
 * occupations. Indices are spin orbitals. Immutable.
 */
public final class HoppingModel {
    /** For each p, the q that it hops to, with t[p, q]. */
    final int[][] neighbours;

    final double[][] hoppings;

    private final int orbitals;
    private final double[] repulsions;

    HoppingModel(Hamiltonian hamiltonian, Sector sector, double epsilon) {
        int m = hamiltonian.orbitals();
        orbitals = m;
        neighbours = new int[2 * m][];
        hoppings = new double[2 * m][];
        repulsions = new double[m * m];
        Arrays.setAll(repulsions, k -> hamiltonian.twoBody().get(k / m, k / m, k % m, k % m));
        for (int p = 0; p < m; p++) {
            int site = p;
            neighbours[p] = IntStream.range(0, m)
                    .filter(q -> q != site
                            && Math.abs(hamiltonian.oneBody(site, q)) > epsilon
                            && sector.parities(site) == sector.parities(q))
                    .toArray();
            neighbours[m + p] = Arrays.stream(neighbours[p]).map(q -> m + q).toArray();
            hoppings[p] = Arrays.stream(neighbours[p])
                    .mapToDouble(q -> hamiltonian.oneBody(site, q))
                    .toArray();
            hoppings[m + p] = hoppings[p];
        }
    }

    /** Whether its only two-body integrals are (pp|qq). */
    public static boolean describes(Hamiltonian hamiltonian) {
        return OrbitalRotation.usedPairs(hamiltonian.twoBody()).stream().allMatch(pair -> pair[0] == pair[1]);
    }

    /** (pp|qq). */
    double repulsion(int p, int q) {
        return repulsions[p % orbitals * orbitals + q % orbitals];
    }
}
