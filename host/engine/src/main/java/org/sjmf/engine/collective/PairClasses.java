package org.sjmf.engine.collective;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import org.sjmf.api.system.Hamiltonian;

/**
 * Sorts pairs of orbitals into classes that lie alike: by the number of bonds between them, and then by the number of
 * shortest paths, which tells a lattice's diagonals from its rows. The nearest classes come first.
 */
public final class PairClasses {
    /** The last class takes all pairs that are further apart. */
    private static final int MOST = 32;
    /** Two orbitals are bonded if their hopping is at least this share of the largest that either has. */
    private static final double WEAKEST_BOND = 0.3;

    private final int orbitals;
    private final int[] classOf;
    private final int count;

    public PairClasses(Hamiltonian hamiltonian) {
        orbitals = hamiltonian.orbitals();
        int[][] bonds = bonds(hamiltonian);
        long[] keys = IntStream.range(0, orbitals)
                .mapToObj(p -> keys(p, bonds))
                .flatMapToLong(Arrays::stream)
                .toArray();
        long[] sorted = Arrays.stream(keys).distinct().sorted().toArray();
        count = Math.min(MOST, sorted.length);
        classOf = Arrays.stream(keys)
                .mapToInt(key -> Math.min(count - 1, Arrays.binarySearch(sorted, key)))
                .toArray();
    }

    int count() {
        return count;
    }

    /** Each class of orbitals gives two of spin orbitals: an even one for equal spins, and the next for opposite. */
    public int ofSpinOrbitals(int p, int q) {
        return 2 * classOf[p % orbitals * orbitals + q % orbitals] + (p / orbitals == q / orbitals ? 0 : 1);
    }

    private static int[][] bonds(Hamiltonian hamiltonian) {
        int m = hamiltonian.orbitals();
        double[] hopping = hamiltonian.oneBody();
        Arrays.setAll(hopping, k -> k / m == k % m ? 0 : Math.abs(hopping[k]));
        double[] largest = IntStream.range(0, m)
                .mapToDouble(
                        p -> Arrays.stream(hopping, p * m, (p + 1) * m).max().orElseThrow())
                .toArray();
        return IntStream.range(0, m)
                .mapToObj(p -> IntStream.range(0, m)
                        .filter(q -> hopping[p * m + q] > WEAKEST_BOND * Math.max(largest[p], largest[q]))
                        .toArray())
                .toArray(int[][]::new);
    }

    /** For each orbital, its distance from the start in the high half and its number of paths in the low half. */
    private static long[] keys(int start, int[][] bonds) {
        int[] distance = new int[bonds.length];
        long[] paths = new long[bonds.length];
        Arrays.fill(distance, bonds.length);
        distance[start] = 0;
        paths[start] = 1;
        Deque<Integer> open = new ArrayDeque<>();
        open.add(start);
        while (!open.isEmpty()) {
            int p = open.remove();
            for (int q : bonds[p]) {
                if (paths[q] == 0) {
                    distance[q] = distance[p] + 1;
                    open.add(q);
                }
                if (distance[q] > distance[p]) {
                    paths[q] = Math.min(Integer.MAX_VALUE, paths[q] + paths[p]);
                }
            }
        }
        Arrays.setAll(paths, q -> (long) distance[q] << Integer.SIZE | paths[q]);
        return paths;
    }
}
