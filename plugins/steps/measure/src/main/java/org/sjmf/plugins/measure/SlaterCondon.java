package org.sjmf.plugins.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.TwoBodyIntegrals;
import org.sjmf.api.wavefunction.Sector;
import org.sjmf.hamiltonian.OrbitalRotation;

/**
 * The rows of the screened Hamiltonian within a sector. A walker gives them much sooner, but cannot stand where psi is
 * zero. Determinants are spin orbitals in ascending order. Immutable.
 */
final class SlaterCondon {
    /** The element &lt;n|H|m&gt;, where m has the electrons of i and j in a and b; j and b are -1 for a single. */
    record Element(int i, int a, int j, int b, double value) {
        /** From the element as a walker gives it, which leaves the fermion sign to the ratio. */
        static Element signed(int[] n, int i, int a, int j, int b, double unsigned) {
            int passed = between(n, i, a);
            if (j >= 0) {
                passed += between(n, j, b) + (lies(i, j, b) ? 1 : 0) + (lies(a, j, b) ? 1 : 0);
            }
            return new Element(i, a, j, b, passed % 2 == 0 ? unsigned : -unsigned);
        }

        int[] target(int[] n) {
            int[] m = n.clone();
            m[Arrays.binarySearch(n, i)] = a;
            if (j >= 0) {
                m[Arrays.binarySearch(n, j)] = b;
            }
            Arrays.sort(m);
            return m;
        }

        private static int between(int[] n, int p, int q) {
            int count = 0;
            for (int k : n) {
                count += lies(k, p, q) ? 1 : 0;
            }
            return count;
        }

        private static boolean lies(int k, int p, int q) {
            return (k - p) * (k - q) < 0;
        }
    }

    private final Hamiltonian hamiltonian;
    private final TwoBodyIntegrals twoBody;
    private final Sector sector;
    private final double epsilon;
    private final int m;

    /** Whether there is any integral (pq|rs), and for each p the other q for which there is one. */
    private final boolean[][] interacts;

    private final int[][] partners;

    SlaterCondon(Hamiltonian hamiltonian, Sector sector, double epsilon) {
        this.hamiltonian = hamiltonian;
        this.sector = sector;
        this.epsilon = epsilon;
        twoBody = hamiltonian.twoBody();
        m = hamiltonian.orbitals();
        interacts = new boolean[m][m];
        for (int[] pair : OrbitalRotation.usedPairs(twoBody)) {
            interacts[pair[0]][pair[1]] = true;
            interacts[pair[1]][pair[0]] = true;
        }
        partners = new int[m][];
        Arrays.setAll(
                partners,
                p -> IntStream.range(0, m)
                        .filter(q -> q != p && interacts[p][q])
                        .toArray());
    }

    /** &lt;n|H|n&gt;, core energy included. */
    double diagonal(int[] n) {
        double sum = hamiltonian.coreEnergy();
        for (int i : n) {
            sum += (hamiltonian.oneBody(i % m, i % m) + fock(n, i, i)) / 2;
        }
        return sum;
    }

    List<Element> offDiagonal(int[] n) {
        boolean[] filled = new boolean[2 * m];
        Arrays.stream(n).forEach(p -> filled[p] = true);
        List<Element> row = new ArrayList<>();
        for (int e = 0; e < n.length; e++) {
            int i = n[e];
            for (int a = i / m * m; a < (i / m + 1) * m; a++) {
                if (filled[a]) {
                    continue;
                }
                if (sector.parities(i) == sector.parities(a)) {
                    add(row, n, i, a, -1, -1, fock(n, i, a));
                }
                for (int f = 0; f < e && interacts[i % m][a % m]; f++) {
                    addDoubles(row, n, filled, i, a, n[f]);
                }
            }
        }
        return row;
    }

    private void addDoubles(List<Element> row, int[] n, boolean[] filled, int i, int a, int j) {
        boolean sameSpin = i / m == j / m;
        long parities = sector.parities(i) ^ sector.parities(a) ^ sector.parities(j);
        for (int q : partners[j % m]) {
            int b = j / m * m + q;
            // Electrons of one spin reach the same determinant with a and b exchanged.
            boolean listedElsewhere = sameSpin && a < b && interacts[i % m][q] && interacts[j % m][a % m];
            if (!filled[b] && b != a && sector.parities(b) == parities && !listedElsewhere) {
                double exchange = sameSpin ? twoBody.get(i % m, q, j % m, a % m) : 0;
                add(row, n, i, a, j, b, twoBody.get(i % m, a % m, j % m, q) - exchange);
            }
        }
    }

    private double fock(int[] n, int i, int a) {
        int p = i % m;
        int q = a % m;
        double sum = hamiltonian.oneBody(p, q);
        for (int k : n) {
            int r = k % m;
            sum += interacts[p][q] ? twoBody.get(p, q, r, r) : 0;
            sum -= k / m == i / m && interacts[p][r] ? twoBody.get(p, r, r, q) : 0;
        }
        return sum;
    }

    private void add(List<Element> row, int[] n, int i, int a, int j, int b, double unsigned) {
        if (Math.abs(unsigned) > epsilon) {
            row.add(Element.signed(n, i, a, j, b, unsigned));
        }
    }
}
