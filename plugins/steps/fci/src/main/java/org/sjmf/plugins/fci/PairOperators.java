package org.sjmf.plugins.fci;

import java.util.Arrays;
import java.util.List;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.TwoBodyIntegrals;
import org.sjmf.hamiltonian.OrbitalRotation;
import org.sjmf.platform.machine.Memory;

/**
 * H = k[P] E[P] + (P|Q) E[P] E[Q] / 2, summed over pairs P = (p &ge; q), where E[P] moves an electron either way between
 * p and q. Only pairs that occur are numbered, and those with two-body integrals come first.
 */
final class PairOperators {
    private final int[][] index;
    private final double[] oneBody;
    private final double[][] twoBody;

    PairOperators(Hamiltonian hamiltonian) {
        int m = hamiltonian.orbitals();
        TwoBodyIntegrals integrals = hamiltonian.twoBody();
        List<int[]> used = OrbitalRotation.usedPairs(integrals);
        index = new int[m][m];
        Arrays.stream(index).forEach(row -> Arrays.fill(row, -1));
        int count = 0;
        for (int[] pair : used) {
            number(pair[0], pair[1], count++);
        }
        Memory.require(8.0 * count * count, "the integrals for FCI");
        twoBody = new double[count][count];
        integrals.forEach((p, q, r, s, value) -> {
            twoBody[index[p][q]][index[r][s]] = value;
            twoBody[index[r][s]][index[p][q]] = value;
        });
        oneBody = new double[m * (m + 1) / 2];
        for (int p = 0; p < m; p++) {
            for (int q = 0; q <= p; q++) {
                double k = hamiltonian.oneBody(p, q);
                for (int r = 0; r < m; r++) {
                    k -= interacts(index[p][r]) && interacts(index[r][q]) ? 0.5 * twoBody[index[p][r]][index[r][q]] : 0;
                }
                if (k != 0) {
                    if (index[p][q] < 0) {
                        number(p, q, count++);
                    }
                    oneBody[index[p][q]] = k;
                }
            }
        }
    }

    /** The pair's number, or -1 if H never moves an electron between the two orbitals. */
    int pair(int p, int q) {
        return index[p][q];
    }

    /** How many pairs have two-body integrals. */
    int interacting() {
        return twoBody.length;
    }

    boolean interacts(int pair) {
        return pair >= 0 && pair < twoBody.length;
    }

    double oneBody(int pair) {
        return oneBody[pair];
    }

    double[] twoBody(int pair) {
        return twoBody[pair];
    }

    private void number(int p, int q, int number) {
        index[p][q] = number;
        index[q][p] = number;
    }
}
