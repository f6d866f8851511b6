package org.sjmf.hamiltonian.fci;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Every way to place the electrons of one spin, in colexicographic order, and the single moves between them. */
final class Strings {
    /**
     * What the operators E[P] make of one string.
     *
     * @param interacting how many of the moves, which stand first, have pairs with two-body integrals
     */
    record Moves(int[] pairs, int[] targets, byte[] signs, int interacting) {}

    private final int[][] occupied;
    private final Moves[] moves;

    /** Binomial coefficients. Any that overflow belong to no string. */
    private final int[][] choose;

    Strings(int orbitals, int electrons, PairOperators integrals) {
        choose = new int[orbitals + 1][electrons + 2];
        for (int n = 0; n <= orbitals; n++) {
            choose[n][0] = 1;
            for (int k = 1; k <= Math.min(n, electrons + 1); k++) {
                choose[n][k] = choose[n - 1][k - 1] + choose[n - 1][k];
            }
        }
        occupied = new int[choose[orbitals][electrons]][];
        occupied[0] = IntStream.range(0, electrons).toArray();
        for (int i = 1; i < occupied.length; i++) {
            occupied[i] = successor(occupied[i - 1]);
        }
        moves = new Moves[occupied.length];
        Arrays.setAll(moves, i -> findMoves(occupied[i], orbitals, integrals));
    }

    static double count(int orbitals, int electrons) {
        double count = 1;
        for (int k = 0; k < Math.min(electrons, orbitals - electrons); k++) {
            count = count * (orbitals - k) / (k + 1);
        }
        return count;
    }

    /** An upper bound on the memory taken by the tables of two sets of orbitals. */
    static double bytes(int orbitals, int electrons) {
        return 2 * count(orbitals, electrons) * (160 + 18.0 * electrons * (orbitals - electrons + 1));
    }

    int size() {
        return occupied.length;
    }

    int electrons() {
        return occupied[0].length;
    }

    /**
     * The number of a string among those of its own length, which may be one more than these have. It is a range of an
     * array, in which the first orbital has the number {@code first}.
     */
    int rank(int[] orbitals, int from, int to, int first) {
        int rank = 0;
        for (int k = from; k < to; k++) {
            rank += choose[orbitals[k] - first][k - from + 1];
        }
        return rank;
    }

    int[] occupied(int string) {
        return occupied[string];
    }

    Moves moves(int string) {
        return moves[string];
    }

    private static int[] successor(int[] string) {
        int[] next = string.clone();
        int k = 0;
        while (k + 1 < next.length && next[k] + 1 == next[k + 1]) {
            next[k] = k;
            k++;
        }
        next[k]++;
        return next;
    }

    private Moves findMoves(int[] string, int orbitals, PairOperators integrals) {
        int most = string.length * (orbitals - string.length + 1);
        int[] pairs = new int[most];
        int[] targets = new int[most];
        byte[] signs = new byte[most];
        int count = 0;
        int interacting = 0;
        for (boolean first : new boolean[] {true, false}) {
            interacting = count;
            for (int k = 0; k < string.length; k++) {
                for (int p = 0; p < orbitals; p++) {
                    int pair = integrals.pair(p, string[k]);
                    if (pair < 0 || integrals.interacts(pair) != first) {
                        continue;
                    }
                    int found = Arrays.binarySearch(string, p);
                    if (found < 0 || found == k) {
                        int place = found == k ? k : -found - 1 - (p > string[k] ? 1 : 0);
                        pairs[count] = pair;
                        targets[count] = rankAfterMove(string, k, p, place);
                        signs[count++] = (byte) ((place - k) % 2 == 0 ? 1 : -1);
                    }
                }
            }
        }
        return new Moves(
                Arrays.copyOf(pairs, count), Arrays.copyOf(targets, count), Arrays.copyOf(signs, count), interacting);
    }

    /** The number of the string that lacks its k-th orbital and has p at the given place. */
    private int rankAfterMove(int[] string, int k, int p, int place) {
        int rank = choose[p][place + 1];
        for (int j = 0; j < string.length; j++) {
            if (j != k) {
                int among = j < k ? j : j - 1;
                rank += choose[string[j]][among < place ? among + 1 : among + 2];
            }
        }
        return rank;
    }
}
