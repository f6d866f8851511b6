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

    /** (pp|qq). */
    final double[][] repulsions;

    HoppingModel(Hamiltonian hamiltonian, Sector sector, double epsilon) {
        int m = hamiltonian.orbitals();
        neighbours = new int[2 * m][];
        hoppings = new double[2 * m][];
        repulsions = new double[2 * m][];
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
            repulsions[p] = IntStream.range(0, 2 * m)
                    .mapToDouble(q -> hamiltonian.twoBody().get(site, site, q % m, q % m))
                    .toArray();
            repulsions[m + p] = repulsions[p];
        }
    }

    /** Whether its only two-body integrals are (pp|qq). */
    public static boolean describes(Hamiltonian hamiltonian) {
        return OrbitalRotation.usedPairs(hamiltonian.twoBody()).stream().allMatch(pair -> pair[0] == pair[1]);
    }
}
