package org.sjmf.hamiltonian.fci;

import java.util.Arrays;
import java.util.Optional;
import org.sjmf.api.system.FourfoldIntegrals;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.TwoBodyIntegrals;
import org.sjmf.hamiltonian.OrbitalRotation;
import org.sjmf.platform.machine.Memory;

/**
 * H = k[P] E[P] + (P|Q) E[P] E[Q] / 2, summed over pairs P of orbitals. With eight-fold symmetry P = (p &ge; q), and E[P]
 * moves an electron either way between p and q; with four-fold symmetry each way is a pair of its own. Only pairs that
 * occur are numbered, and those with two-body integrals come first.
 */
final class PairOperators {
    private final boolean directed;
    private final int[][] index;
    private final double[] oneBody;
    private final double[][] twoBody;
    private int count;

    PairOperators(Hamiltonian hamiltonian) {
        int m = hamiltonian.orbitals();
        directed = hamiltonian.fourfold().isPresent();
        TwoBodyIntegrals direct =
                hamiltonian.fourfold().map(FourfoldIntegrals::direct).orElseGet(hamiltonian::twoBody);
        Optional<TwoBodyIntegrals> crossed = hamiltonian.fourfold().map(FourfoldIntegrals::crossed);
        index = new int[m][m];
        Arrays.stream(index).forEach(row -> Arrays.fill(row, -1));
        numberPairsOf(direct);
        crossed.ifPresent(this::numberPairsOf);
        Memory.require(8.0 * count * count, "the integrals for FCI");
        twoBody = new double[count][count];
        direct.forEach(this::store);
        crossed.ifPresent(integrals -> integrals.forEach((p, q, r, s, value) -> store(p, q, s, r, value)));

        oneBody = new double[directed ? m * m : m * (m + 1) / 2];
        for (int p = 0; p < m; p++) {
            for (int q = 0; q < (directed ? m : p + 1); q++) {
                double k = hamiltonian.oneBody(p, q);
                for (int r = 0; r < m; r++) {
                    k -= 0.5 * integral(p, r, r, q);
                }
                if (k != 0) {
                    number(p, q);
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

    /** (pq|rs). */
    double integral(int p, int q, int r, int s) {
        return interacts(index[p][q]) && interacts(index[r][s]) ? twoBody[index[p][q]][index[r][s]] : 0;
    }

    private void store(int p, int q, int r, int s, double value) {
        twoBody[index[p][q]][index[r][s]] = value;
        twoBody[index[r][s]][index[p][q]] = value;
        twoBody[index[q][p]][index[s][r]] = value;
        twoBody[index[s][r]][index[q][p]] = value;
    }

    private void numberPairsOf(TwoBodyIntegrals integrals) {
        for (int[] pair : OrbitalRotation.usedPairs(integrals)) {
            number(pair[0], pair[1]);
            number(pair[1], pair[0]);
        }
    }

    private void number(int p, int q) {
        if (index[p][q] < 0) {
            index[p][q] = count++;
            if (!directed) {
                index[q][p] = index[p][q];
            }
        }
    }
}
