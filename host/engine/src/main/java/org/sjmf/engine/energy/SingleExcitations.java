package org.sjmf.engine.energy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Sector;
import org.sjmf.engine.table.Occupation;
import org.sjmf.linalg.kernel.Kernels;

/**
 * The orbital pairs p &ge; q whose Fock element, h_pq + sum over j of (pq|jj) n_j - (pj|jq) n_j,spin, can pass the
 * screening, with what each orbital j adds to them. The diagonal is among them. Immutable.
 */
final class SingleExcitations {
    /** Terms this far below epsilon cannot add up to it, and are trimmed from the ends of the runs. */
    private static final double NEGLIGIBLE = 1e-3;

    private final int m;
    private final int[] pairOf;
    private final double[] oneBody;
    private final Run[] coulomb;
    private final Run[] exchange;

    /** For each pair of different orbitals and each spin: its two spin orbitals in 16 bits each, and then its pair. */
    private final long[] bonds;

    /** For each spin orbital, a bit for each bond that ends on it. */
    private final long[][] bondsAt;

    /** The values for consecutive pairs, from {@code first} on. */
    private static final class Run {
        private final int first;
        private final double[] values;

        Run(double[] all, boolean[] diagonal, double negligible) {
            int[] kept = IntStream.range(0, all.length)
                    .filter(k -> Math.abs(all[k]) > (diagonal[k] ? 0 : negligible))
                    .toArray();
            first = kept.length == 0 ? 0 : kept[0];
            values = Arrays.copyOfRange(all, first, kept.length == 0 ? 0 : kept[kept.length - 1] + 1);
            for (int k = 0; k < values.length; k++) {
                // Both kinds of run must drop the same terms, or an electron would act on itself.
                values[k] = diagonal[first + k] || Math.abs(values[k]) > negligible ? values[k] : 0;
            }
        }
    }

    @FunctionalInterface
    private interface Terms {
        void visit(int p, int q, int j, double value);
    }

    SingleExcitations(Hamiltonian hamiltonian, Sector sector, double epsilon) {
        m = hamiltonian.orbitals();
        double[] bound = Arrays.stream(hamiltonian.oneBody()).map(Math::abs).toArray();
        Terms addToBound = (p, q, j, value) -> bound[Math.max(p, q) * m + Math.min(p, q)] += 2 * Math.abs(value);
        forEachTerm(hamiltonian, addToBound, addToBound);
        int[] pairs = IntStream.range(0, m * m)
                .filter(k -> k / m == k % m
                        || (k / m > k % m && bound[k] > epsilon && sector.parities(k / m) == sector.parities(k % m)))
                .toArray();
        pairOf = new int[m * m];
        Arrays.fill(pairOf, -1);
        oneBody = new double[pairs.length];
        boolean[] diagonal = new boolean[pairs.length];
        for (int k = 0; k < pairs.length; k++) {
            int p = pairs[k] / m;
            int q = pairs[k] % m;
            pairOf[p * m + q] = k;
            pairOf[q * m + p] = k;
            oneBody[k] = hamiltonian.oneBody(p, q);
            diagonal[k] = p == q;
        }
        double[][] direct = new double[m][pairs.length];
        double[][] crossed = new double[m][pairs.length];
        forEachTerm(hamiltonian, storeIn(direct), storeIn(crossed));
        coulomb = Arrays.stream(direct)
                .map(all -> new Run(all, diagonal, NEGLIGIBLE * epsilon))
                .toArray(Run[]::new);
        exchange = Arrays.stream(crossed)
                .map(all -> new Run(all, diagonal, NEGLIGIBLE * epsilon))
                .toArray(Run[]::new);
        bonds = IntStream.range(0, 2 * pairs.length)
                .filter(k -> !diagonal[k % pairs.length])
                .mapToLong(k -> {
                    int pair = k % pairs.length;
                    int base = k / pairs.length * m;
                    return (base + pairs[pair] / m)
                            | (base + pairs[pair] % m) << Character.SIZE
                            | (long) pair << Integer.SIZE;
                })
                .toArray();
        bondsAt = new long[2 * m][(bonds.length + Long.SIZE - 1) / Long.SIZE];
        for (int k = 0; k < bonds.length; k++) {
            bondsAt[(char) bonds[k]][k / Long.SIZE] |= 1L << k;
            bondsAt[(char) (bonds[k] >>> Character.SIZE)][k / Long.SIZE] |= 1L << k;
        }
    }

    private Terms storeIn(double[][] terms) {
        return (p, q, j, value) -> {
            if (pairOf[p * m + q] >= 0) {
                terms[j][pairOf[p * m + q]] = value;
            }
        };
    }

    /** Visits each (pq|jj) and each (pj|jq) at least once. */
    private static void forEachTerm(Hamiltonian hamiltonian, Terms direct, Terms crossed) {
        hamiltonian.twoBody().forEach((p, q, r, s, value) -> {
            if (r == s) {
                direct.visit(p, q, r, value);
            }
            if (p == q) {
                direct.visit(r, s, p, value);
            }
            // The stored order, p >= q and p >= r >= s, leaves three ways to share an index.
            if (p == r) {
                crossed.visit(q, s, p, value);
            }
            if (q == r) {
                crossed.visit(p, s, q, value);
            }
            if (q == s) {
                crossed.visit(p, r, q, value);
            }
        });
    }

    /** The most singles that any determinant has. */
    int capacity() {
        return 2 * oneBody.length;
    }

    /** The Fock elements at one determinant, which follow a walker by adding only the orbitals that have changed. */
    final class Fock {
        /** The one-body and Coulomb part, then the exchange part of each spin. */
        private final double[] parts = new double[3 * oneBody.length];

        private final int[] filled = new int[2 * m];

        /** A bit for each bond with one electron. */
        private final long[] open = new long[bondsAt[0].length];

        private boolean stale = true;

        void reset() {
            stale = true;
        }

        void copyFrom(Fock other) {
            System.arraycopy(other.parts, 0, parts, 0, parts.length);
            System.arraycopy(other.filled, 0, filled, 0, filled.length);
            System.arraycopy(other.open, 0, open, 0, open.length);
            stale = other.stale;
        }

        void follow(Occupation occupation) {
            if (stale) {
                Arrays.fill(parts, 0);
                Arrays.fill(filled, 0);
                Arrays.fill(open, 0);
                System.arraycopy(oneBody, 0, parts, 0, oneBody.length);
                stale = false;
            }
            for (int j = 0; j < m; j++) {
                int up = occupation.filled(j) - filled[j];
                int down = occupation.filled(m + j) - filled[m + j];
                if ((up | down) != 0) {
                    filled[j] += up;
                    filled[m + j] += down;
                    add(up + down, coulomb[j], 0);
                    add(-up, exchange[j], oneBody.length);
                    add(-down, exchange[j], 2 * oneBody.length);
                    toggle(up, bondsAt[j]);
                    toggle(down, bondsAt[m + j]);
                }
            }
        }

        private void toggle(int change, long[] ends) {
            for (int word = 0; word < open.length && change != 0; word++) {
                open[word] ^= ends[word];
            }
        }

        private void add(int change, Run run, int offset) {
            if (change != 0) {
                Kernels.BEST.addScaled(change, run.values, parts, offset + run.first);
            }
        }

        /** F_pp: what an electron in p adds to the diagonal. */
        double level(int p) {
            int spin = p < m ? 0 : 1;
            int pair = pairOf[(p - spin * m) * (m + 1)];
            return parts[pair] + parts[(spin + 1) * oneBody.length + pair];
        }

        /** &lt;n|H|n&gt; without the core energy: half the sum of h_ii + F_ii. */
        double diagonal(Occupation occupation) {
            double sum = 0;
            for (int e = 0; e < occupation.electrons(); e++) {
                int i = occupation.orbitalIn(e);
                sum += oneBody[pairOf[(i < m ? i : i - m) * (m + 1)]] + level(i);
            }
            return sum / 2;
        }

        /** Lists the singles whose elements are above epsilon, and returns their number. */
        int list(double epsilon, int[] from, int[] to, double[] elements) {
            int count = 0;
            for (int word = 0; word < open.length; word++) {
                for (long bits = open[word]; bits != 0; bits &= bits - 1) {
                    long bond = bonds[word * Long.SIZE + Long.numberOfTrailingZeros(bits)];
                    int p = (char) bond;
                    int q = (char) (bond >>> Character.SIZE);
                    int pair = (int) (bond >>> Integer.SIZE);
                    double element = parts[pair] + parts[pair + (p < m ? 1 : 2) * oneBody.length];
                    int i = q + (p - q) * filled[p];
                    from[count] = i;
                    to[count] = p + q - i;
                    elements[count] = element;
                    // A weak element is overwritten by the next. A branch on it would often be mispredicted.
                    count += (int) (Double.doubleToRawLongBits(epsilon - Math.abs(element)) >>> (Long.SIZE - 1));
                }
            }
            return count;
        }
    }
}
